"""Asking whether words beside a name, as in "Abby Adams, Porter", are a level or a part of it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from scheduler.imports.questions import FILE
from scheduler.imports.report import Import
from scheduler.sheets.readings import StaffEntry
from wards.setup.names import folded, listed

_NAME, _LEVEL = "name", "level"
_FEWEST_FOR_A_PATTERN = 3


def settle_doubts(run: Import, members: Sequence[StaffEntry]) -> list[StaffEntry]:
    """One question for each word. Until it is answered, the word stays in the name."""
    doubted: defaultdict[str, list[str]] = defaultdict(list)
    written: dict[str, str] = {}
    for member in members:
        if member.doubt:
            word = folded(member.doubt[1])
            doubted[word].append(member.person.name)
            written.setdefault(word, member.doubt[1])
    # Levels repeat, and given names hardly do.
    names_differ = len(doubted) >= max(_FEWEST_FOR_A_PATTERN, 0.7 * sum(map(len, doubted.values())))
    are_names = names_differ and not any(member.level for member in members)
    levels = set()
    for word, names in doubted.items():
        ask = run.question_log.ask(
            FILE,
            f"name or level {word}",
            _("What is “%s”?") % written[word],
            {_NAME: _("A part of the name"), _LEVEL: _("A level")},
            detail="; ".join(listed(names)),
            suggested=_NAME if are_names else _LEVEL if len(names) > 1 else "",
        )
        if ask.meaning == _LEVEL:
            levels.add(word)
    return [
        replace(each, person=replace(each.person, name=each.doubt[0]), level=each.doubt[1])
        if each.doubt and folded(each.doubt[1]) in levels
        else each
        for each in members
    ]
