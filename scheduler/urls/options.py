from django.urls import path

from scheduler.views import options

urlpatterns = [
    path("periods/<int:period_id>/options/", options.options, name="options"),
    path("periods/<int:period_id>/options/compare/", options.compare, name="options-compare"),
    path("periods/<int:period_id>/options/adopt/", options.adopt, name="options-adopt"),
]
