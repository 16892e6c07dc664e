from django.urls import path

from scheduler.last_days import views

urlpatterns = [
    path("periods/<int:period_id>/last-days/", views.last_days, name="last-days"),
]
