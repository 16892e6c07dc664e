from django.urls import path

from wards.views import priorities

urlpatterns = [
    path("wards/<int:ward_id>/policies/priorities/", priorities.priorities, name="priorities"),
    path(
        "wards/<int:ward_id>/my-wishes/priorities/", priorities.my_priorities, name="my-priorities"
    ),
]
