from django.urls import path

from wards.notices import views

urlpatterns = [
    path("wards/<int:ward_id>/not-told/", views.not_told, name="not-told"),
]
