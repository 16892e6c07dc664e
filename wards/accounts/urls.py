from django.urls import path

from wards.accounts.views import access_links, accounts, invitations, signing_in

_ACCOUNT = "accounts/<int:user_id>/"
_INVITATION = "wards/<int:ward_id>/invitations/<int:nurse_id>/"

urlpatterns = [
    path("accounts/login/", signing_in.sign_in, name="login"),
    path("accounts/logout/", signing_in.sign_out, name="logout"),
    path("accounts/password/", signing_in.change_password, name="password"),
    path("accounts/forgot/", signing_in.forgot_password, name="forgot-password"),
    path("join/<str:token>/", access_links.join, name="join"),
    path("reset/<str:token>/", access_links.reset, name="reset"),
    path("accounts/", accounts.overview, name="accounts"),
    path("accounts/new/", accounts.create, name="account-new"),
    path(_ACCOUNT, accounts.edit, name="account"),
    path(f"{_ACCOUNT}active/", accounts.set_active, name="account-active"),
    path(f"{_ACCOUNT}password-link/", accounts.password_link, name="account-password-link"),
    path("wards/<int:ward_id>/invitations/", invitations.overview, name="invitations"),
    path(f"{_INVITATION}withdraw/", invitations.withdraw, name="invitation-withdraw"),
    path(f"{_INVITATION}unlink/", invitations.unlink, name="nurse-unlink"),
    path(f"{_INVITATION}password-link/", invitations.password_link, name="nurse-password-link"),
]
