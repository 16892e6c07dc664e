"""Writes a preset's rows."""

from decimal import Decimal

from django.db import transaction

from wards.models import Demand, Double, Objective, Policy, Ward
from wards.presets import common, hospitals
from wards.presets.spec import Preset

PRESETS = {
    "three-eights": common.THREE_EIGHTS,
    "two-twelves": common.TWO_TWELVES,
    "milad": hospitals.MILAD,
    "sina-infant": hospitals.SINA_INFANT,
    "sina-maternity": hospitals.SINA_MATERNITY,
    "baqiyatallah": hospitals.BAQIYATALLAH,
}


@transaction.atomic
def create_ward(preset_key: str, name: str) -> Ward:
    """A new ward with all but its staff."""
    preset = PRESETS[preset_key]
    ward = Ward.objects.create(name=name, preset=preset_key, **preset.settings)
    _add_shifts_and_demand(ward, preset)
    Policy.objects.bulk_create(
        Policy(
            ward=ward,
            kind=spec.kind.key,
            values=dict(spec.values),
            must=spec.must,
            weight=Decimal(str(spec.weight)),
            objective=spec.objective,
        )
        for spec in preset.policies
    )
    Objective.objects.bulk_create(
        Objective(ward=ward, key=key, weight=Decimal(str(weight)))
        for key, weight in preset.weights.items()
    )
    # The caller gets values of its own, in the fields' types, and not the preset's.
    ward.refresh_from_db()
    return ward


def _add_shifts_and_demand(ward: Ward, preset: Preset) -> None:
    levels = {
        code: ward.skills.create(key=code, code=code, name=str(name), position=position)
        for position, (code, name) in enumerate(preset.levels.items())
    }
    parts = {
        spec.code: ward.dayparts.create(key=spec.code, name=str(spec.name), position=position)
        for position, spec in enumerate(preset.shifts)
        if not spec.covers
    }
    shifts = {}
    for position, spec in enumerate(preset.shifts):
        shifts[spec.code] = ward.shifts.create(
            key=spec.code,
            code=spec.code,
            name=str(spec.name),
            start=round(spec.start_hour * 60),
            minutes=round(spec.hours * 60),
            night=spec.night,
            tone=spec.tone,
            position=position,
        )
        shifts[spec.code].covers.set(parts[code] for code in spec.covers or (spec.code,))
    Double.objects.bulk_create(
        Double(ward=ward, first=shifts[first], second=shifts[second])
        for first, second in preset.doubles
    )
    Demand.objects.bulk_create(
        Demand(
            ward=ward,
            day_part=parts[need.shift],
            skill=levels[need.level] if need.level else None,
            minimum=need.nurses,
            maximum=need.nurses if need.exactly else None,
        )
        for need in preset.demand
    )
