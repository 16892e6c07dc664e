from django.urls import path

from scheduler.views import my_shifts, publishing

urlpatterns = [
    path("periods/<int:period_id>/last-days/", publishing.last_days, name="last-days"),
    path("periods/<int:period_id>/publish/", publishing.publish, name="publish"),
    path("periods/<int:period_id>/report/", publishing.report, name="report"),
    path("wards/<int:ward_id>/my-shifts/", my_shifts.my_shifts, name="my-shifts"),
    path("feeds/<slug:token>.ics", my_shifts.feed, name="feed"),
]
