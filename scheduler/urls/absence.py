from django.urls import path

from scheduler.views import absence, leave

urlpatterns = [
    path("wards/<int:ward_id>/leave/", leave.leave, name="leave"),
    path("wards/<int:ward_id>/my-leave/", leave.my_leave, name="my-leave"),
    path("periods/<int:period_id>/sick-call/", absence.sick_call, name="sick-call"),
    path("periods/<int:period_id>/sick-call/repair/", absence.repair, name="repair"),
    path(
        "wards/<int:ward_id>/sick-calls/take-back/", absence.take_back_call, name="sick-call-undo"
    ),
]
