from django.urls import path

from wards.views import wish_form, wishes

_WISHES = "periods/<int:period_id>/wishes/"

urlpatterns = [
    path(_WISHES, wishes.wishes, name="wishes"),
    path(f"{_WISHES}settings/", wishes.wish_settings, name="wish-settings"),
    path(f"{_WISHES}<int:nurse_id>/", wish_form.nurse_wishes, name="nurse-wishes"),
    path(f"{_WISHES}<int:nurse_id>/cell/", wishes.save_cell, name="wish-cell"),
    path("wards/<int:ward_id>/my-wishes/", wish_form.my_wishes, name="my-wishes"),
]
