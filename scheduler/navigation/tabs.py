"""The rows of links at the top of a ward's, a period's and the administrator's pages."""

from typing import NamedTuple

from django import template
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from wards.access import Role, access_to, user_of
from wards.models import Period, Ward

register = template.Library()


class Tab(NamedTuple):
    label: str
    url: str
    current: bool


def _tabs(here: str, pages: list[tuple[str, str]], *args: int) -> list[Tab]:
    """The current tab is the one with the longest address that `here` lies under.

    All of a ward's pages lie under that of Rosters, so it is current only for itself.
    """
    links = [(name, label, reverse(name, args=args)) for name, label in pages]
    above = [
        url
        for name, _label, url in links
        if (here == url if name == "ward" else here.startswith(url))
    ]
    current = max(above, key=len, default=None)
    return [Tab(label, url, url == current) for _name, label, url in links]


def _runs(request: HttpRequest, ward: Ward) -> bool:
    return access_to(request, ward).role in (Role.HEAD, Role.ADMINISTRATOR)


def _ward_pages(request: HttpRequest, ward: Ward) -> list[tuple[str, str]]:
    if not _runs(request, ward):
        return []
    pages = [
        ("ward", _("Rosters")),
        ("leave", _("Leave")),
        ("swaps", _("Swaps")),
        ("staff", _("Staff")),
        ("shifts", _("Shifts")),
        ("demand", _("Demand")),
        ("calendar", _("Calendar")),
        ("policies", _("Policies")),
        ("invitations", _("Invitations")),
        ("audit", _("Audit trail")),
    ]
    if user_of(request).is_superuser:
        pages.append(("ward-settings", _("Settings")))
    return pages


def _own_pages(request: HttpRequest, ward: Ward) -> list[tuple[str, str]]:
    if not access_to(request, ward).post:
        return []
    return [
        ("my-shifts", _("My shifts")),
        ("my-wishes", _("My wishes")),
        ("my-leave", _("My leave")),
        ("my-swaps", _("My swaps")),
    ]


@register.simple_tag
def ward_tabs(request: HttpRequest, ward: Ward, under: str = "") -> list[Tab]:
    """A head nurse who works shifts sees one set of pages, and the way into the other."""
    here = under or request.path
    running, own = _ward_pages(request, ward), _own_pages(request, ward)
    if not running:
        return _tabs(here, own, ward.pk)
    on_own_page = any(tab.current for tab in _tabs(here, own, ward.pk))
    pages = running[:1] + own if on_own_page else running + own[:1]
    return _tabs(here, pages, ward.pk)


@register.simple_tag
def period_tabs(request: HttpRequest, period: Period, under: str = "") -> list[Tab]:
    if not _runs(request, period.ward):
        return []
    pages = [
        ("wishes", _("Wishes")),
        ("last-days", _("Last days")),
        ("roster", _("Roster")),
        ("options", _("Options")),
        ("versions", _("Versions")),
        ("publish", _("Publish")),
        ("sick-call", _("Sick call")),
        ("report", _("Report")),
        ("planning", _("Planning")),
        ("files", _("Files")),
    ]
    return _tabs(under or request.path, pages, period.pk)


@register.simple_tag
def administration_tabs(request: HttpRequest) -> list[Tab]:
    pages = [
        ("wards", _("Wards")),
        ("accounts", _("Accounts")),
        ("accounts-audit", _("Account changes")),
        ("system", _("System")),
    ]
    return _tabs(request.path, pages)
