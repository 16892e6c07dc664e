from django.urls import path

from scheduler.views import offers, swaps

urlpatterns = [
    path("wards/<int:ward_id>/swaps/", swaps.swaps, name="swaps"),
    path("wards/<int:ward_id>/my-swaps/", swaps.my_swaps, name="my-swaps"),
    path("wards/<int:ward_id>/my-swaps/offer/", offers.offer, name="swap-offer"),
]
