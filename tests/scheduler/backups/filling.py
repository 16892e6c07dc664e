"""A made-up ward, and a row of awkward values in every table, whatever models there are."""

import datetime
from decimal import Decimal

from django.apps import apps
from django.db import models, transaction

from scheduler.generate.requests import start_generating
from scheduler.models import Job
from wards.models import User
from wards.presets import create_ward

TEXT = "پرستار 😀 \"'\\\t\r\n\\N %s"
MOMENT = datetime.datetime(2027, 3, 28, 1, 30, 59, 123456, datetime.UTC)
_AWKWARD = {
    models.BooleanField: True,
    models.IntegerField: 7,
    models.FloatField: 0.1 + 0.2,
    models.DecimalField: Decimal("10.1"),
    models.DateTimeField: MOMENT,
    models.DateField: MOMENT.date(),
    models.TimeField: MOMENT.time(),
    models.DurationField: datetime.timedelta(1, 2, 3),
    models.BinaryField: bytes(range(256)),
    models.JSONField: {TEXT: [1, 0.1, 1e-9, 2**70, None, True, "\\u0000", {}]},
    models.GenericIPAddressField: "192.0.2.1",
}


@transaction.atomic
def fill():
    ward = create_ward("two-twelves", "Ward 4")
    for number in range(1, 14):
        ward.nurses.create(name=f"Nurse {number:02}", wage=Decimal("12345678.91"))
    period = ward.periods.create(start=datetime.date(2027, 1, 4), days=7)
    with transaction.atomic():
        start_generating(period, User.objects.create_user("head"))
        job = Job.objects.get()
        transaction.set_rollback(True)  # So that no message is sent.
    job.created_by, job.state, job.worker, job.time_limit = None, "running", "gone", float("-inf")
    job.started_at = job.heartbeat_at = MOMENT.replace(year=2020)
    job.save()
    for model in apps.get_models(include_auto_created=True):
        if model._meta.db_table != "scheduler_worker":
            _some_row(model)
    ward.nurses.create(name="Nurse 14").delete()


def _some_row(model):
    if row := model._base_manager.first():
        return row
    fields = [field for field in model._meta.concrete_fields if not field.auto_created]
    return model._base_manager.bulk_create([model(**{f.name: _value(f) for f in fields})])[0]


def _value(field):
    if field.is_relation:
        return _some_row(field.related_model)
    fitting = (value for kind, value in _AWKWARD.items() if isinstance(field, kind))
    return next(fitting, TEXT[: field.max_length])
