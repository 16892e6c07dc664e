from django.urls import path

from scheduler.views import jobs, questions, system, welcome

_QUESTION = "periods/<int:period_id>/questions/<int:job_id>/"

urlpatterns = [
    path("welcome/", welcome.welcome, name="welcome"),
    path("periods/<int:period_id>/generate/", jobs.generate, name="generate"),
    path("periods/<int:period_id>/generate/progress/", jobs.panel, name="job-panel"),
    path("periods/<int:period_id>/generate/stop/", jobs.stop, name="job-stop"),
    path(_QUESTION, questions.progress, name="question-progress"),
    path(f"{_QUESTION}stop/", questions.stop, name="question-stop"),
    path("system/", system.system, name="system"),
    path("system/jobs/<int:job_id>/stop/", system.stop, name="system-stop"),
]
