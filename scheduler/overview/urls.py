from django.urls import path

from scheduler.overview import views

urlpatterns = [
    path("", views.home, name="home"),
    path("wards/<int:ward_id>/", views.ward, name="ward"),
    path("periods/<int:period_id>/delete/", views.delete, name="period-delete"),
]
