from django.urls import path

from wards.priorities import views

urlpatterns = [
    path("wards/<int:ward_id>/policies/priorities/", views.priorities, name="priorities"),
    path("wards/<int:ward_id>/my-wishes/priorities/", views.my_priorities, name="my-priorities"),
]
