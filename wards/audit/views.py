"""Reading the audit trail."""

from typing import Any

from django import forms
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _

from wards.access import require_administrator, ward_for
from wards.audit.trail import sentences
from wards.models import AuditEntry, User, Ward

_PAGE_SIZE = 50


class _PersonField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: User) -> str:
        return obj.full_label


class _FilterForm(forms.Form):
    def __init__(self, query: QueryDict, entries: QuerySet[AuditEntry], ward: Ward | None) -> None:
        super().__init__(query)
        if ward:
            self.fields["period"] = forms.ModelChoiceField(
                ward.periods.reverse(), label=_("Period"), empty_label=_("Any"), required=False
            )
        authors = User.objects.filter(pk__in=entries.values("user"))
        self.fields["user"] = _PersonField(
            authors.order_by("first_name", "username"),
            label=_("Changed by"),
            empty_label=_("Anyone"),
            required=False,
        )


def _trail(request: HttpRequest, ward: Ward | None) -> dict[str, Any]:
    entries = AuditEntry.objects.filter(ward=ward).select_related("user", "period")
    form = _FilterForm(request.GET, entries, ward)
    form.is_valid()  # A choice that is not on offer is reported by its field and filters nothing.
    chosen = {name: value for name, value in form.cleaned_data.items() if value}
    page = Paginator(entries.filter(**chosen), _PAGE_SIZE).get_page(request.GET.get("page"))
    return {
        "ward": ward,
        "zone": ward.zone if ward else timezone.get_current_timezone(),
        "form": form,
        "filtered": bool(chosen),
        "page": page,
        "lines": list(zip(page, sentences(page), strict=True)),
    }


def of_ward(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    return render(request, "audit/ward_audit.html", _trail(request, ward))


def of_accounts(request: HttpRequest) -> HttpResponse:
    require_administrator(request)
    return render(request, "audit/accounts_audit.html", _trail(request, None))
