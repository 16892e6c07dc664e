"""Write made-up wards whose shapes differ from the published cases, as problem files.

python -m benchmarks.shapes FOLDER [--per-shape 1] [--seed 0]
"""

import argparse
import json
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from solvers.formats import problem_to_data
from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.rules import Cover, Pair, Pattern, Rule, Run, Score, Spread, Total

SHIFTS = (Shift(id="E", minutes=450), Shift(id="L", minutes=480), Shift(id="N", minutes=600))
SHARE_ON_SHIFT = {"E": 0.25, "L": 0.2, "N": 0.13}
FULL_WEEK_MINUTES = 2250
COMFORT, WISHES, FAIRNESS = "comfort", "wishes", "fairness"

R = TypeVar("R", bound=Rule)


@dataclass(frozen=True, kw_only=True)
class Shape:
    nurses: int
    weeks: int = 4
    skills: int = 0
    soft: bool = False
    """Whether cover, hours and runs may be broken at a price."""
    teams: bool = False
    """Whether it has pairs and spreads."""
    doubles: bool = False


SHAPES = {
    "mostly-soft": Shape(nurses=30, soft=True),
    "many-skills": Shape(nurses=40, skills=6),
    "eight-weeks": Shape(nurses=30, weeks=8),
    "pairs-spreads": Shape(nurses=24, teams=True),
    "doubles": Shape(nurses=20, skills=2, doubles=True),
    "everything": Shape(nurses=36, weeks=6, skills=3, soft=True, teams=True, doubles=True),
}


def shaped_ward(name: str, seed: int) -> Problem:
    ward = _Ward(SHAPES[name], random.Random(f"{name} {seed}"))
    return Problem(
        name=f"{name} {seed} (made up)",
        days=ward.days,
        shifts=SHIFTS,
        same_day=(("E", "L"),) if ward.shape.doubles else (),
        skills=ward.skills,
        nurses=ward.nurses,
        objectives=tuple(Objective(id=goal, sense="min") for goal in (COMFORT, WISHES, FAIRNESS)),
        rules=(*ward.cover(), *ward.sequences(), *ward.people(), *ward.teams()),
    )


class _Ward:
    def __init__(self, shape: Shape, chance: random.Random) -> None:
        self.shape, self.chance, self.days = shape, chance, 7 * shape.weeks
        self.skills = tuple(f"S{number + 1}" for number in range(shape.skills))
        self.nurses = tuple(map(self._nurse, range(shape.nurses)))
        self.weekends = tuple((day, day + 1) for day in range(5, self.days, 7))

    def _nurse(self, number: int) -> Nurse:
        skills: tuple[str, ...] = ()
        if self.skills:
            own = self.skills[number % len(self.skills)]
            skills = tuple(dict.fromkeys((own, *self.chance.sample(self.skills, 2))))
        history = self.chance.choice(["--", "--", "-E", "EE", "EL", "L-", "-N"])
        return Nurse(id=f"n{number + 1:02}", skills=skills, history=tuple(history))

    def _firm(self, rule: R, weight: float) -> R:
        """Hard, except in a ward of soft rules."""
        return replace(rule, objective=COMFORT, weight=weight) if self.shape.soft else rule

    def cover(self) -> Iterator[Rule]:
        for shift, share in SHARE_ON_SHIFT.items():
            for skill in self.skills or (None,):
                for weekday in range(7):
                    mean = share * self.shape.nurses / max(1, self.shape.skills)
                    wanted = int(mean + self.chance.random())
                    days = tuple(range(weekday, self.days, 7))
                    rule = Cover(period=shift, skill=skill, days=days)
                    yield self._firm(replace(rule, min=min(wanted, int(mean))), 100)
                    yield replace(rule, min=wanted, max=wanted + 1, objective=COMFORT, weight=30)

    def sequences(self) -> Iterator[Rule]:
        yield Pattern(sequence=(("N",), ("E", "L")))
        yield self._firm(Pattern(sequence=(("L",), ("E",))), 25)
        yield self._firm(Run(max=5), 30)
        yield self._firm(Run(of=("N",), max=3), 20)
        yield self._firm(Pattern(sequence=(("N",), ("off",), ("work",))), 15)
        yield Run(min=2, objective=COMFORT, weight=10)
        yield Run(of=("off",), min=2, max=4, objective=COMFORT, weight=8)
        saturdays = tuple(saturday for saturday, _ in self.weekends)
        for half in ((("work",), ("off",)), (("off",), ("work",))):
            yield Pattern(sequence=half, days=saturdays, objective=COMFORT, weight=12)
        most = (self.shape.weeks + 1) // 2
        yield Total(unit="blocks", blocks=self.weekends, max=most, objective=COMFORT, weight=20)
        if self.shape.doubles:
            yield self._firm(Total(of=("E+L",), max=self.shape.weeks), 20)
            yield Pattern(sequence=(("E+L",), ("work",)), objective=COMFORT, weight=6)

    def people(self) -> Iterator[Rule]:
        for nurse in self.nurses:
            who, chance = (nurse.id,), self.chance
            due = round(FULL_WEEK_MINUTES * self.shape.weeks * chance.choice([1, 1, 0.8, 0.6]))
            yield self._firm(Total(nurses=who, unit="minutes", min=due - 900, max=due + 300), 0.05)
            if chance.random() < 0.3:
                first = chance.randrange(2, self.days - 3)
                yield Total(nurses=who, days=tuple(range(first, first + 3)), max=0)
            for day in chance.sample(range(self.days), 2 * self.shape.weeks):
                of, weight = (chance.choice(["work", "work", "E", "L", "N"]),), chance.randint(1, 9)
                yield Score(nurses=who, of=of, days=(day,), objective=WISHES, weight=weight)
            for skill in nurse.skills[1:]:
                yield Score(nurses=who, unit="shifts", skill=skill, objective=WISHES, weight=2)

    def teams(self) -> Iterator[Rule]:
        if not self.shape.teams:
            return
        ids = [nurse.id for nurse in self.nurses]
        for _ in range(len(ids) // 8):
            novice, first, second, *mentors = self.chance.sample(ids, 6)
            yield Pair(nurses=(novice, *mentors), mode="together", objective=COMFORT, weight=5)
            yield self._firm(Pair(nurses=(first, second), mode="apart"), 15)
        yield self._firm(Spread(of=("N",), max=4), 40)
        yield Spread(of=("N",), max=1, objective=FAIRNESS, weight=25)
        yield Spread(unit="blocks", blocks=self.weekends, objective=FAIRNESS, weight=25)


def write_problem(problem: Problem, file: Path) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(json.dumps(problem_to_data(problem)) + "\n", encoding="utf-8")


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.shapes", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--per-shape", type=int, default=1)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args(arguments)
    for name in SHAPES:
        for seed in range(options.seed, options.seed + options.per_shape):
            write_problem(shaped_ward(name, seed), options.folder / f"{name}-{seed}.json")


if __name__ == "__main__":
    main()
