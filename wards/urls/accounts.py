from django.urls import path

from wards.views import signing_in

urlpatterns = [
    path("accounts/login/", signing_in.sign_in, name="login"),
    path("accounts/logout/", signing_in.sign_out, name="logout"),
    path("accounts/password/", signing_in.change_password, name="password"),
]
