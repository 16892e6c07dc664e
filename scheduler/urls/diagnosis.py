from django.urls import path

from scheduler.views import diagnosis

_CLASHES = "periods/<int:period_id>/roster/clashes/"

urlpatterns = [
    path(_CLASHES, diagnosis.clashes, name="clashes"),
    path(f"{_CLASHES}remedy/", diagnosis.remedy, name="clash-remedy"),
    path(f"{_CLASHES}unpin/", diagnosis.unpin, name="clash-unpin"),
]
