"""What a swap stores, and how it reads later."""

import json
import random

import pytest
from django.urls import reverse

from scheduler.models import Draft, Swap
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.changes import Change
from scheduler.swaps import steps
from scheduler.swaps.breaches import breaches_of, broken_rules
from tests.scheduler.publishing.rosters import words
from tests.scheduler.swaps.offers import agreed, ask
from tests.wards.notices.notices import told
from tests.wards.trail import said
from wards.models import Notice
from wards.presets import SAMPLE_KEYS, create_sample

TERMS = "Nurse 03 takes Mon 4 Jan, Day 07:00–19:00 from Nurse 01"


def test_a_swap_follows_a_renamed_nurse_but_keeps_the_shift_as_agreed(ward, published, staff):
    ask(published, staff[0], 0, staff[2])
    ward.nurses.filter(pk=staff[0].pk).update(name="Nurse 11")
    ward.shifts.filter(key="D").update(name="Early", start=360)

    terms = TERMS.replace("Nurse 01", "Nurse 11")
    [notice] = told(staff[2])
    assert str(Swap.objects.get()) == terms
    assert notice.subject == "Nurse 11 asks you for a swap"
    assert notice.text == f"The offer: {terms}.\nAnswer under “My swaps”."
    assert said(published.audit.first()) == f"Asked for a swap: {terms}"


def test_the_rules_over_which_it_lapsed_outlast_them_and_hold_no_name(
    ward, published, staff, head, signed_in
):
    swap = agreed(published, staff[0], 0, staff[2])
    bar = staff[2].restrictions.create(shift=ward.shifts.first())
    assert steps.approve(swap, head).lapse == Swap.Lapse.ILLEGAL
    bar.delete()
    ward.nurses.filter(pk=staff[2].pk).update(name="Nurse 33")

    page = words(signed_in(head).get(reverse("swaps", args=[ward.pk])))

    assert "Nurse 33, Mon 4 Jan: works Day (Cannot work Day)" in page
    stored = [list(rows.values()) for rows in (Swap.objects, Notice.objects, ward.audit)]
    assert "Nurse 0" not in json.dumps(stored, default=str)


def test_an_earlier_release_s_swap_reads_as_it_did_and_can_be_approved(
    ward, published, staff, head, signed_in
):
    swap = agreed(published, staff[0], 0, staff[2])
    Swap.objects.update(duties=[], gives="Mon 4 Jan, Old 07:00–19:00")
    steps.approve(swap, head)

    terms = TERMS.replace("Day", "Old")
    assert told(staff[0])[0].text == f"{terms}."
    assert said(published.audit.first()) == f"Published version 2: Swap: {terms}"
    Swap.objects.update(status="lapsed", lapse="illegal", breaches="First rule\nSecond rule")
    page = words(signed_in(head).get(reverse("swaps", args=[ward.pk])))
    for text in ("Nurse 03 takes Mon 4 Jan, Old 07:00–19:00", "First rule", "Second rule"):
        assert text in page


@pytest.mark.parametrize("preset", SAMPLE_KEYS)
def test_stored_rules_give_the_sentences_that_the_whole_problem_gave(db, preset):
    period, rng = create_sample(preset), random.Random(1)
    blank = EditableRoster.of_draft(period)
    layout, duties = blank.layout, ["-", *(shift.key for shift in blank.layout.shifts)]
    cells = {n.key: rng.choices(duties, k=layout.days) for n in layout.nurses}
    roster = EditableRoster(period, Draft(cells=cells), blank.snapshot)
    swaps, expected = [], []
    for _ in range(12):
        one, other = rng.sample(sorted(cells), 2)
        day = rng.randrange(layout.days)
        own, theirs = roster.cells[one][day], roster.cells[other][day]
        changes = [Change(one, day, own, theirs), Change(other, day, theirs, own)]
        if broken := roster.effect(changes).broken:
            stored = json.loads(json.dumps(broken_rules(*roster.extended, broken)))
            swaps.append(Swap(changes=changes, broken_rules=stored))
            expected.append([finding.sentence for finding in broken])

    assert expected
    assert breaches_of(period.ward, swaps) == expected
