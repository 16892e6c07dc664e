from django.urls import path

from scheduler.generate import views

urlpatterns = [
    path("periods/<int:period_id>/generate/", views.generate, name="generate"),
    path("periods/<int:period_id>/generate/progress/", views.panel, name="job-panel"),
    path("periods/<int:period_id>/generate/stop/", views.stop, name="job-stop"),
]
