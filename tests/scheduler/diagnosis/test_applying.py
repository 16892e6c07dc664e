"""A remedy is previewed and applied in one step, and a clash is explained until it is gone."""

import pytest
from django.urls import reverse

from scheduler.agency.booking import add_agency_shift
from scheduler.diagnosis.changes import RemedyBuilder
from scheduler.diagnosis.current import CurrentDiagnosis
from scheduler.diagnosis.job import DiagnosisQuestion
from scheduler.diagnosis.report import DiagnosisReport
from scheduler.diagnosis.steps import BookAgency, MoveLeave, SoftenPolicy
from scheduler.models import Job
from wards.models import AgencyShift, Leave

SUNDAY = 6


@pytest.fixture
def client(signed_in, head):
    return signed_in(head)


@pytest.fixture
def clashes(client, period):
    return lambda: client.get(reverse("clashes", args=[period.pk])).text


@pytest.fixture
def preview(client, period):
    return lambda remedy: client.get(
        f"{reverse('clash-remedy', args=[period.pk])}?key={remedy.key}"
    )


@pytest.fixture
def confirm(client):
    def press(page):
        url = f"{page.request['PATH_INFO']}?{page.request['QUERY_STRING']}"
        return client.post(url, {"seen": page.context["pending"].fingerprint}, follow=True).text

    return press


@pytest.fixture
def tired_weekend(ward, on_leave):
    """Two nurses are left for Saturday and Sunday, and one of them must rest after the night."""
    on_leave([1, 2], SUNDAY - 1, SUNDAY)
    return ward.policies.create(kind="day_off_after_night")


def first_with(kind, remedies):
    return next(r for r in remedies if r.steps and isinstance(r.steps[0], kind))


def test_nine_agency_shifts_take_one_press_and_a_second_adds_none(
    inquire, on_leave, preview, confirm
):
    on_leave([1, 2, 3], 0, 8)
    remedy = first_with(BookAgency, [r for r in inquire().remedies if r.settles_all])
    page = preview(remedy)
    assert (len(page.context["pending"].lines), AgencyShift.objects.count()) == (9, 0)
    assert "The clash is gone" in confirm(page)
    assert "applied already" in confirm(page)
    assert sorted(AgencyShift.objects.values_list("date__day", flat=True)) == list(range(4, 13))


def test_moved_leave_keeps_its_kind_and_reason_and_names_whom_to_ring(
    tired_weekend, inquire, preview, confirm, generate
):
    Leave.objects.update(paid=False, reason="A wedding")
    page = preview(first_with(MoveLeave, inquire().remedies))
    assert page.context["pending"].lines == [
        "The leave of Nurse 01 moves from 9 to 10 Jan 2027 to 16 to 17 Jan 2027"
    ]
    after = confirm(page)
    assert ("Not told: Nurse 01" in after, "must rest" in after) == (True, False)
    moved = Leave.objects.get(nurse__name="Nurse 01")
    assert (moved.first_day.day, moved.last_day.day) == (16, 17)
    assert (moved.status, moved.paid, moved.reason) == ("approved", False, "A wedding")
    assert generate().state == "done"


def test_a_softened_policy_becomes_a_preference(tired_weekend, inquire, preview, confirm):
    assert "must rest" not in confirm(preview(first_with(SoftenPolicy, inquire().remedies)))
    tired_weekend.refresh_from_db()
    assert (tired_weekend.must, tired_weekend.active) == (False, True)


def test_raising_at_most_reaches_each_figure_of_the_line_once(
    ward, period, tired_weekend, inquire, preview, confirm
):
    day = ward.dayparts.first()
    day.demands.update(maximum=2)
    ward.demands.create(day_part=day, weekday=0, minimum=1, maximum=3)
    ward.demands.create(day_part=day, date=period.end.replace(month=3), minimum=1, maximum=1)
    report, job = inquire(), Job.objects.get(kind="diagnosis")
    case = DiagnosisQuestion.of(job).case()
    change = RemedyBuilder(case, case.problem, period.pk).raise_maxima(
        {case.inputs.facts.demand[0]: 2}
    )
    assert change.remedy.sentence == "Raise “at most” for Day by 2"
    assert change.case.inputs.facts.demand[0].maximum[:2] == (5, 4)
    report.clashes[0].remedies = [change.remedy]
    Job.objects.filter(pk=job.pk).update(answer=report.to_data())
    page = preview(change.remedy)
    assert page.context["pending"].lines == [
        "Day, Every day: “at most” goes from 2 to 4",
        "Day, Monday: “at most” goes from 3 to 5",
    ]
    confirm(page)
    confirm(page)
    assert list(day.demands.values_list("maximum", flat=True)) == [4, 5, 1]


