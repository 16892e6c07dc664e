from django.urls import path

from wards.wishes.views import form, grid

_WISHES = "periods/<int:period_id>/wishes/"

urlpatterns = [
    path(_WISHES, grid.wishes, name="wishes"),
    path(f"{_WISHES}settings/", grid.wish_settings, name="wish-settings"),
    path(f"{_WISHES}<int:nurse_id>/", form.nurse_wishes, name="nurse-wishes"),
    path(f"{_WISHES}<int:nurse_id>/cell/", grid.save_cell, name="wish-cell"),
    path("wards/<int:ward_id>/my-wishes/", form.my_wishes, name="my-wishes"),
]
