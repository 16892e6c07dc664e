import pytest

from scheduler.options.axes import TradeOffAxis
from scheduler.options.job import Options
from scheduler.options.wording import compared, only_one

POINTS = TradeOffAxis("wishes", "Points for wishes", "", "points", ("points",), out_of=9)
HOURS = TradeOffAxis("hours", "Hours off target", "", "hours", ("contract",))


@pytest.mark.parametrize("others", [(), (HOURS,)])
@pytest.mark.parametrize("proved", [True, False])
def test_only_a_proof_leaves_out_that_a_longer_search_may_find_more(others, proved):
    _headline, sentence = only_one(Options(outcome="found", others=others, proved=proved))
    assert ("A longer search may" in sentence) is not proved


def test_compare_gives_wishes_in_place_of_points_and_the_unit_of_hours():
    weekends = TradeOffAxis("weekend_points", "Points", "", "points", ("weekend_points",), out_of=4)
    unwished = TradeOffAxis("shift_points", "Points", "", "points", ("shift_points",))
    first = {"wishes": 1200, "wishes:met": 7, "weekend_points:met": 4, "hours": 314}
    second = {"wishes": 1150, "wishes:met": 8, "weekend_points:met": 3, "hours": 7.5}
    figures = compared([POINTS, weekends, unwished, HOURS], first, second)
    assert [(each.name, each.first_text, each.second_text) for each in figures] == [
        ("Wishes met, of 9", "7", "8"),
        ("Weekend wishes met, of 4", "4", "3"),
        ("Hours off target", "314 h", "7.5 h"),
    ]
