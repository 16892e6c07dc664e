from django.urls import path

from scheduler.diagnosis import views

_CLASHES = "periods/<int:period_id>/roster/clashes/"

urlpatterns = [
    path(_CLASHES, views.clashes, name="clashes"),
    path(f"{_CLASHES}remedy/", views.remedy, name="clash-remedy"),
    path(f"{_CLASHES}unpin/", views.unpin, name="clash-unpin"),
]
