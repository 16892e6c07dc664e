from django.urls import path

from scheduler.privacy import views

_DATA = "wards/<int:ward_id>/staff/<int:nurse_id>/personal-data/"

urlpatterns = [
    path(_DATA, views.personal_data, name="personal-data"),
    path(f"{_DATA}export/", views.export, name="personal-data-export"),
]
