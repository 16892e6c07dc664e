from django.urls import path

from scheduler.firstrun import views

urlpatterns = [
    path("welcome/", views.welcome, name="welcome"),
]
