from django.urls import path

from scheduler.jobs import views

_QUESTION = "periods/<int:period_id>/questions/<int:job_id>/"

urlpatterns = [
    path(_QUESTION, views.progress, name="question-progress"),
    path(f"{_QUESTION}stop/", views.stop, name="question-stop"),
]
