from django.urls import path

from scheduler.grid import views

urlpatterns = [
    path("periods/<int:period_id>/", views.roster, name="roster"),
    path("periods/<int:period_id>/grid/", views.grid, name="grid"),
    path("periods/<int:period_id>/published/", views.published, name="published"),
]
