from types import SimpleNamespace

import pytest
from django.urls import reverse

from scheduler.jobs.questions import last_asked
from scheduler.planning import minimum
from scheduler.planning.job import MinimumQuestion
from solvers import evaluate
from solvers.staffing.pool import Size
from solvers.staffing.smallest import Staffing
from tests.scheduler.planning.conftest import at_most_days

PATIENT = {"time_limit": 600}


@pytest.fixture
def smallest(run):
    def search(**options):
        team = run("planning", PATIENT | options).context["team"]
        assert not team.roster or evaluate(team.snapshot.problem, team.roster).legal
        return team

    return search


def test_a_ward_with_spare_staff_is_told_how_many_will_do(ward, period, smallest):
    at_most_days(ward, 3)

    team = smallest()

    assert (team.headline, team.levels) == ("You need 3 nurses", [("Nurses", 4, 3, 0, 0, 1)])
    assert team.sentences[-1] == "It is proved that fewer of them cannot do it."
    assert (ward.nurses.count(), period.versions.count()) == (4, 0)


def test_leave_makes_a_ward_need_an_added_nurse(ward, period, smallest):
    at_most_days(ward, 2)
    ward.nurses.first().leave.create(first_day=period.start, last_day=period.end, status="approved")

    team = smallest()

    assert team.levels == [("Nurses", 4, 4, 1, 0, 1)]
    assert (team.headline, team.left_out) == ("You need 4 nurses, 1 of them new", (1, 1, 0))
    assert [nurse.name for nurse in team.snapshot.layout.nurses][-1] == "Added 1"
    assert team.sentences[-1] == "It is proved that at least 1 nurse must be added."


def test_those_added_are_of_the_lowest_level_that_will_do(ward, levels, smallest):
    at_most_days(ward, 1)

    assert smallest().levels == [("RN", 2, 4, 2, 0, 0), ("Aide", 2, 4, 2, 0, 0)]


def test_an_added_nurse_has_a_further_skill_only_where_it_takes_that(ward, smallest):
    skill = ward.skills.create(code="ALS", name="Life support", is_level=False)
    ward.demands.create(day_part=ward.dayparts.first(), skill=skill, minimum=1)
    ward.nurses.all()[0].delete()
    at_most_days(ward, 1)

    assert smallest().levels == [("Nurses", 3, 8, 5, 4, 0)]


def test_a_ward_without_any_nurse_learns_how_many_to_find(ward, smallest):
    ward.nurses.all().delete()

    assert smallest().levels == [("Nurses", 0, 2, 2, 0, 0)]


def test_without_overtime_the_contracts_count(ward, smallest):
    ward.full_time_hours = 42
    ward.save()
    ward.policies.create(kind="contract_hours", must=False, values={"margin": 0})

    with_it, without = smallest(), smallest(no_overtime="on")

    # Four days of a 42-hour week are two 12-hour shifts.
    assert (with_it.size.total, with_it.overtime) == (2, "48")
    assert (without.size.total, without.overtime) == (4, "0")


def test_fair_shares_as_musts_are_those_of_the_smaller_team(ward, smallest):
    ward.policies.create(kind="fair_nights", values={"margin": 0})

    team = smallest()

    assert (team.proved, [line.count("N") for line in team.roster.values()]) == (True, [2, 2])


def test_rules_that_no_number_of_nurses_can_keep_are_said_to_be_so(ward, smallest):
    ward.policies.create(kind="hours_in_day", values={"hours": 8})

    team = smallest()

    assert (team.headline, team.roster) == ("More nurses alone do not help", {})


@pytest.mark.parametrize(
    ("least", "size", "headline"),
    [
        ([0, 2, 0], [0, 4, 4], "You need between 2 and 4 nurses"),
        ([1, 5, 0], [3, 7, 7], "You need to add between 1 and 3 nurses"),
        ([0, 2, 0], [2, 6, 6], "You may need to add up to 2 nurses"),
        ([0, 2, 0], None, "No team found yet"),
    ],
)
def test_an_unfinished_search_gives_its_range_and_no_proof(
    least, size, headline, ward, period, head, signed_in
):
    client, url = signed_in(head), reverse("planning", args=[period.pk])
    client.post(url, PATIENT)
    roster = size and {nurse.key: ["-"] * 4 for nurse in ward.nurses.all()}
    answer = {"reach": 4, "least": least, "size": size, "roster": roster}
    period.jobs.update(state="done", answer=answer)

    page = client.get(url).text

    assert f"<h2>{headline}" in page
    assert "Time ran out" in page
    assert "Proved" not in page


def test_a_range_never_begins_below_what_counting_proves(
    ward, period, head, signed_in, monkeypatch
):
    at_most_days(ward, 1)
    signed_in(head).post(reverse("planning", args=[period.pk]), PATIENT)
    monkeypatch.setattr(minimum, "smallest_team", lambda *_, **__: Staffing(Size(4, 0)))

    job = last_asked(period, "minimum")
    answer = minimum.search(job, MinimumQuestion.of(job), SimpleNamespace(should_stop=bool))

    assert answer.least == Size(added=4, total=8)


def test_an_answer_is_marked_once_the_ward_has_changed(ward, period, head, signed_in, run):
    assert not run("planning", PATIENT).context["outdated"]

    at_most_days(ward, 2)

    page = signed_in(head).get(reverse("planning", args=[period.pk]))
    assert "The ward has changed since this search began." in page.text


def test_a_double_click_asks_once(period, head, signed_in):
    client, asked = signed_in(head), set()
    for _click in range(2):
        client.post(reverse("planning", args=[period.pk]), PATIENT)
        asked.add(period.jobs.get().pk)

    assert len(asked) == 1


@pytest.mark.parametrize("kind", ["senior_by_years", "juniors_by_years"])
def test_one_more_senior_is_found_though_the_typical_nurse_is_none(kind, ward, smallest):
    ward.nurses.filter(name="Nurse 01").update(seniority=10)
    ward.demands.update(minimum=1 if kind == "senior_by_years" else 2)
    ward.policies.create(kind=kind, values={"count": 1, "years": 3})

    team = smallest()

    assert (team.size.added, team.proved) == (1, True)
    assert team.sentences[0] == "One more senior will do, with 3 years of service or more."


def test_one_more_senior_by_level_will_do(ward, levels, smallest):
    ward.nurses.filter(name="Nurse 02").update(level=levels[1])
    ward.policies.create(kind="senior_by_level", values={"count": 1, "level": levels[0].key})

    assert smallest().sentences[0] == "One more senior will do."


def test_more_nurses_are_not_ruled_out_where_one_could_be_ticked_in_a_policy(ward, smallest):
    ward.nurses.update(seniority=10)
    policy = ward.policies.create(kind="senior_by_years", for_everyone=False)
    policy.nurses.add(ward.nurses.first())

    assert smallest().headline == "No team of those tried keeps every must"


def test_no_number_of_nurses_fits_two_seniors_into_one_place(ward, smallest):
    ward.demands.update(maximum=1)
    ward.policies.create(kind="senior_by_years", values={"count": 2, "years": 3})

    team = smallest()

    assert (team.headline, team.sentences) == (
        "More nurses alone do not help",
        ["Fri 8 Jan, Day: “Senior on each shift” takes 2 nurses, but “at most” allows 1."],
    )
