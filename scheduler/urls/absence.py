from django.urls import path

from scheduler.views import absence

urlpatterns = [
    path("periods/<int:period_id>/sick-call/", absence.sick_call, name="sick-call"),
    path("periods/<int:period_id>/sick-call/repair/", absence.repair, name="repair"),
    path(
        "wards/<int:ward_id>/sick-calls/take-back/", absence.take_back_call, name="sick-call-undo"
    ),
]
