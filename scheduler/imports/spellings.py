"""Changing what the ward remembers of its spreadsheets' codes and names."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from scheduler.imports.meanings import Choices, nurse_choices, request_choices, skill_choices
from scheduler.models.imports import Spelling
from wards.models import Ward
from wards.refusal import Refusal
from wards.setup.names import listed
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


def change_spellings(ward: Ward, data: Mapping[str, Any]) -> str:
    """Only what the user changed, so that a stale page undoes nobody's work. Says what that was."""
    choices, told = choices_by_topic(ward), []
    for spelling in Spelling.objects.filter(ward=ward):
        meaning, shown = data.get(spelling.key), data.get(f"{spelling.key}-shown")
        if meaning is None or meaning in (shown, spelling.meaning):
            continue
        if meaning not in choices[spelling.topic]:
            raise Refusal(_("What you chose for “%s” is no longer there.") % spelling)
        if meaning == FORGET:
            spelling.delete()
            told.append(_("“%s” is forgotten") % spelling)
        else:
            spelling.meaning = meaning
            spelling.save(update_fields=["meaning"])
            words = {"word": spelling, "meaning": choices[spelling.topic][meaning]}
            told.append(_("“%(word)s” means %(meaning)s") % words)
    return _("Changed what imports remember: %s") % "; ".join(listed(told)) if told else ""
