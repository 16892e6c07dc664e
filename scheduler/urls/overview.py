from django.urls import path

from scheduler.views import overview

urlpatterns = [
    path("", overview.home, name="home"),
    path("wards/<int:ward_id>/", overview.ward, name="ward"),
    path("periods/<int:period_id>/delete/", overview.delete, name="period-delete"),
]
