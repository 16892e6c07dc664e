"""What the set-up views share. All forms of a page post to it, and name themselves in `action`."""

from collections.abc import Callable, Iterable, Sequence
from functools import wraps
from typing import Concatenate, ParamSpec, Protocol, TypeVar

from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.db import transaction
from django.db.models import Model
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, QueryDict
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from wards.access import Role, user_of, ward_for
from wards.audit import trail
from wards.events import Event, Several
from wards.events.storage import in_words
from wards.models import Ward
from wards.refusal import Refusal
from wards.setup.forms.merging import MergingForm

Arguments = ParamSpec("Arguments")
Row = TypeVar("Row", bound=Model)
Item = TypeVar("Item")
View = Callable[Concatenate[HttpRequest, Arguments], HttpResponse]

# Django refuses a form of more than 1,000 fields.
_MOST_FIELDS = 950
_MOST_ROWS = 100


class Saving(Protocol):
    def is_valid(self) -> bool: ...

    def save(self) -> list[Event]:
        """Make the change and say what changed, which may be nothing."""


def editor(view: View[Arguments]) -> View[Arguments]:
    """Runs a POST in one transaction, which a `Refusal` undoes and explains."""

    @wraps(view)
    def edit(
        request: HttpRequest, /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> HttpResponse:
        if request.method != "POST":
            return view(request, *args, **kwargs)
        try:
            with transaction.atomic():
                return view(request, *args, **kwargs)
        except Refusal as refusal:
            messages.error(request, str(refusal))
            return redirect(request.get_full_path())

    return require_http_methods(["GET", "HEAD", "POST"])(edit)


def ward_to_edit(request: HttpRequest, ward_id: int, least: Role = Role.HEAD) -> Ward:
    """`ward_for`, and on a POST the ward's lock, so that changes to its set-up take turns."""
    ward = ward_for(request, ward_id, least)
    if request.method == "POST":
        return get_object_or_404(Ward.objects.select_for_update(no_key=True), pk=ward.pk)
    return ward


def sent(request: HttpRequest, action: str) -> QueryDict | None:
    return request.POST if request.POST.get("action") == action else None


def chosen(request: HttpRequest, button: str, rows: Iterable[Row]) -> Row | None:
    """The row whose id is the value of that button, if the button was pressed."""
    if button not in request.POST:
        return None
    for row in rows:
        if str(row.pk) == request.POST[button]:
            return row
    raise gone()


def gone() -> Refusal:
    return Refusal(_("That had been changed or removed already. This is how things stand now."))


def warn_of_lost_edits(request: HttpRequest, form: MergingForm) -> None:
    if form.lost_edits:
        text = _(
            "Someone has just removed a row or column that you changed, so that change is lost."
        )
        messages.warning(request, text)


def save_any(*forms: Saving) -> list[Event] | None:
    """Save the form that was sent. None if there is none, or it is refused."""
    return next((form.save() for form in forms if form.is_valid()), None)


def done(
    request: HttpRequest, ward: Ward | None, changes: Sequence[Event], to: str = ""
) -> HttpResponse:
    """Record and announce the changes as one, then go to `to`, or where the user was heading."""
    if changes:
        event = changes[0] if len(changes) == 1 else Several(tuple(changes))
        trail.record(ward, user_of(request), event)
        messages.success(request, f"{in_words(event)}.")
    else:
        messages.info(request, _("Nothing needed changing."))
    return go_on(request, to)


def go_on(request: HttpRequest, to: str = "") -> HttpResponse:
    """To where the user was heading when the form was sent, or else to `to`."""
    heading = request.POST.get("then", "")
    if heading.isprintable() and url_has_allowed_host_and_scheme(heading, allowed_hosts=None):
        return HttpResponseRedirect(heading)
    return redirect(to or request.get_full_path())


def page_of(request: HttpRequest, rows: Sequence[Item], fields_a_row: int) -> "Page[Item]":
    size = min(_MOST_ROWS, _MOST_FIELDS // fields_a_row)
    return Paginator(rows, size).get_page(request.GET.get("page"))
