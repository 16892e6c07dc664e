"""Which of the ward's levels or further skills a staff list's words mean."""

from collections import Counter
from collections.abc import Iterable

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.imports import events
from scheduler.imports.levels import add_level, rank_new_levels
from scheduler.imports.meanings import NEW, skill_choices
from scheduler.imports.name_matching import words_of
from scheduler.imports.report import Import
from scheduler.models.imports import Spelling
from wards.models import Skill
from wards.refusal import Refusal
from wards.setup.names import folded
from wards.setup.skills import MOST_SKILLS, add_skill

_LONGEST_NAME = 40
_MOST_WORDS = 10 * MOST_SKILLS


def settle_skills(run: Import, written: Iterable[str], *, is_level: bool) -> dict[str, Skill]:
    """By the folded word. Adds those that the head nurse says are new."""
    found = list(filter(None, written))
    counts, words = Counter(map(folded, found)), {folded(word): word for word in found}
    if len(words) > _MOST_WORDS:
        raise Refusal(_("The file has more than %d different levels or skills.") % _MOST_WORDS)
    everything = list(run.ward.skills.all())
    skills = {s.key: s for s in everything if s.is_level == is_level and not s.archived}
    known = {folded(word): key for key, s in skills.items() for word in (s.code, s.name)}
    taken = {folded(word) for skill in everything for word in (skill.code, skill.name)}
    existing = skill_choices(skills.values())
    or_new = {**existing, NEW: _("A new level") if is_level else _("A new skill")}
    meant = {}
    for word, text in words.items():
        can_be_new = word not in taken and len(text) <= _LONGEST_NAME
        ask = run.question_log.ask(
            Spelling.Topic.LEVEL if is_level else Spelling.Topic.SKILL,
            word,
            text,
            or_new if can_be_new else existing,
            detail=ngettext("%d nurse", "%d nurses", counts[word]) % counts[word],
            known=known.get(word, ""),
            suggested=_likely(text, [*skills.values()], is_level=is_level)
            or ("" if skills else NEW),
        )
        if ask.meaning == NEW:
            meant[word] = add_level(run, text) if is_level else _add_skill(run, text)
            ask.memorable = False
        elif ask.meaning in skills:
            meant[word] = skills[ask.meaning]
    if is_level:
        rank_new_levels(run, [level for level in meant.values() if level.key not in skills])
    return meant


def _likely(text: str, skills: list[Skill], *, is_level: bool) -> str:
    """Such as "R.N." for RN, or "Wound" for "Wound care".

    Of levels, a mere likeness suggests only the lowest: "Nurse" is no "Senior nurse", and a
    "Student nurse" no SN.
    """
    words, letters = set(words_of(text)), _letters(text)
    initials = "".join(word[0] for word in folded(text).split())
    same = [
        skill
        for skill in skills
        if {letters, letters.removesuffix("s")} & {_letters(skill.code), _letters(skill.name)}
    ]
    alike = same or [
        skill
        for skill in skills
        if folded(skill.code) == initials or (words and words <= {*words_of(skill.name)})
    ]
    if len(alike) != 1 or (is_level and not same and alike != skills[1:][-1:]):
        return ""
    return alike[0].key


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, folded(text))) or text


def _add_skill(run: Import, name: str) -> Skill:
    run.report.changes.append(events.SkillImported(name))
    return add_skill(run.ward, name, is_level=False)
