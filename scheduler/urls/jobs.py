from django.urls import path

from scheduler.views import jobs, welcome

urlpatterns = [
    path("welcome/", welcome.welcome, name="welcome"),
    path("periods/<int:period_id>/generate/", jobs.generate, name="generate"),
    path("periods/<int:period_id>/generate/progress/", jobs.panel, name="job-panel"),
    path("periods/<int:period_id>/generate/stop/", jobs.stop, name="job-stop"),
]
