from django.urls import path

from scheduler.why import views

urlpatterns = [path("periods/<int:period_id>/roster/why/", views.why, name="why")]
