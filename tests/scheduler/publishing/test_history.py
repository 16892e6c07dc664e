import datetime

from django.template.loader import render_to_string
from django.urls import reverse

from scheduler.overview.periods import start_period
from scheduler.publishing.warnings import history_warning
from tests.scheduler.publishing.rosters import (
    LEGAL,
    SWAPPED_LATE,
    follow,
    last_days,
    release,
    words,
)
from wards.problems import take_snapshot


def counts(period, *names):
    return list(period.carryovers.order_by("nurse").values_list(*names))


def test_a_new_period_takes_last_days_and_counts_from_the_published_one(period, nurse):
    period.ward.holidays.create(date=datetime.date(2027, 1, 6), name="Epiphany")
    for day in (5, 12, 13):
        period.requests.create(nurse=nurse, date=datetime.date(2027, 1, day))
    version = release(period).version
    following = follow(period)
    assert last_days(following) == list(LEGAL)
    assert following.history_source.version == version
    assert counts(following, "contract_days", "nights", "weekends", "holidays") == [
        (14, 0, 1, 1),
        (14, 7, 1, 1),
        (14, 0, 1, 0),
        (14, 7, 1, 0),
    ]
    assert counts(following, "wishes_asked", "wishes_met")[0] == (3, 2)
    assert take_snapshot(following).problem.nurses[3].history == tuple(LEGAL[3])


def test_it_waits_with_a_warning_until_the_period_before_is_published(period):
    following = follow(period)
    assert (last_days(following), history_warning(following).kind) == ([], "unpublished")
    release(period)
    assert (last_days(following), history_warning(following)) == (list(LEGAL), None)


def test_last_days_reach_through_short_periods_to_typed_ones(ward, nurse):
    first = ward.periods.create(start=datetime.date(2027, 1, 4), days=5)
    first.carryovers.create(nurse=nurse, last_days=list("NN"))
    release(first, ["DDD--", "N----"])
    second = follow(first, 4)
    release(second, ["-D-D", "--NN"])
    assert last_days(follow(second))[:2] == ["NNDDD---D-D", "N------NN"]


def test_after_a_gap_only_the_counts_carry_over_and_after_a_year_nothing(period):
    release(period)
    june, next_june = (
        start_period(period.ward, None, datetime.date(year, 6, 1), datetime.date(year, 6, 30))
        for year in (2027, 2028)
    )
    assert counts(june, "last_days", "nights") == [([], 0), ([], 7), ([], 0), ([], 7)]
    assert history_warning(june) is None
    assert not next_june.carryovers.exists()


def test_wishes_count_over_the_last_three_periods_only(period, nurse):
    for _number in range(4):
        period.requests.create(nurse=nurse, date=period.end)
        release(period)
        period = follow(period)
    assert counts(period, "contract_days", "wishes_asked", "wishes_met")[0] == (56, 3, 3)


def test_changed_last_days_warn_on_three_pages_until_they_are_taken(period, head, signed_in):
    release(period)
    following, client = follow(period), signed_in(head)
    version = release(period, SWAPPED_LATE).version
    assert last_days(following) == list(LEGAL)
    table = reverse("last-days", args=[following.pk])
    pages = [reverse("ward", args=[period.ward_id]), reverse("publish", args=[following.pk]), table]
    warning = "was published again with different last days"
    assert [warning in words(client.get(page)) for page in pages] == [True] * 3
    assert "Nurse 01 Sun 17 Jan - N Nurse 04 Sun 17 Jan N -" in words(client.get(table))

    assert client.post(table, {"keep": "published", "next": pages[0]}).url == pages[0]
    assert last_days(following) == list(SWAPPED_LATE)
    following.refresh_from_db()
    assert following.history_source.version == version
    assert [warning in words(client.get(page)) for page in pages] == [False] * 3


def test_taking_the_days_never_leads_to_another_site(period, head, signed_in):
    url = reverse("last-days", args=[period.pk])
    assert signed_in(head).post(url, {"keep": "published", "next": "//other.invalid/"}).url == url


def test_the_warning_goes_when_the_change_is_taken_back(period):
    release(period)
    following = follow(period)
    release(period, SWAPPED_LATE)
    release(period)
    assert history_warning(following) is None


def test_a_change_before_the_last_days_only_refreshes_the_counts(ward):
    period = ward.periods.create(start=datetime.date(2027, 1, 4), days=15)
    release(period, ["-" + LEGAL[0]])
    following = follow(period)
    release(period, ["N" + LEGAL[0]])
    assert history_warning(following) is None
    assert counts(following, "nights")[0] == (1,)


def test_typed_days_that_agree_give_way_to_the_published_ones(period, nurse):
    following = follow(period)
    following.carryovers.create(nurse=nurse, last_days=list("--"))
    release(period)
    assert (last_days(following), history_warning(following)) == (list(LEGAL), None)


def test_typed_days_that_differ_stay_until_someone_chooses(period, nurse, head, signed_in):
    following = follow(period)
    following.carryovers.create(nurse=nurse, last_days=list("DD"))
    release(period)
    assert last_days(following) == ["DD", *LEGAL[1:]]
    assert history_warning(following).kind == "typed"

    client, url = signed_in(head), reverse("last-days", args=[following.pk])
    client.post(url, {"keep": "typed"})
    assert (last_days(following)[0], history_warning(following)) == ("DD", None)

    release(period, SWAPPED_LATE)
    assert history_warning(following).kind == "typed"
    client.post(url, {"keep": "published"})
    assert (last_days(following), history_warning(following)) == (list(SWAPPED_LATE), None)


def test_the_partial_renders_nothing_when_all_is_well(period, django_assert_num_queries):
    release(period)
    following = follow(period)
    with django_assert_num_queries(2):
        assert render_to_string("publishing/history_warning.html", {"period": following}) == ""
