from django.urls import path

from scheduler.options import views

urlpatterns = [
    path("periods/<int:period_id>/options/", views.options, name="options"),
    path("periods/<int:period_id>/options/compare/", views.compare, name="options-compare"),
    path("periods/<int:period_id>/options/adopt/", views.adopt, name="options-adopt"),
]
