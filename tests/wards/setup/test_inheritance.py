"""Each empty figure of the demand comes from the more general entry."""

import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.wards.policies.lines import found
from tests.wards.setup.test_demand import WEEK, set_cells
from wards.demand import EnteredNeed, Need, demand_lines, need_at


@pytest.fixture
def day(ward):
    return ward.dayparts.get(name="Day")


def week_of(ward, part="day", level=None):
    line = next(n for n in demand_lines(ward, WEEK) if (n.day_part, n.level) == (part, level))
    return list(zip(line.minimum, line.preferred, line.maximum, strict=True))


def grey(page, day, when):
    cells = (page["matrix"].fields[f"{day.pk}-0-{when}-{name}"] for name in Need._fields)
    return [cell.widget.attrs["placeholder"] for cell in cells]


def test_a_stored_monday_with_only_a_minimum_keeps_every_days_maximum(ward, period, day):
    day.demands.update(maximum=2)
    ward.demands.create(day_part=day, weekday=0, minimum=2)
    assert week_of(ward)[:2] == [(2, None, 2), (1, None, 2)]
    findings = found(period, "D", "D", "D", source="demand")
    assert [(each.rule.max, each.amount) for each in findings if each.cells] == [(2, 1)]


def test_each_figure_is_inherited_by_itself_down_to_a_date(ward, day, visit):
    ward.holidays.create(date=WEEK[0], name="One")
    page = visit("demand")
    set_cells(page, day, always_maximum="5", on0_minimum="3", holidays_preferred="4")
    page.send("dates", "dates", first_day=WEEK[0], last_day=WEEK[1], part=day.pk, maximum="6")
    assert week_of(ward)[:3] == [(3, 4, 6), (1, None, 6), (1, None, 5)]
    assert grey(page, day, 0) == [False, False, "5"]
    assert grey(page, day, "holidays") == ["1–3", False, "5"]
    (run,) = [*page["coming"], *page["past"]]
    assert run.inherited == "at least 1–3, preferred varies"


def test_an_empty_minimum_follows_later_changes(ward, day, visit):
    page = set_cells(visit("demand"), day, on5_maximum="4")
    set_cells(page, day, always_minimum="2")
    assert week_of(ward)[5] == (2, None, 4)


def test_an_inherited_limit_gives_way_and_the_page_says_so(ward, day, visit):
    cells = {"always_minimum": "3", "always_maximum": "5", "on0_minimum": "7", "on6_maximum": "2"}
    page = set_cells(visit("demand"), day, **cells)
    assert [week_of(ward)[n] for n in (0, 1, 6)] == [(7, None, 7), (3, None, 5), (2, None, 2)]
    assert page["overridden"] == [
        "Day, Anyone, Monday: “at most” rises from the usual 5 to 7 to make room.",
        "Day, Anyone, Sunday: “at least” falls from the usual 3 to 2 to fit “at most”.",
    ]


def test_an_exception_needs_a_number_that_can_take_effect(day, visit):
    page = visit("demand").send("dates", "dates", first_day=WEEK[0], part=day.pk)
    assert page.errors("dates") == {"minimum": ["Fill in at least one of the three numbers."]}
    assert page.send("dates", "dates", preferred="0").errors("dates") == {
        "preferred": ["“Preferred 0” is less than “at least 1”. Raise or clear it."]
    }


def test_an_exception_names_the_one_that_it_replaces(ward, day, visit):
    ward.demands.create(day_part=day, date=WEEK[0], minimum=3)
    page = visit("demand").send("dates", "dates", first_day=WEEK[0], part=day.pk, maximum="4")
    assert page.messages[0].endswith("at most 4. It replaces Mon 4 Jan: at least 3.")


def test_a_merged_levels_holiday_goes_on_inheriting(ward, day, levels, visit):
    ward.holidays.create(date=WEEK[1], name="One")
    ward.demands.create(day_part=day, skill=levels[0], minimum=1, maximum=2)
    ward.demands.create(day_part=day, skill=levels[0], weekday=0, minimum=3)
    ward.demands.create(day_part=day, skill=levels[1], minimum=1, maximum=3)
    ward.demands.create(day_part=day, skill=levels[1], date=WEEK[2], maximum=1)
    visit("skill", levels[0].pk).send("archiving", "archive", heir=levels[1].pk)
    assert week_of(ward, level="NA")[:4] == [(4, None, 6), (2, None, 5), (2, None, 3), (2, None, 5)]


@st.composite
def entries(draw):
    figures = sorted(draw(st.lists(st.integers(0, 9), min_size=3, max_size=3)))
    return EnteredNeed(*(draw(st.sampled_from([None, figure])) for figure in figures))


@given(st.lists(entries(), min_size=4, max_size=4))
def test_entered_limits_always_hold_and_never_contradict_each_other(chain):
    times = ["always", 0, "holidays", datetime.date(2027, 1, 4)]
    need, entered = need_at(dict(zip(times, chain, strict=True)), times), chain[-1]
    figures = [figure for figure in need if figure is not None]
    assert figures == sorted(figures)
    assert entered.minimum in (None, need.minimum)
    assert entered.maximum in (None, need.maximum)
    assert (need.maximum is None) == all(each.maximum is None for each in chain)
