"""Levels and further skills."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _

from wards.events import Event
from wards.models import Skill, Ward
from wards.policies import KINDS, active_policies
from wards.setup import events
from wards.setup.forms.skills import SkillArchiveForm, SkillForm
from wards.setup.skills import bring_into_use, further_skills_of, levels_of, move_level
from wards.setup.views.editing import chosen, done, editor, save_any, sent, ward_to_edit


@editor
def skills(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_to_edit(request, ward_id)
    new_level = SkillForm(Skill(ward=ward, is_level=True), sent(request, "level"))
    new_skill = SkillForm(Skill(ward=ward, is_level=False), sent(request, "skill"))
    if (changes := _press(request, ward) or save_any(new_level, new_skill)) is not None:
        return done(request, ward, changes)
    at_level = Count("nurses", filter=Q(nurses__archived=False))
    holding = Count("holders", filter=Q(holders__archived=False))
    context = {
        "ward": ward,
        "levels": levels_of(ward).annotate(staff=at_level).order_by("position", "pk"),
        "further": further_skills_of(ward).annotate(staff=holding).order_by("position", "pk"),
        "archived": ward.skills.filter(archived=True),
        "new_level": new_level,
        "new_skill": new_skill,
    }
    return render(request, "setup/skills.html", context)


def _press(request: HttpRequest, ward: Ward) -> list[Event]:
    for button, steps in (("up", -1), ("down", 1)):
        if level := chosen(request, button, levels_of(ward)):
            move_level(level, steps)
            return [events.LevelsRanked(tuple(map(str, levels_of(ward))))]
    if skill := chosen(request, "restore", ward.skills.filter(archived=True)):
        bring_into_use(skill)
        return [(events.LevelRestored if skill.is_level else events.SkillRestored)(skill.name)]
    return []


@editor
def skill_page(request: HttpRequest, ward_id: int, skill_id: int) -> HttpResponse:
    ward = ward_to_edit(request, ward_id)
    skill = get_object_or_404(ward.skills, pk=skill_id)
    form = SkillForm(skill, sent(request, "save"))
    archiving = SkillArchiveForm(skill, sent(request, "archive"))
    if (changes := save_any(form, archiving)) is not None:
        if archiving.is_bound:
            _warn_of_policies(request, skill)
        return done(request, ward, changes, reverse("skills", args=[ward.pk]))
    context = {"ward": ward, "skill": skill, "form": form, "archiving": archiving}
    return render(request, "setup/skill.html", context)


def _warn_of_policies(request: HttpRequest, skill: Skill) -> None:
    for policy in active_policies(skill.ward):
        if policy.values.get("level") == skill.key:
            text = _(
                "The policy “%(policy)s” names %(level)s, so it is no longer checked. Edit it."
            )
            messages.warning(request, text % {"policy": KINDS[policy.kind].label, "level": skill})
