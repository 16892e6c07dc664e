"""Write made-up wards by the recipe of Jafari and Salmasi (2015), as problem files.

    python -m benchmarks.milad_instances FOLDER [--per-class 20] [--seed 0]

The paper draws leave for every day with even odds, which puts the 162 hours out of reach. Here
half the nurses get one or two days.
"""

import argparse
import datetime
import json
import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from solvers.formats import problem_to_data
from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.rules import Cover, Pattern, Rule, Run, Score, Total

SIZE_CLASSES = {"small": range(1, 11), "medium": range(11, 31), "large": range(31, 61)}
MOST_DEMAND = 15
DAYS = 28
SUNDAYS = range(6, DAYS, 7)
WEEKEND_WEIGHT = 0.333
SHIFTS = (
    Shift(id="M", name="Morning", start="07:00", minutes=390, covers=("morning",)),
    Shift(id="E", name="Evening", start="13:00", minutes=390, covers=("evening",)),
    Shift(id="N", name="Night", start="19:00", minutes=750, covers=("night",)),
    Shift(id="L", name="Long", start="07:00", minutes=750, covers=("morning", "evening")),
)
LABOUR_RULES = (
    Total(label="Two Sundays off", of=("off",), days=tuple(SUNDAYS), min=2),
    Pattern(label="Rest after a night", sequence=(("N",), ("work",))),
    Run(label="No three long shifts in a row", of=("L",), max=2),
    Run(label="No five working days in a row", max=4),
    Total(label="Hours", unit="minutes", min=162 * 60, max=182 * 60),
)


def staff_needed(morning: int, evening: int, night: int) -> int:
    """Each nurse works two Sundays of four at most, so a Sunday's staff is needed twice."""
    return 2 * (max(morning, evening) + night)


def milad_ward(*, morning: int, evening: int, night: int, seed: int) -> Problem:
    """A ward with this demand and the fewest nurses that the paper's formula allows."""
    chance = random.Random(seed)
    nurses = _nurses(staff_needed(morning, evening, night), chance)
    demand = {"morning": morning, "evening": evening, "night": night}
    return Problem(
        name=f"Made-up ward of {len(nurses)} nurses",
        start=datetime.date(2027, 1, 4),
        days=DAYS,
        shifts=SHIFTS,
        nurses=nurses,
        objectives=(
            Objective(id="weekends", sense="max", weight=WEEKEND_WEIGHT),
            Objective(id="shifts", sense="max", weight=round(1 - WEEKEND_WEIGHT, 3)),
        ),
        rules=(
            *(Cover(period=period, min=least) for period, least in demand.items()),
            *LABOUR_RULES,
            *(replace(rule, nurses=(n.id,)) for n in nurses for rule in _requests(chance)),
        ),
    )


def milad_wards(per_class: int, seed: int) -> Iterator[tuple[str, Problem]]:
    """Wards of each of the paper's three size classes, with a name for each."""
    chance = random.Random(seed)
    for size_class, sizes in SIZE_CLASSES.items():
        for number in range(1, per_class + 1):
            morning = evening = night = 0
            while staff_needed(morning, evening, night) not in sizes:
                morning, evening, night = (chance.randint(1, MOST_DEMAND) for _ in range(3))
            ward_seed = chance.getrandbits(32)
            ward = milad_ward(morning=morning, evening=evening, night=night, seed=ward_seed)
            yield f"{size_class}-{number:02}", ward


def _nurses(count: int, chance: random.Random) -> tuple[Nurse, ...]:
    """Histories are drawn until half the nurses may work the first day, as it needs."""
    while True:
        histories = [_history(chance) for _ in range(count)]
        if 2 * sum(map(_must_rest, histories)) <= count:
            return tuple(
                Nurse(id=f"n{number:02}", name=f"Nurse {number:02}", history=history)
                for number, history in enumerate(histories, 1)
            )


def _history(chance: random.Random) -> tuple[str, ...]:
    while True:
        worked, long, night = chance.randint(0, 4), chance.randint(0, 2), chance.randint(0, 1)
        # The last day cannot be both a night and a long shift.
        if worked >= max(long, night) and not (long and night):
            return ("-", *"M" * (worked - long - night), *"L" * long, *"N" * night)


def _must_rest(history: Sequence[str]) -> bool:
    return history[-1] == "N" or len(history) > 4


def _requests(chance: random.Random) -> Iterator[Rule]:
    if chance.random() < 0.5:
        days = sorted(chance.sample(range(DAYS), chance.randint(1, 2)))
        yield Total(label="Leave", days=tuple(days), max=0)
    for sunday, liking in zip(SUNDAYS, chance.sample([7, 7, 3, 1], 4), strict=True):
        yield Score(of=("off",), days=(sunday,), objective="weekends", weight=liking)
        week = tuple(range(sunday - 6, sunday + 1))
        for shift, weight in zip(SHIFTS, chance.sample([7, 3, 1, 1], 4), strict=True):
            yield Score(of=(shift.id,), days=week, objective="shifts", weight=weight)


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        description="Write made-up wards like those of Milad Hospital."
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--per-class", type=int, default=20, help="wards in each size class")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args(arguments)
    try:
        options.folder.mkdir(parents=True, exist_ok=True)
        for name, ward in milad_wards(options.per_class, options.seed):
            path = options.folder / f"{name}.json"
            path.write_text(json.dumps(problem_to_data(ward)), encoding="utf-8")
            print(f"{path}: {len(ward.nurses)} nurses")
    except OSError as error:
        parser.error(f"cannot write to {options.folder}: {error.strerror}")


if __name__ == "__main__":
    main()
