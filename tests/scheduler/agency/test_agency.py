import io

import pytest
from django.urls import reverse
from pypdf import PdfReader

from scheduler.agency.booking import add_agency_shift
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.open_shifts import open_shifts
from scheduler.rosters.versions import current_publication
from solvers.evaluation import evaluate
from tests.scheduler.publishing.rosters import LEGAL, draw, queries_of, release, words
from tests.wards.clock import clock, jan  # noqa: F401
from tests.wards.trail import said
from wards.demand import demand_lines
from wards.leave.cover import shortages
from wards.models import AgencyShift, Notice
from wards.setup.skills import add_skill

SHORT = ("-DDDDDD-------", *LEGAL[1:])
MONDAY = {"date": "2027-01-04", "shift": "D"}


@pytest.fixture
def client(signed_in, head):
    return signed_in(head)


@pytest.fixture
def url(period):
    return reverse("open-shifts", args=[period.pk])


def gaps(period):
    review = EditableRoster.of_draft(period).review()
    return [(str(each), each.missing) for each in open_shifts(review.snapshot, review.cells)]


def test_a_missing_rn_is_not_counted_again_as_a_missing_nurse(ward, period):
    level, day = add_skill(ward, "RN", is_level=True), ward.dayparts.first()
    ward.demands.create(day_part=day, date=jan(4), minimum=3)
    ward.demands.create(day_part=day, date=jan(4), minimum=1, skill=level)
    draw(period, SHORT)
    assert gaps(period) == [("Mon 4 Jan, Day", 2), ("Mon 4 Jan, Day, RN", 1)]

    add_agency_shift(period, None, jan(4), ward.shifts.first(), level=level)
    assert gaps(period) == [("Mon 4 Jan, Day", 2)]


def test_agency_staff_count_only_for_their_day_parts_level_and_skill(ward, period):
    rn, aide = (add_skill(ward, name, is_level=True) for name in ("RN", "Aide"))
    icu, day = add_skill(ward, "ICU", is_level=False), ward.dayparts.first()
    for skill in (rn, aide, icu):
        ward.demands.create(day_part=day, skill=skill, minimum=1, preferred=2, maximum=3)
    add_agency_shift(period, None, jan(4), ward.shifts.first(), level=rn, skill=icu)

    lines = demand_lines(ward, [jan(4), jan(5)])

    assert [(line.label, line.minimum, line.preferred, line.maximum) for line in lines] == [
        ("Day", (0, 1), (None, None), (None, None)),
        ("Day, RN", (0, 1), (1, 2), (2, 3)),
        ("Day, AI", (1, 1), (2, 2), (3, 3)),
        ("Day, ICU", (0, 1), (1, 2), (2, 3)),
        ("Night", (1, 1), (None, None), (None, None)),
    ]


def test_a_long_shift_is_offered_first_only_where_both_its_parts_are_open(ward, period):
    long = ward.shifts.create(code="L", name="Long", start=420, minutes=1400, position=2)
    long.covers.set(ward.dayparts.all())
    draw(period, ("--DDDDD-------", "N-NNNNN-------", *LEGAL[2:]))
    found = EditableRoster.of_draft(period).review().open_shifts
    assert [(each.day, each.shifts[0].key) for each in found] == [(0, "D"), (1, "L"), (1, "L")]


def test_leave_warnings_count_agency_staff(ward, period, nurse):
    ward.demands.update(minimum=2)
    leave = nurse.leave.create(first_day=jan(4), last_day=jan(5))
    add_agency_shift(period, None, jan(4), ward.shifts.first())
    assert [shortage.date for shortage in shortages(ward, [leave])[0]] == [jan(5)]


def test_filling_a_published_gap_publishes_it_and_leaves_the_old_version_alone(client, url, period):
    old = release(period, SHORT).version
    draw(period, ("-DDDDD--------", *LEGAL[1:]))
    told = Notice.objects.count()

    page = words(client.post(url, MONDAY | {"agency": "<b>Relief</b>"}, follow=True))

    new = current_publication(period).version
    assert "In the published roster No shift is open" in page
    assert "In the draft Sun 10 Jan" in page
    assert "&lt;b&gt;Relief&lt;/b&gt;" in page
    assert (new.number, new.cells, new.broken_rules) == (2, old.cells, 0)
    assert [duty.agency for duty in new.snapshot.layout.agency] == ["<b>Relief</b>"]
    assert Notice.objects.count() == told
    assert said(period.audit.first()) == (
        "Published version 2: Agency staff fill Mon 4 Jan, Day (<b>Relief</b>)"
    )
    old.refresh_from_db()
    assert not evaluate(old.snapshot.problem, old.cells).legal


