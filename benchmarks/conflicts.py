"""Time the explaining of impossible months: `python -m benchmarks.conflicts [--nurses 60]`.

The ward is made up: 31 days, three shifts, two levels, the usual rules on rest and hours, and a
week's leave for every sixth nurse. Each case adds one local conflict to it. The time is that of
`solve`, from the problem to the conflict, so it includes proving that there is no roster.
"""

import argparse
import datetime
import random
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from solvers import solve
from solvers.diagnosis import instant_conflicts
from solvers.methods import SOLVERS
from solvers.pins import with_pins
from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.roster import Place
from solvers.rules import Cover, Pair, Pattern, Rule, Run, Score, Total

DAYS, SUNDAY = 31, 16
SHIFTS = (Shift(id="E", minutes=450), Shift(id="L", minutes=480), Shift(id="N", minutes=600))
NURSES_PER_PLACE = {"E": 9, "L": 10, "N": 15}
PASTS = (("-", "E"), ("L", "-"), ("-", "-"), ("E", "L"), ("N", "N"), ("E", "E"))


def made_up_ward(size: int) -> Problem:
    chance = random.Random(size)
    nurses = tuple(
        Nurse(
            id=f"n{n:02}", skills=("NA",) if n % 2 else ("RN", "NA"), history=chance.choice(PASTS)
        )
        for n in range(size)
    )
    weekends = tuple((day, day + 1) for day in range(1, DAYS - 1, 7))
    rules: list[Rule] = [
        Cover(period=shift, skill=level, min=size // share)
        for shift, share in NURSES_PER_PLACE.items()
        for level in ("RN", "NA")
    ]
    rules += [
        Pattern(label="rest after nights", sequence=(("N",), ("E", "L"))),
        Pattern(label="11 hours' rest", sequence=(("L",), ("E",))),
        Run(max=5),
        Run(of=("N",), max=3),
        Total(unit="minutes", min=100 * 60, max=180 * 60),
        Total(unit="blocks", blocks=weekends, max=4),
    ]
    for number, nurse in enumerate(nurses):
        wished = tuple(chance.sample(range(DAYS), 3))
        rules.append(Score(nurses=(nurse.id,), days=wished, objective="wishes"))
        if number % 6 == 5:
            first = chance.choice([2, 5, 21, 24])
            rules += _leave([nurse], range(first, first + 7))
    return Problem(
        name=f"{size} nurses (made up)",
        start=datetime.date(2027, 1, 1),
        days=DAYS,
        shifts=SHIFTS,
        skills=("RN", "NA"),
        nurses=nurses,
        objectives=(Objective(id="wishes", sense="min"),),
        rules=tuple(rules),
    )


def _leave(nurses: Sequence[Nurse], days: Iterable[int]) -> list[Rule]:
    away = tuple(days)
    return [Total(label="leave", nurses=(nurse.id,), days=away, max=0) for nurse in nurses]


def _with(ward: Problem, *rules: Rule) -> Problem:
    return replace(ward, rules=(*ward.rules, *rules))


def _places(ward: Problem, shifts: Iterable[str]) -> int:
    return sum(2 * (len(ward.nurses) // NURSES_PER_PLACE[shift]) for shift in shifts)


def too_few_on_a_date(ward: Problem) -> Problem:
    return _with(ward, *_leave(ward.nurses[_places(ward, "ELN") - 1 :], [SUNDAY]))


def too_few_of_a_level(ward: Problem) -> Problem:
    senior = [nurse for nurse in ward.nurses if "RN" in nurse.skills]
    return _with(ward, *_leave(senior[_places(ward, "ELN") // 2 - 1 :], [SUNDAY]))


def rest_after_nights(ward: Problem) -> Problem:
    """Each of two days can be staffed, but Saturday's nights leave Sunday one nurse short."""
    there = _places(ward, "ELN") + 2
    nights = there - _places(ward, "EL") + 1
    return _with(
        ward,
        *_leave(ward.nurses[there:], [SUNDAY]),
        Cover(period="N", days=(SUNDAY - 1,), min=nights),
        Total(
            nurses=tuple(n.id for n in ward.nurses[there:]), days=(SUNDAY - 1,), of=("N",), max=0
        ),
    )


def six_days_without_relief(ward: Problem) -> Problem:
    """A sixth of those present must be off on each day, and one too few can be."""
    there = (_places(ward, "ELN") * 6 - 1) // 5
    return _with(ward, *_leave(ward.nurses[there:], range(SUNDAY - 3, SUNDAY + 3)))


def pin_on_leave(ward: Problem) -> Problem:
    away = _with(ward, *_leave(ward.nurses[:1], [SUNDAY]))
    return with_pins(away, {Place(ward.nurses[0].id, SUNDAY): "E"})


def hours_out_of_reach(ward: Problem) -> Problem:
    """Twelve days are left, which are enough only without a day off and on nights throughout."""
    return _with(ward, *_leave(ward.nurses[-2:-1], range(12, DAYS)))


def preceptors_away(ward: Problem) -> Problem:
    trainee, *preceptors = ward.nurses[:3]
    together = Pair(mode="together", nurses=tuple(nurse.id for nurse in ward.nurses[:3]))
    away = _with(ward, together, *_leave(preceptors, [SUNDAY]))
    return with_pins(away, {Place(trainee.id, SUNDAY): "L"})


CASES: tuple[Callable[[Problem], Problem], ...] = (
    too_few_on_a_date,
    too_few_of_a_level,
    pin_on_leave,
    rest_after_nights,
    preceptors_away,
    hours_out_of_reach,
    six_days_without_relief,
)


def measure(name: str, problem: Problem, solver: str, workers: int) -> str:
    began = time.perf_counter()
    instant = bool(list(instant_conflicts(problem)))
    checks = f"{1000 * (time.perf_counter() - began):.0f} ms, {'found' if instant else 'nothing'}"
    result = solve(problem, solver, time_limit=60, workers=workers)
    size = len(result.conflict.requirements) if result.conflict else result.status
    irreducible = "yes" if result.conflict and result.conflict.irreducible else "no"
    return f"| {name} | {checks} | {result.seconds:.1f} s | {size} | {irreducible} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nurses", type=int, default=60)
    parser.add_argument("--solver", choices=list(SOLVERS), default="auto")
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--case", choices=[case.__name__ for case in CASES], action="append")
    options = parser.parse_args()
    ward = made_up_ward(options.nurses)
    print("| conflict | instant checks | explained in | entries | irreducible |")
    print("|---|---|---|---|---|")
    for case in CASES:
        if not options.case or case.__name__ in options.case:
            name = case.__name__.replace("_", " ")
            print(measure(name, case(ward), options.solver, options.workers), flush=True)


if __name__ == "__main__":
    main()
