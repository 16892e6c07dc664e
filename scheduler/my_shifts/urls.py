from django.urls import path

from scheduler.my_shifts import views

urlpatterns = [
    path("wards/<int:ward_id>/my-shifts/", views.my_shifts, name="my-shifts"),
    path("feeds/<slug:token>.ics", views.feed, name="feed"),
]
