from django.urls import path

from scheduler.agency import views

urlpatterns = [
    path("periods/<int:period_id>/roster/open-shifts/", views.open_shifts, name="open-shifts"),
]
