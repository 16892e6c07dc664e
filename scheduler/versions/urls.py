from django.urls import path

from scheduler.versions import views

urlpatterns = [
    path("periods/<int:period_id>/versions/", views.versions, name="versions"),
    path("periods/<int:period_id>/versions/<int:number>/", views.version, name="version"),
]
