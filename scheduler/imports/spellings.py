"""Changing what the ward remembers of its spreadsheets' codes and names."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from scheduler.imports.events import SpellingChange, SpellingsChanged
from scheduler.imports.meanings import (
    Choices,
    name_of_shifts,
    nurse_choices,
    request_choices,
    skill_choices,
)
from scheduler.models.imports import Spelling
from wards.models import Ward
from wards.refusal import Refusal
from wards.setup.skills import further_skills_of, levels_of

FORGET = "!forget"


def choices_by_topic(ward: Ward) -> dict[str, Choices]:
    forget = {FORGET: _("Forget it, and ask next time")}
    return {
        Spelling.Topic.CODE: forget | request_choices(ward, list(ward.shifts.all())),
        Spelling.Topic.NAME: forget | nurse_choices(list(ward.nurses.select_related("level"))),
        Spelling.Topic.LEVEL: forget | skill_choices(levels_of(ward)),
        Spelling.Topic.SKILL: forget | skill_choices(further_skills_of(ward)),
    }


def change_spellings(ward: Ward, data: Mapping[str, Any]) -> list[SpellingsChanged]:
    """Only what the user changed, so that a stale page undoes nobody's work. Says what that was."""
    choices, changes = choices_by_topic(ward), []
    for spelling in Spelling.objects.filter(ward=ward):
        meaning, shown = data.get(spelling.key), data.get(f"{spelling.key}-shown")
        if meaning is None or meaning in (shown, spelling.meaning):
            continue
        if meaning not in choices[spelling.topic]:
            raise Refusal(_("What you chose for “%s” is no longer there.") % spelling)
        if meaning == FORGET:
            spelling.delete()
        else:
            spelling.meaning = meaning
            spelling.save(update_fields=["meaning"])
        changes.append(_change(ward, spelling, meaning))
    return [SpellingsChanged(tuple(changes))] if changes else []


def _change(ward: Ward, spelling: Spelling, meaning: str) -> SpellingChange:
    topic, word = Spelling.Topic(spelling.topic), spelling.written
    if meaning == FORGET:
        return SpellingChange(topic, word, None)
    if topic == Spelling.Topic.NAME:
        nurse = next((nurse.pk for nurse in ward.nurses.all() if nurse.key == meaning), None)
        return SpellingChange(topic, word, meaning, nurse=nurse)
    if topic == Spelling.Topic.CODE:
        return SpellingChange(topic, word, meaning, name_of_shifts(meaning, ward.shifts.all()))
    return SpellingChange(topic, word, meaning, str(ward.skills.filter(key=meaning).first() or ""))
