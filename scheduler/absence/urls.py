from django.urls import path

from scheduler.absence.views import leave, sick_calls

urlpatterns = [
    path("wards/<int:ward_id>/leave/", leave.leave, name="leave"),
    path("wards/<int:ward_id>/my-leave/", leave.my_leave, name="my-leave"),
    path("periods/<int:period_id>/sick-call/", sick_calls.sick_call, name="sick-call"),
    path("periods/<int:period_id>/sick-call/repair/", sick_calls.repair, name="repair"),
    path(
        "wards/<int:ward_id>/sick-calls/take-back/",
        sick_calls.take_back_call,
        name="sick-call-undo",
    ),
]
