from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tests.wards.policies.lines import set_policy
from wards.audit.trail import sentences
from wards.models import AuditEntry, Policy
from wards.policies import KINDS

MUST = {"strength": "must", "importance": "3", "who": "everyone"}


@pytest.fixture
def client(signed_in, head):
    return signed_in(head)


def new(ward, kind):
    return f"{reverse('policy-new', args=[ward.pk])}?kind={kind}"


def about(policy, name="policy"):
    return reverse(name, args=[policy.ward_id, policy.pk])


def trail():
    return sentences(AuditEntry.objects.order_by("pk"))


def test_every_sentence_in_the_catalogue_can_be_added_and_read(client, ward):
    ward.skills.create(code="RN", name="Registered nurse")
    one, two, three = ward.nurses.all()[:3]
    catalogue = client.get(reverse("policy-new", args=[ward.pk])).text
    for key in KINDS:
        assert f'href="?kind={key}"' in catalogue
        form = client.get(new(ward, key)).context["form"]
        data = {field.name: field.initial for field in form if field.initial is not None}
        data |= {name: ["N"] for name in ("shifts", "earlier", "later") if data.get(name) == []}
        data |= {"level": "RN", "preceptors": [three.key], "nurses": [one.pk, two.pk]}
        assert client.post(new(ward, key), data).status_code == 302, key
    page = client.get(reverse("policies", args=[ward.pk]))
    assert sum(len(lines) for _topic, lines in page.context["topics"]) == len(KINDS)
    assert "%(" not in page.text


def test_a_policy_takes_a_decimal_comma_and_a_double_click(client, ward):
    for _click in range(2):
        client.post(new(ward, "minimum_rest"), {**MUST, "hours": "11,5"})
    assert [policy.values for policy in ward.policies.all()] == [{"hours": 11.5}]
    assert trail() == [
        "Added the policy “At least 11.5 hours of rest between shifts” (Must, everyone)"
    ]


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"length_least": "5", "length_most": "3"}, "cannot be more than"),
        ({"length_least": "", "length_most": ""}, "or both"),
        ({"length_most": "1" + "0" * 30}, "less than or equal to 31"),
        ({"length_most": "x\0"}, "Enter a whole number"),
        ({"length_most": "4", "who": "chosen"}, "Tick at least 1 nurse."),
        ({"length_most": "4", "who": "chosen", "nurses": "9" * 30}, "Select a valid choice"),
    ],
)
def test_a_refused_policy_says_why_and_keeps_what_was_typed(client, ward, typed, message):
    page = client.post(new(ward, "days_in_a_row"), {**MUST, **typed})
    assert message in page.text
    assert page.context["form"]["length_most"].value() == typed["length_most"]
    assert not ward.policies.exists()


def test_editing_keeps_a_papers_own_weight(client, ward, nurse):
    policy = set_policy(ward, "days_in_a_row", must=False, weight="0.7", length=[None, 4])
    data = {"length_least": "2", "strength": "prefer", "importance": "0.7", "who": "chosen"}
    client.post(about(policy), {**data, "nurses": [nurse.pk]})
    assert trail() == [
        "Changed the policy “Work at most 4 days in a row” (Prefer: weight 0.7, everyone) "
        "to “Work at least 2 days in a row” (Prefer: weight 0.7, Nurse 01)"
    ]


def test_a_policy_is_switched_off_and_on_and_removed(client, ward):
    policy = set_policy(ward, "no_lone_days")
    states = []
    for active in ("off", "off", "on"):
        client.post(about(policy, "policy-switch"), {"active": active})
        states.append(Policy.objects.get().active)
    assert states == [False, False, True]
    assert [client.post(about(policy, "policy-remove")).status_code for _click in range(2)] == [
        302,
        302,
    ]
    assert [text.split(" the ")[0] for text in trail()] == [
        "Switched off",
        "Switched on",
        "Removed",
    ]


def test_weights_are_saved_only_when_all_are_valid(client, ward):
    set_policy(ward, "no_lone_days", must=False)
    url = reverse("policies", args=[ward.pk])
    assert "The weights are not saved" in client.post(url, {"cover": "-1", "lone_days": "2"}).text
    client.post(url, {"cover": "1", "lone_days": "0,25"})
    assert dict(ward.objectives.values_list("key", "weight")) == {"lone_days": Decimal("0.25")}


def test_names_stay_text_and_a_policy_about_an_archived_shift_says_so(client, ward):
    ward.shifts.filter(key="D").update(name="<i>%(x)s")
    ward.shifts.filter(key="N").update(archived=True)
    policy = set_policy(ward, "not_after", earlier=["N"], later=["D"])
    page = client.get(reverse("policies", args=[ward.pk])).text
    assert "What it names is no longer in use" in page
    assert "&lt;i&gt;%(x)s" in page
    assert "&lt;i&gt;%(x)s" in client.get(about(policy)).text


def test_only_those_who_run_the_ward_reach_its_policies(signed_in, ward, nurse, outsider):
    policy = set_policy(ward, "no_lone_days")
    urls = [reverse("policies", args=[ward.pk]), new(ward, "requests")]
    urls += [about(policy, name) for name in ("policy", "policy-switch", "policy-remove")]
    for user, status in ((nurse.user, 403), (outsider, 404)):
        assert {signed_in(user).post(url, MUST).status_code for url in urls} == {status}
    elsewhere = [outsider.led_wards.get().pk, policy.pk]
    assert signed_in(outsider).post(reverse("policy", args=elsewhere), MUST).status_code == 404
    signed_in(outsider).post(reverse("policy-remove", args=elsewhere))
    assert Policy.objects.get() == policy


def test_the_number_of_queries_does_not_grow_with_the_policies(client, ward):
    counts = []
    for _round in range(2):
        set_policy(ward, "hours_in_period", nurses=ward.nurses.all())
        with CaptureQueriesContext(connection) as queries:
            client.get(reverse("policies", args=[ward.pk]))
        counts.append(len(queries))
    assert counts[0] == counts[1]
