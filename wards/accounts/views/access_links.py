"""The pages behind invitation and password links. The token is all the access check there is."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from wards.accounts import invitations, passwords, throttle
from wards.accounts.forms import NAME_TAKEN, JoinForm, NewPasswordForm
from wards.accounts.links import DeadLink, ExpiredLink, UsedLink
from wards.models import AccessLink, Nurse, User

_BACKEND = "django.contrib.auth.backends.ModelBackend"


@login_not_required
@never_cache
@sensitive_post_parameters()
def join(request: HttpRequest, token: str) -> HttpResponse:
    try:
        link, nurse = invitations.find_invitation(token)
        if isinstance(request.user, User):
            return _join_signed_in(request, link, nurse, request.user)
        return _join_with_new_account(request, link, nurse)
    except DeadLink as dead:
        return _dead_end(request, dead, invitation=True)


def _join_signed_in(
    request: HttpRequest, link: AccessLink, nurse: Nurse, user: User
) -> HttpResponse:
    if "link_account" in request.POST:
        try:
            invitations.join(link, nurse, user)
            return _welcome(request, nurse)
        except ValidationError as refusal:
            messages.error(request, refusal.messages[0])
    return render(request, "accounts/join.html", {"nurse": nurse})


def _join_with_new_account(request: HttpRequest, link: AccessLink, nurse: Nurse) -> HttpResponse:
    account = User(first_name=nurse.name)
    form = JoinForm(account, request.POST or None, initial={"email": nurse.email})
    if form.is_valid():
        account.set_password(form.cleaned_data["password"])
        try:
            invitations.join(link, nurse, account)
        except IntegrityError:
            form.add_error("username", NAME_TAKEN)
        else:
            login(request, account, _BACKEND)
            return _welcome(request, nurse)
    return render(request, "accounts/join.html", {"nurse": nurse, "form": form})


def _welcome(request: HttpRequest, nurse: Nurse) -> HttpResponse:
    messages.success(request, _("You have joined %(ward)s.") % {"ward": nurse.ward})
    return throttle.remember_browser(request, redirect(settings.LOGIN_REDIRECT_URL))


@login_not_required
@never_cache
@sensitive_post_parameters()
def reset(request: HttpRequest, token: str) -> HttpResponse:
    try:
        link, account = passwords.find_reset(token)
        form = NewPasswordForm(account, request.POST or None)
        if not form.is_valid():
            return render(request, "accounts/reset.html", {"account": account, "form": form})
        passwords.reset_password(link, account, form.cleaned_data["password"])
    except DeadLink as dead:
        return _dead_end(request, dead, invitation=False)
    login(request, account, _BACKEND)
    messages.success(request, _("Your password is set, and you are signed in."))
    return throttle.remember_browser(request, redirect(settings.LOGIN_REDIRECT_URL))


def _dead_end(request: HttpRequest, dead: DeadLink, *, invitation: bool) -> HttpResponse:
    used, expired = isinstance(dead, UsedLink), isinstance(dead, ExpiredLink)
    context = {"used": used, "expired": expired, "invitation": invitation}
    status = 410 if used or expired else 404
    return render(request, "accounts/dead_link.html", context, status=status)
