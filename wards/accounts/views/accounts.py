"""An administrator's pages for accounts."""

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.db import IntegrityError
from django.db.models import Prefetch, Q
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from wards.access import require_administrator
from wards.accounts import administration, handover, passwords, throttle
from wards.accounts.forms import NAME_TAKEN, AccountForm, NewAccountForm
from wards.mail.sending import one_line
from wards.models import Nurse, User, Ward

_PAGE_SIZE = 50


def overview(request: HttpRequest) -> HttpResponse:
    require_administrator(request)
    search = one_line(request.GET.get("search", ""))[:150]
    posts = Nurse.objects.filter(archived=False, ward__archived=False).select_related("ward")
    accounts = (
        User.objects.filter(
            Q(username__icontains=search)
            | Q(first_name__icontains=search)
            | Q(email__icontains=search)
        )
        .prefetch_related(
            Prefetch("led_wards", Ward.objects.filter(archived=False)), Prefetch("posts", posts)
        )
        .order_by("-is_active", Lower("username"), "pk")
    )
    page = Paginator(accounts, _PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "accounts/accounts.html", {"page": page, "search": search})


@never_cache
@sensitive_post_parameters()
def create(request: HttpRequest) -> HttpResponse:
    user = require_administrator(request)
    form = NewAccountForm(request.POST or None)
    if form.is_valid():
        username, password = form.cleaned_data["username"], form.cleaned_data["password"]
        try:
            account = administration.create_account(username, password, form.profile(), user)
        except IntegrityError:
            form.add_error("username", NAME_TAKEN)
        else:
            messages.success(request, _("Created the account %(name)s.") % {"name": username})
            return redirect("accounts") if password else _show_link(request, account, user)
    return render(request, "accounts/account.html", {"form": form})


def edit(request: HttpRequest, user_id: int) -> HttpResponse:
    user = require_administrator(request)
    account = get_object_or_404(User, pk=user_id)
    initial = {
        "name": account.first_name,
        "email": account.email,
        "administrator": account.is_superuser,
        "wards": list(account.led_wards.values_list("pk", flat=True)),
    }
    form = AccountForm(request.POST or None, initial=initial)
    if form.is_valid():
        try:
            administration.update_account(account, form.profile(), user)
        except ValidationError as refusal:
            form.add_error("administrator", refusal)
            account.refresh_from_db()
        else:
            messages.success(request, _("Saved the account of %(name)s.") % {"name": account})
            stepped_down = account == user and not account.is_superuser
            return redirect(settings.LOGIN_REDIRECT_URL if stepped_down else "accounts")
    context = {"form": form, "account": account, "locked": throttle.is_locked(account)}
    return render(request, "accounts/account.html", context)


@require_POST
def set_active(request: HttpRequest, user_id: int) -> HttpResponse:
    user = require_administrator(request)
    account = get_object_or_404(User, pk=user_id)
    try:
        if "enable" in request.POST:
            administration.enable(account, user)
            messages.success(request, _("%(name)s can sign in again.") % {"name": account})
        elif "unlock" in request.POST:
            administration.unlock(account, user)
            messages.success(request, _("%(name)s can try again at once.") % {"name": account})
        elif "disable" in request.POST:
            administration.disable(account, user)
            messages.success(request, _("%(name)s can no longer sign in.") % {"name": account})
    except ValidationError as refusal:
        messages.error(request, refusal.messages[0])
    return redirect("account", user_id)


@require_POST
@never_cache
def password_link(request: HttpRequest, user_id: int) -> HttpResponse:
    user = require_administrator(request)
    account = get_object_or_404(User, pk=user_id)
    if not account.is_active:
        messages.error(request, _("This account is disabled. Enable it first."))
        return redirect("account", user_id)
    return _show_link(request, account, user)


def _show_link(request: HttpRequest, account: User, by: User) -> HttpResponse:
    issued = passwords.make_reset_link(account, by)
    handovers = [handover.prepare(request, issued, timezone.get_current_timezone())]
    return render(request, "accounts/account_link.html", {"handovers": handovers})