def test_nothing_is_changed_that_was_not_previewed(ward, inquire, on_leave, preview, confirm):
    on_leave([1, 2, 3], SUNDAY)
    page = preview(first_with(BookAgency, inquire().remedies))
    ward.demands.update(minimum=2)
    assert "the ward has changed meanwhile" in confirm(page)
    assert AgencyShift.objects.count() == 0


def test_leave_that_cannot_be_entered_on_the_new_days_stays_where_it_was(
    ward, period, tired_weekend, inquire, preview, confirm
):
    page = preview(first_with(MoveLeave, inquire().remedies))
    ward.nurses.first().leave.create(first_day=period.end, last_day=period.end)
    assert "Nothing was changed. This overlaps" in confirm(page)
    assert Leave.objects.filter(status="approved", first_day=period.dates[5]).count() == 2


def test_a_clash_outlasts_a_change_that_has_nothing_to_do_with_it(
    tired_weekend, inquire, on_leave, clashes, period
):
    [before] = inquire().clashes
    on_leave([4], 12)
    [after] = CurrentDiagnosis(period).report.clashes
    assert (after.headline, after.doubtful) == (before.headline, False)
    assert len(after.remedies) == len(before.remedies)
    page = clashes()
    assert ("This is proved" in page, "Settles the whole period" in page) == (True, False)


def test_settling_one_clash_leaves_the_other_with_its_remedies(
    ward, period, inquire, on_leave, preview, confirm
):
    ward.policies.create(kind="day_off_after_night")
    on_leave([1, 2, 3], 1)
    on_leave([1, 2], 9, 10)
    first, second = inquire().clashes
    confirm(preview(first_with(BookAgency, first.remedies)))
    report = CurrentDiagnosis(period).report
    assert [(c.headline, c.doubtful) for c in report.clashes] == [(second.headline, False)]
    assert "The clash is gone" in confirm(preview(first_with(BookAgency, report.remedies)))
    assert AgencyShift.objects.count() == 2


def test_after_one_of_two_agency_shifts_the_explanation_stays_and_one_is_on_offer(
    ward, period, head, inquire, on_leave
):
    on_leave([1, 2, 3, 4], SUNDAY)
    inquire()
    add_agency_shift(period, head, period.dates[SUNDAY], ward.shifts.first())
    report = CurrentDiagnosis(period).report
    assert [clash.headline[:10] for clash in report.clashes] == ["Sun 10 Jan"]
    assert first_with(BookAgency, report.remedies).sentence == (
        "Book 1 agency shift, or lower the demand by one: Sun 10 Jan, Night"
    )


def test_a_clash_that_a_new_nurse_may_have_settled_is_no_longer_called_proved(
    ward, period, tired_weekend, inquire, clashes
):
    inquire()
    ward.nurses.create(name="Nurse 05")
    assert all(clash.doubtful for clash in CurrentDiagnosis(period).report.clashes)
    assert "This is proved" not in clashes()


def test_the_page_never_says_that_a_longer_search_would_leave_as_many_shifts_open(
    inquire, on_leave, clashes
):
    on_leave([1, 2, 3], SUNDAY)
    inquire()
    assert "leaves 1 shift open. That is the best found in the time" in clashes()
    assert "would not help" not in clashes()


def test_an_answer_from_before_remedies_had_steps_still_opens():
    remedy = {"sentence": "Book 1", "links": [], "unpin": None, "fills": "6:Day"}
    clash = {"headline": "Short", "team": "", "causes": [], "remedies": [remedy]}
    assert [r.steps for r in DiagnosisReport.from_data({"clashes": [clash]}).remedies] == [()]


def test_the_roster_page_points_to_a_clash_until_it_is_gone(
    client, period, tired_weekend, inquire, on_leave
):
    [clash] = inquire().clashes
    url = reverse("job-panel", args=[period.pk])
    on_leave([4], 12)
    assert clash.headline in client.get(url).text
    tired_weekend.delete()
    assert client.get(url).text.strip() == ""


def test_the_demand_is_lowered_in_one_press_and_only_on_the_short_dates(
    ward, period, inquire, on_leave, clashes, preview, confirm, generate
):
    on_leave([1, 2, 3], 5, 6)
    ward.demands.update(minimum=0)
    day = ward.dayparts.first()
    day.demands.update(minimum=2)
    ward.demands.create(day_part=day, date=period.dates[SUNDAY], minimum=3, maximum=4)
    lowering = first_with(BookAgency, [r for r in inquire().remedies if r.settles_all]).lowering
    assert f"?key={lowering.key}" in clashes()
    page = preview(lowering)
    assert page.context["pending"].lines == [
        "Day, Sat 9 Jan: “at least” goes from 2 to 1",
        "Day, Sun 10 Jan: “at least” goes from 3 to 1",
    ]
    assert "The clash is gone" in confirm(page)
    assert "applied already" in confirm(page)
    rows = day.demands.values_list("date__day", "minimum", "maximum")
    assert set(rows) == {(None, 2, None), (9, 1, None), (10, 1, 4)}
    assert generate().state == "done"
