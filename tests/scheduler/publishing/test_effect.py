from scheduler.models import Draft
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.changes import Change
from tests.scheduler.publishing.rosters import LEGAL, follow, release


def effect_of(period, lines, *changes):
    keys = [nurse.key for nurse in period.ward.nurses.all()]
    cells = dict(zip(keys, map(list, lines), strict=True))
    roster = EditableRoster(period, Draft(cells=cells))
    return roster.effect(Change(keys[n], day, cells[keys[n]][day], to) for n, day, to in changes)


def sentences(findings):
    return [finding.sentence for finding in findings]


def test_only_what_a_change_adds_is_held_against_it(period):
    short = ("-DDDDDD-------", *LEGAL[1:])

    effect = effect_of(period, short, (1, 0, "-"))

    assert sentences(effect.broken) == ["Mon 4 Jan, Night: 0 of 1 nurse"]
    assert sentences(effect_of(period, short, (2, 0, "D")).resolved) == [
        "Mon 4 Jan, Day: 0 of 1 nurse"
    ]


def test_a_night_on_the_last_day_must_suit_the_next_published_period(ward, period):
    ward.policies.create(kind="minimum_rest", must=True)
    release(period)
    assert effect_of(period, LEGAL, (0, 13, "N")).legal

    release(follow(period))

    (finding,) = effect_of(period, LEGAL, (0, 13, "N")).broken
    assert finding.sentence.startswith("Nurse 01, Sun 17 to Mon 18 Jan: Night, then Day")
