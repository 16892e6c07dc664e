"""Who may create the first administrator, and how."""

from collections.abc import Callable
from ipaddress import ip_address
from typing import Any

from django import forms
from django.conf import settings
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.http.request import split_domain_port
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from scheduler.firstrun import samples
from scheduler.firstrun.events import FirstAdministratorCreated
from scheduler.installation.environment import LOOPBACK_HOSTS
from wards.accounts.forms import NewPasswordForm, NewUsernameField
from wards.audit.trail import record
from wards.locks import lock_installation
from wards.models import User

_PROXY_HEADERS = ("Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP")


class WelcomeForm(NewPasswordForm):
    username = NewUsernameField()
    samples = forms.BooleanField(
        label=_("Load four sample wards to try things on"),
        help_text=_("They come from published hospital studies, and are marked as samples."),
        required=False,
        initial=True,
    )
    field_order = ["username"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(User(is_superuser=True, is_staff=True), *args, **kwargs)
        self.fields["password"].label = _("Password")

    def clean_username(self) -> str:
        username: str = self.cleaned_data["username"]
        self.account.username = username
        return username


def is_new() -> bool:
    return not User.objects.exists()


def from_this_machine(request: HttpRequest) -> bool:
    """A proxy on this machine makes everyone look local, so any sign of one counts against."""
    if settings.BASE_URL or any(header in request.headers for header in _PROXY_HEADERS):
        return False
    host = split_domain_port(request.get_host())[0]
    return host in LOOPBACK_HOSTS and ip_address(request.META["REMOTE_ADDR"]).is_loopback


@transaction.atomic
def claim_installation(form: WelcomeForm) -> User | None:
    """Create the first account, or return None where someone else just has."""
    lock_installation()
    if not is_new():
        return None
    user = form.account
    user.set_password(form.cleaned_data["password"])
    user.save()
    record(None, user, FirstAdministratorCreated(user.pk))
    if form.cleaned_data["samples"]:
        samples.load_samples()
        for key in (samples.SHOWCASE, samples.FIRST_TO_TRY):
            samples.queue_roster(key, user)
    return user


def welcome_first(
    respond: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    """Middleware: while nobody can sign in, the sign-in page leads to the welcome page."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path == settings.LOGIN_URL and request.method == "GET" and is_new():
            return redirect("welcome")
        return respond(request)

    return middleware
