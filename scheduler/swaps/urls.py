from django.urls import path

from scheduler.swaps.views import deciding, offering

urlpatterns = [
    path("wards/<int:ward_id>/swaps/", deciding.swaps, name="swaps"),
    path("wards/<int:ward_id>/my-swaps/", deciding.my_swaps, name="my-swaps"),
    path("wards/<int:ward_id>/my-swaps/offer/", offering.offer, name="swap-offer"),
]
