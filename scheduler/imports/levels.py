"""How an import's new levels rank, and which level goes to nurses who come without one.

A level lets a nurse fill the places of those below it, so neither is ever guessed.
"""

from collections.abc import Sequence
from itertools import pairwise

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.imports import events
from scheduler.imports.meanings import NEW
from scheduler.imports.questions import FILE, key_of
from scheduler.imports.report import Import
from scheduler.models.imports import Spelling
from wards.models import Nurse, Skill
from wards.setup.names import folded, listed
from wards.setup.skills import add_skill, levels_of

_USUAL_LEVEL = "level"


def answer_for_usual_level(level: Skill) -> dict[str, str]:
    """For an upload whose sender has said already which level its new nurses have."""
    return {key_of(FILE, _USUAL_LEVEL): level.key}


def rank_new_levels(run: Import, new: Sequence[Skill]) -> None:
    """The ward's own levels keep their order. Until all is answered, the new ones are lowest."""
    old = [level for level in levels_of(run.ward) if level not in new]
    if not new or len(old) + len(new) == 1:
        return
    if any(ask.basis == "open" for ask in run.question_log.asks):
        # Its answer may change which levels there are to rank.
        return
    ranks = {level: _ask_rank(run, level, old, new) for level in new}
    if not all(ranks.values()):
        return
    ranked = list(old)
    for level in sorted(new, key=ranks.__getitem__):
        if twin := next((each for each in ranked if ranks.get(each) == ranks[level]), None):
            fault = _("“%(first)s” and “%(second)s” have the same rank. Give each its own.")
            run.report.faults.append(fault % {"first": twin.name, "second": level.name})
            return
        ranked.insert(ranks[level] - 1, level)
    for position, level in enumerate(ranked):
        level.position = position
    Skill.objects.bulk_update(ranked, ["position"])


def report_ranking(run: Import, levels_before: int) -> None:
    names = [level.name for level in levels_of(run.ward)]
    if len(names) > max(levels_before, 1) and not (run.question_log.pending or run.report.faults):
        run.report.changes.append(events.LevelsRankedByImport(tuple(names)))


def _ask_rank(run: Import, level: Skill, old: Sequence[Skill], new: Sequence[Skill]) -> int:
    """From 1 for the highest; 0 while there is no answer."""
    count = len(old) + len(new)
    labels = {rank: str(rank) for rank in range(1, count + 1)}
    labels |= {1: _("1: the highest"), count: _("%d: the lowest") % count}
    if len(new) == 1:
        for rank, (above, below) in enumerate(pairwise(old), 2):
            words = {"rank": rank, "above": above.name, "below": below.name}
            labels[rank] = _("%(rank)d: between %(above)s and %(below)s") % words
    detail = _("A nurse can fill a place at a lower level, but never at a higher one.")
    if old:
        names = ", ".join(each.name for each in old)
        detail += " " + _("The ward has, highest first: %s.") % names
    # A rank means something else among other levels, so it is then asked for again.
    word = repr(("rank", level.name, [each.name for each in (*old, *new)]))
    choices = {str(rank): label for rank, label in labels.items()}
    question = _("Where does “%s” rank?") % level.name
    return int(run.question_log.ask(FILE, word, question, choices, detail=detail).meaning or 0)


def give_levels(run: Import, nurses: Sequence[Nurse], *, in_doubt: bool = False) -> bool:
    """Sets, without saving, the level of nurses who have none. False while that is unanswered.

    A ward's only level needs no question, unless it is `in_doubt` whether all belong to it.
    """
    levels = {level.key: level for level in levels_of(run.ward)}
    if not levels or not nurses:
        return True
    lowest = list(levels)[-1]
    present = [nurse.name for nurse in nurses if not (nurse.pk and nurse.archived)]
    chosen = lowest
    if any(
        ask.topic == Spelling.Topic.LEVEL and ask.basis == "open" for ask in run.question_log.asks
    ):
        # It is not known yet who has none.
        chosen = ""
    elif present and (in_doubt or len(levels) > 1):
        choices = {key: level.name for key, level in levels.items()}
        if spare := in_doubt and _spare_name(run):
            choices[NEW] = _("A new level, “%s”") % spare
        question = ngettext(
            "Level of the nurse without one", "Level of the nurses without one", len(present)
        )
        detail = "; ".join(listed(present))
        chosen = run.question_log.ask(FILE, _USUAL_LEVEL, question, choices, detail=detail).meaning
        if spare and chosen == NEW:
            levels[NEW] = add_level(run, spare)
            rank_new_levels(run, [levels[NEW]])
    for nurse in nurses:
        nurse.level = levels[chosen or lowest]
    return bool(chosen)


def add_level(run: Import, name: str) -> Skill:
    """The lowest for now. Nurses who had no level still have none, until `give_levels`."""
    without = list(run.ward.nurses.filter(level=None).values_list("pk", flat=True))
    level = add_skill(run.ward, name, is_level=True)
    Nurse.objects.filter(pk__in=without).update(level=None)
    run.report.changes.append(events.LevelImported(name))
    return level


def _spare_name(run: Import) -> str:
    name = _("Other staff")
    return "" if folded(name) in {folded(skill.name) for skill in run.ward.skills.all()} else name
