from django.urls import path

from scheduler.system import views

urlpatterns = [
    path("system/", views.system, name="system"),
    path("system/jobs/<int:job_id>/stop/", views.stop, name="system-stop"),
]
