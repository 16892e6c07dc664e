"""Levels and further skills. Either a ward has no levels, or every nurse has one."""

from django.db.models import Max, QuerySet
from django.utils.translation import gettext as _

from wards.models import Skill, Ward
from wards.refusal import Refusal
from wards.setup.names import folded
from wards.setup.needs import hand_over_demand

MOST_SKILLS = 30


def levels_of(ward: Ward) -> QuerySet[Skill]:
    """Highest first."""
    return ward.skills.filter(archived=False, is_level=True)


def further_skills_of(ward: Ward) -> QuerySet[Skill]:
    return ward.skills.filter(archived=False, is_level=False)


def add_skill(ward: Ward, name: str, code: str = "", *, is_level: bool) -> Skill:
    skill = Skill(ward=ward, name=name, code=code or free_code(ward, name), is_level=is_level)
    bring_into_use(skill)
    return skill


def bring_into_use(skill: Skill) -> None:
    """Save a new or an archived skill as the lowest. A first level goes to every nurse."""
    ward = skill.ward
    if ward.skills.filter(archived=False).count() >= MOST_SKILLS:
        raise Refusal(_("A ward has at most %d levels and skills.") % MOST_SKILLS)
    skill.archived = False
    skill.position = (ward.skills.aggregate(last=Max("position"))["last"] or 0) + 1
    skill.save()
    if skill.is_level:
        ward.nurses.filter(level=None).update(level=skill)


def free_code(ward: Ward, name: str) -> str:
    """The name's initials, or the start of a single word, numbered if that is taken."""
    words = "".join(char if char.isalnum() else " " for char in name).split() or ["L"]
    stem = "".join(word[0] for word in words).upper()[:3]
    if len(words) == 1:
        # Three letters of "Assistant" would be an insult beside every name.
        stem = words[0].upper()[: 3 if len(words[0]) <= 3 else 2]
    taken = {folded(code) for code in ward.skills.values_list("code", flat=True)}
    candidates = (stem, *(f"{stem}{number}" for number in range(2, len(taken) + 2)))
    return next(code for code in candidates if folded(code) not in taken)


def move_level(level: Skill, steps: int) -> None:
    levels = list(levels_of(level.ward))
    place = max(0, levels.index(level) + steps)
    levels.remove(level)
    levels.insert(place, level)
    for position, each in enumerate(levels):
        each.position = position
    Skill.objects.bulk_update(levels, ["position"])


def archive_skill(skill: Skill, heir: Skill | None, *, keep_demand: bool) -> None:
    """A level's nurses, and if wanted its demand, go to `heir`: None only for the last level."""
    if skill.is_level:
        skill.nurses.update(level=heir)
        skill.ward.agency_shifts.filter(level=skill).update(level=heir)
        if keep_demand:
            hand_over_demand(skill, heir)
    skill.ward.demands.filter(skill=skill).delete()
    skill.archived = True
    skill.save(update_fields=["archived"])
