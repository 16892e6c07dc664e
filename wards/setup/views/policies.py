"""The pages on which a head nurse reads and sets a ward's policies."""

from decimal import Decimal

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from wards.access import user_of, ward_for
from wards.capacity.cautions import cautions
from wards.models import Policy, Ward
from wards.policies import KINDS, changes, listing
from wards.policies.forms import PolicyForm, WeightsForm
from wards.policies.goals import MEDIUM
from wards.problems.loading import load_facts
from wards.problems.missing import current_period


def policies(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    rows = listing.policies_of(ward)
    weights = WeightsForm(_posted(request), ward, listing.goals_in_use(rows))
    if weights.is_valid():
        changes.set_weights(ward, weights.cleaned_data, user_of(request))
        messages.success(request, _("The weights are saved."))
        return redirect("policies", ward.pk)
    period = current_period(ward)
    facts = load_facts(period)
    context = {
        "ward": ward,
        "topics": listing.lines_by_topic(rows, facts, cautions(facts, is_period=True)),
        "ignored": listing.ignored_wishes(rows),
        "scaled_period": period,
        "scaling": listing.scaling(facts),
        "weights": weights,
    }
    return render(request, "policies/list.html", context)


def new_policy(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    if "kind" not in request.GET:
        topics = listing.catalogue(ward)
        return render(request, "policies/catalogue.html", {"ward": ward, "topics": topics})
    kind = KINDS.get(request.GET["kind"])
    if kind is None:
        raise Http404
    policy = Policy(ward=ward, kind=kind.key, must=kind.usually_must, weight=Decimal(MEDIUM))
    form = PolicyForm(_posted(request), policy)
    if not form.is_valid():
        context = {"ward": ward, "form": form, "alike": listing.of_kind(ward, kind.key)}
        return render(request, "policies/form.html", context)
    if changes.add_policy(form.filled_policy(), form.cleaned_data["nurses"], user_of(request)):
        messages.success(request, _("Added %(policy)s.") % {"policy": listing.plain_words(policy)})
    else:
        messages.info(request, _("The ward already has this policy."))
    return redirect("policies", ward.pk)


def edit_policy(request: HttpRequest, ward_id: int, policy_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    policy = _policy(ward, policy_id)
    form = PolicyForm(_posted(request), policy)
    if not form.is_valid():
        return render(request, "policies/form.html", {"ward": ward, "form": form})
    changes.change_policy(form.filled_policy(), form.cleaned_data["nurses"], user_of(request))
    messages.success(request, _("Saved %(policy)s.") % {"policy": listing.plain_words(policy)})
    return redirect("policies", ward.pk)


@require_POST
def switch_policy(request: HttpRequest, ward_id: int, policy_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    active = request.POST.get("active") == "on"
    changes.switch_policy(_policy(ward, policy_id), user_of(request), active=active)
    return redirect(f"{reverse('policies', args=[ward.pk])}#policy-{policy_id}")


@require_POST
def remove_policy(request: HttpRequest, ward_id: int, policy_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    if policy := ward.policies.filter(pk=policy_id, kind__in=KINDS).first():
        messages.success(
            request, _("Removed %(policy)s.") % {"policy": listing.plain_words(policy)}
        )
        changes.remove_policy(policy, user_of(request))
    else:
        messages.info(request, _("That policy is already removed."))
    return redirect("policies", ward.pk)


def _policy(ward: Ward, policy_id: int) -> Policy:
    return get_object_or_404(ward.policies, pk=policy_id, kind__in=KINDS)


def _posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None
