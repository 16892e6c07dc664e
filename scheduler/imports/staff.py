"""A staff list updates the nurses it names and adds the new ones. It removes nobody."""

import datetime
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django.urls import reverse
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from scheduler.imports import events
from scheduler.imports.doubts import settle_doubts
from scheduler.imports.levels import give_levels, report_ranking
from scheduler.imports.people import People
from scheduler.imports.report import Import, ReportLine
from scheduler.imports.skills import settle_skills
from scheduler.imports.sources import Source
from scheduler.sheets.readings import CellRef, StaffEntry
from wards.models import Nurse, Skill
from wards.setup.names import folded, listed
from wards.setup.skills import levels_of

_MOST_WAGE = 10_000_000
_Holding = Nurse.skills.through


def import_staff(run: Import, source: Source) -> None:
    members, report = settle_doubts(run, source.reading.members), run.report
    levels_before = levels_of(run.ward).count()
    levels = settle_skills(run, (member.level for member in members), is_level=True)
    skills = settle_skills(run, (s for member in members for s in member.skills), is_level=False)
    emails = {member.person: member.email for member in members}
    people = People(run, list(emails), emails)
    unread = {fault.place[:2] for fault in source.reading.faults if fault.place}
    rows = _rows(run, [each for each in members if each.person.place[:2] not in unread], people)
    told = [_update(nurse, member, levels) for member, nurse in rows]
    ignored = any(each.level and folded(each.level) not in levels for each in members)
    _level_the_rest(run, people, rows, told, in_doubt=ignored or not levels_before)
    report_ranking(run, levels_before)
    new = set(people.add_the_new())
    gained = _add_skills(run, rows, skills)
    updated = []
    for (_member, nurse), words, more in zip(rows, told, gained, strict=True):
        if nurse in new:
            report.lines.append(
                ReportLine(nurse.name, "; ".join([_("New on the staff"), *words, *more]))
            )
        elif words or more:
            report.lines.append(ReportLine(nurse.name, "; ".join([*words, *more])))
            updated.append(nurse)
    if updated:
        Nurse.objects.bulk_update(updated, list(_labels()), batch_size=50)
        report.changes.append(events.NursesUpdated(len(updated)))
    named = {nurse.pk for nurse in people.nurses.values()}
    if others := [n.name for n in run.ward.nurses.filter(archived=False) if n.pk not in named]:
        report.skipped.append(_("Not in the file, and staying: %s.") % "; ".join(listed(others)))
    report.leads_to = reverse("staff", args=[run.ward.pk])


def _level_the_rest(
    run: Import,
    people: People,
    rows: list[tuple[StaffEntry, Nurse]],
    told: list[list[str]],
    *,
    in_doubt: bool,
) -> None:
    """Once a ward has levels every nurse needs one, also those whom the list does not name."""
    in_rows = {id(nurse) for _member, nurse in rows}
    unread = [n for n in people.nurses.values() if not n.pk and id(n) not in in_rows]
    named = [nurse.pk for _member, nurse in rows if nurse.pk]
    others = list(run.ward.nurses.filter(level=None).exclude(pk__in=named))
    bare = [(n, words) for (_member, n), words in zip(rows, told, strict=True) if not n.level]
    nurses = [*(nurse for nurse, _words in bare), *unread, *others]
    answered = give_levels(run, nurses, in_doubt=in_doubt)
    if not nurses or not nurses[0].level:
        return
    Nurse.objects.bulk_update(others, ["level"])
    text = f"{_labels()['level']}: {nurses[0].level if answered else _('not chosen yet')}"
    for _nurse, words in bare:
        words.insert(0, text)
    if present := [ReportLine(nurse.name, text) for nurse in others if not nurse.archived]:
        run.report.lines += present
        run.report.changes.append(events.LevelsGiven(len(present)))


def _rows(run: Import, members: list[StaffEntry], people: People) -> list[tuple[StaffEntry, Nurse]]:
    rows = []
    seen: dict[int, CellRef] = {}
    for member in members:
        nurse, place = people.nurses.get(member.person), member.person.place
        if nurse is None:
            continue
        if nurse.pk and seen.setdefault(nurse.pk, place) != place:
            fault = _("%(first)s and %(second)s are both %(nurse)s. Skip one of them.")
            run.report.faults.append(
                fault % {"first": seen[nurse.pk], "second": place, "nurse": nurse}
            )
        elif nurse.archived:
            run.report.warnings.append(
                _("%s has left. Restore them on the Staff page first.") % nurse
            )
        elif fault := _fault(member, nurse):
            run.report.faults.append(f"{place}: {fault}")
        else:
            rows.append((member, nurse))
    return rows


def _fault(member: StaffEntry, nurse: Nurse) -> str:
    if member.wage is not None and member.wage > _MOST_WAGE:
        return _("a wage is at most %(most)d, not %(n)s.") % {"most": _MOST_WAGE, "n": member.wage}
    first, last = member.first_day or nurse.first_day, member.last_day or nurse.last_day
    if first and last and last < first:
        return _("the last day comes before the first.")
    return ""


def _labels() -> dict[str, str]:
    return {
        "level": _("Level"),
        "contract_percent": _("Contract in %"),
        "contract_hours": _("Hours a week"),
        "email": _("Email"),
        "first_day": _("First day"),
        "last_day": _("Last day"),
        "seniority": _("Years of service"),
        "wage": _("Wage an hour"),
    }


def _update(nurse: Nurse, member: StaffEntry, levels: Mapping[str, Skill]) -> list[str]:
    """Sets what the list gives, and says what that changes. A blank cell changes nothing."""
    given = {
        "level": levels.get(folded(member.level)),
        "contract_percent": member.percent and round(member.percent, 2),
        "contract_hours": member.hours and round(member.hours, 2),
        "email": member.email or None,
        "first_day": member.first_day,
        "last_day": member.last_day,
        "seniority": member.seniority and round(member.seniority, 1),
        "wage": member.wage and round(member.wage, 2),
    }
    values: dict[str, object] = {
        field: value for field, value in given.items() if value is not None
    }
    if member.percent is not None:
        # Clear the hours, which would otherwise override the new percentage.
        values.setdefault("contract_hours", None)
    told, labels = [], _labels()
    for field, value in values.items():
        if (old := getattr(nurse, field)) != value:
            text = f"{labels[field]}: {_shown(value)}"
            was = _("%(new)s (was %(old)s)") % {"new": text, "old": _shown(old)}
            told.append(was if nurse.pk and old else text)
            setattr(nurse, field, value)
    return told


def _shown(value: Any) -> str:
    if isinstance(value, Decimal):
        return f"{value.normalize():f}"
    if isinstance(value, datetime.date):
        return date_format(value, "j M Y")
    return str(value or _("none"))


def _add_skills(
    run: Import, rows: list[tuple[StaffEntry, Nurse]], skills: Mapping[str, Skill]
) -> list[list[str]]:
    """For each row, the skills that are new to the nurse, in words."""
    held = set(_Holding.objects.filter(nurse__ward=run.ward).values_list("nurse", "skill"))
    told, added = [], []
    for member, nurse in rows:
        named = dict.fromkeys(filter(None, (skills.get(folded(word)) for word in member.skills)))
        gained = [skill for skill in named if (nurse.pk, skill.pk) not in held]
        added += [_Holding(nurse_id=nurse.pk, skill_id=skill.pk) for skill in gained]
        told.append([_("Skill: %s") % skill.name for skill in gained])
    _Holding.objects.bulk_create(added)
    return told
