from django.urls import path

from scheduler.publishing import views

urlpatterns = [
    path("periods/<int:period_id>/publish/", views.publish, name="publish"),
    path("periods/<int:period_id>/report/", views.report, name="report"),
]
