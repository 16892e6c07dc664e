from django.urls import path

from scheduler.views import agency

urlpatterns = [
    path("periods/<int:period_id>/roster/open-shifts/", agency.open_shifts, name="open-shifts"),
]