def test_removing_it_opens_the_shift_again_once(client, url, period):
    release(period, SHORT)
    client.post(url, MONDAY)
    data = {"remove": AgencyShift.objects.get().pk}
    assert [client.post(url, data).status_code for _click in range(2)] == [302, 302]
    version = current_publication(period).version
    assert (version.number, version.broken_rules, version.snapshot.layout.agency) == (3, 1, ())


def test_a_double_click_adds_one_and_a_fresh_page_adds_another(client, url):
    for _click in range(2):
        client.post(url, MONDAY)
    assert AgencyShift.objects.count() == 1
    assert "have changed" in words(client.post(url, MONDAY | {"agency": "Another"}))
    client.post(url, MONDAY | {"booked-2027-01-04": "1"})
    assert AgencyShift.objects.count() == 2


@pytest.mark.parametrize(
    "wrong", [{"date": "2027-02-01"}, {"date": "x"}, {"shift": "X"}, {"agency": "x" * 61}]
)
def test_bad_input_adds_nothing(client, url, wrong):
    assert "Nothing was added" in words(client.post(url, MONDAY | wrong))
    assert not AgencyShift.objects.exists()


def test_one_that_would_count_for_nothing_is_refused(client, url, ward):
    ward.demands.update(skill=add_skill(ward, "RN", is_level=True))
    aide = {"level": add_skill(ward, "AI", is_level=True).key}
    assert "the demand for “Day” is by level. Choose a level." in words(client.post(url, MONDAY))
    assert "the ward has no demand for “Day, AI”" in words(client.post(url, MONDAY | aide))
    assert not AgencyShift.objects.exists()


def test_it_returns_only_to_a_page_of_this_site(client, url):
    assert client.post(url, MONDAY | {"next": "/wards/1/"}).url == "/wards/1/"
    assert client.post(url, MONDAY | {"next": "//example.invalid/"}).url == url


def test_the_pdf_shows_agency_staff_and_open_shifts(client, url, period):
    release(period, ("--DDDDD-------", *LEGAL[1:]))
    client.post(url, MONDAY)
    pdf = client.get(reverse("roster-pdf", args=[period.pk])).getvalue()
    text = " ".join(PdfReader(io.BytesIO(pdf)).pages[0].extract_text().split())
    assert "Agency: Day +1 Open shifts 1 " in text


def test_the_page_takes_no_more_queries_for_more_rows(client, url, ward, period):
    release(period, SHORT)
    add_agency_shift(period, None, jan(5), ward.shifts.first())
    few = queries_of(client, url)
    ward.demands.update(minimum=3)
    for day in (6, 7):
        add_agency_shift(period, None, jan(day), ward.shifts.last())
    assert queries_of(client, url) == few


def fill_all(client, url, which, **data):
    fingerprint = client.get(url).context[which].fingerprint
    return lambda: client.post(url, {"fill": fingerprint, **data}, follow=True).text


def test_all_open_shifts_are_filled_by_one_press_in_one_new_version(period, head, client, url):
    release(period, ("---DDDD-------", *LEGAL[1:]), head)
    press = fill_all(client, url, "in_published", agency="Cover Ltd")
    assert "3 agency shifts are added." in press()
    assert "Nothing more was added" in press()
    assert list(AgencyShift.objects.values_list("date", "agency")) == [
        (jan(day), "Cover Ltd") for day in (4, 5, 6)
    ]
    assert (gaps(period), current_publication(period).version.number) == ([], 2)


def test_one_long_agency_shift_fills_two_open_parts_of_a_day(ward, period, client, url):
    long = ward.shifts.create(code="L", name="Long", start=420, minutes=1440, position=2)
    long.covers.set(ward.dayparts.all())
    ward.demands.create(day_part=ward.dayparts.first(), date=jan(4), minimum=3)
    ward.demands.create(day_part=ward.dayparts.last(), date=jan(4), minimum=2)
    draw(period, LEGAL)
    assert client.get(url).context["in_draft"].lines == ["Mon 4 Jan, Long", "Mon 4 Jan, Day"]
    fill_all(client, url, "in_draft")()
    assert (gaps(period), AgencyShift.objects.count()) == ([], 2)
