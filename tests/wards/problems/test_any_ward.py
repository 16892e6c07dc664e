"""Whatever state a ward is left in, its snapshot is sound."""

import datetime
import json
from decimal import Decimal

import pytest
from django.db import transaction
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers import evaluate
from solvers.checks import check_problem
from wards import calendar
from wards.capacity.cautions import cautions
from wards.models import Policy, Ward
from wards.policies import KINDS, blanks, listing
from wards.policies.goals import GOALS
from wards.problems import missing_setup, take_snapshot
from wards.problems.loading import load_facts
from wards.snapshot import Snapshot

START = datetime.date(2027, 1, 1)


class RandomWard:
    def __init__(self, random):
        self.random = random
        self.ward = Ward.objects.create(
            name="Any",
            weekend_days=self.some(range(7)),
            first_weekday=random.randrange(7),
            holiday_country=random.choice(["", "GB"]),
            paid_leave_lowers_limits=self.chance(),
            favour_least_lucky=self.chance(),
            favour_seniors=self.chance(),
            **{f"{rank}_points": random.randrange(11) for rank in ("high", "medium", "low")},
        )
        self.period = self.ward.periods.create(start=self.date(), days=random.choice([1, 3, 7, 31]))
        self.skills = [
            self.keyed(self.ward.skills, code="S", is_level=self.chance(0.7)) for _ in self.few()
        ]
        self.parts = [self.keyed(self.ward.dayparts) for _ in self.few()]
        self.shifts = [self.shift() for _ in self.few()]
        self.nurses = [self.nurse() for _ in self.few()]
        self.add_doubles_and_demand()
        self.add_policies()

    def chance(self, odds=0.5):
        return self.random.random() < odds

    def few(self):
        return range(self.random.choice([0, 1, 2, 3, 3, 4, 4, 4]))

    def some(self, items):
        return [item for item in items if self.chance()]

    def maybe(self, items):
        return self.random.choice([None, *items])

    def date(self):
        return START + datetime.timedelta(self.random.randrange(-10, 40))

    def rare_date(self):
        return self.date() if self.chance(0.25) else None

    def keyed(self, rows, **fields):
        return rows.create(name="100% <b>", archived=self.chance(0.2), **fields)

    def shift(self):
        minutes = self.random.choice([1, 390, 720, 1440])
        shift = self.keyed(
            self.ward.shifts,
            code=self.random.choice(["D", "off", "+"]),
            start=self.random.choice([0, 420, 1140, 1440]),
            minutes=minutes,
            unpaid_minutes=self.random.choice([0, 0, minutes]),
            night=self.chance(),
        )
        shift.covers.set(self.some(self.parts))
        return shift

    def nurse(self):
        random, period = self.random, self.period
        nurse = self.ward.nurses.create(
            name="Nurse",
            level=self.maybe(self.skills),
            contract_percent=random.choice([0, 50, 100, 100]),
            wage=self.maybe([0, Decimal("17.35"), Decimal("99999999.99")]),
            seniority=random.randrange(30),
            first_day=self.rare_date(),
            last_day=self.rare_date(),
            fixed_days_off=self.some(range(7)) if self.chance(0.3) else [],
            archived=self.chance(0.1),
        )
        nurse.skills.set(self.some(self.skills))
        nurse.leave.create(first_day=self.date(), last_day=self.date(), status="approved")
        cells = ["-", "gone", *(shift.key for shift in self.shifts * 4)]
        period.carryovers.create(
            nurse=nurse,
            last_days=random.choices(cells, k=random.randrange(15)),
            **{
                name: random.randrange(5)
                for name in ("contract_days", "nights", "wishes_asked", "wishes_met")
            },
        )
        for shift in self.some(self.shifts):
            nurse.restrictions.create(shift=shift, first_day=self.rare_date(), last_day=self.date())
        for first, last in self.some(calendar.weeks(period) + calendar.weekends(period)):
            shift, rank = self.maybe(self.shifts), random.choice(["high", "low"])
            period.preferences.create(
                nurse=nurse, shift=shift, first_day=first, last_day=last, rank=rank
            )
            period.requests.create(
                nurse=nurse, shift=shift, date=self.date(), wants_work=self.chance()
            )
        return nurse

    def add_doubles_and_demand(self):
        for first in self.some(self.shifts):
            for second in self.some(self.shifts):
                self.ward.doubles.create(first=first, second=second)
        for part in self.parts * 2:
            self.ward.demands.create(
                day_part=part,
                skill=self.maybe(self.skills),
                weekday=self.maybe([0]),
                minimum=self.random.randrange(3),
                preferred=self.maybe([0, 4]),
                maximum=self.maybe([0, 3]),
            )

    def add_policies(self):
        for key in self.some(GOALS):
            self.ward.objectives.create(key=key, weight=self.random.choice(["0", "0.333", "1000"]))
        policies = Policy.objects.bulk_create(
            Policy(
                ward=self.ward,
                kind=key,
                values={name: self.value(blank) for name, blank in kind.blanks.items()},
                must=self.chance(),
                weight=self.random.choice(["0.7", "1", "30"]),
                for_everyone=self.chance(0.8),
            )
            for key, kind in KINDS.items()
        )
        for policy in policies:
            if not policy.for_everyone:
                policy.nurses.set(self.some(self.nurses))

    def value(self, blank):
        match blank:
            case blanks.Number():
                return self.random.choice([blank.least, blank.default, blank.unit.most])
            case blanks.Range():
                most = blank.unit.most
                return self.random.choice([[None, 0], [1, None], [2, 2], [most, most], [0, 5]])
            case blanks.Shifts():
                return self.some(shift.key for shift in self.shifts)
            case blanks.Nurses():
                return self.some(nurse.key for nurse in self.nurses)
            case blanks.Level():
                return self.random.choice(["gone", *(skill.key for skill in self.skills)])
        return self.random.choice(list(blank.choices))


@pytest.mark.django_db
@settings(max_examples=60)
@given(st.randoms(use_true_random=True))
def test_any_ward_gives_a_sound_snapshot(random):
    with transaction.atomic():
        period = RandomWard(random).period
        snapshot, facts = take_snapshot(period), load_facts(period)
        gaps = {gap.url_name for gap in missing_setup(period.ward, period)}
        assert len(listing.scaling(facts).rows) == len(snapshot.layout.nurses)
        found = cautions(facts, is_period=True)
        topics = listing.lines_by_topic(listing.policies_of(period.ward), facts, found)
        assert sum(len(lines) for _topic, lines in topics) == len(KINDS)
        transaction.set_rollback(True)
    problem = snapshot.problem
    if not (problem.nurses and problem.shifts):
        assert gaps & {"staff", "shifts"}
        return
    check_problem(problem)
    assert Snapshot.from_data(json.loads(json.dumps(snapshot.to_data()))) == snapshot
    weights = {objective.id: Decimal(str(objective.weight)) for objective in problem.objectives}
    for rule in problem.rules:
        if not rule.hard:
            assert weights[rule.objective] * Decimal(str(rule.weight)) * 1000 % 1 == 0
    cells = ["-", *(shift.id for shift in problem.shifts)]
    roster = {nurse.id: random.choices(cells, k=problem.days) for nurse in problem.nurses}
    assert all(finding.sentence for finding in evaluate(problem, roster).findings)
