from typing import Any

from django.db import migrations
from django.db.models import Min


def close_wishes(apps: Any, _editor: Any) -> None:
    """A published period takes no wishes, whatever deadline it was given."""
    periods = apps.get_model("wards", "Period").objects
    publications = apps.get_model("scheduler", "Publication").objects.order_by()
    for period, first in publications.values_list("version__period").annotate(Min("at")):
        periods.filter(pk=period).update(published=True)
        periods.filter(pk=period, wishes_deadline__gt=first).update(wishes_deadline=first)


class Migration(migrations.Migration):
    dependencies = [
        ("scheduler", "0004_feed_epoch"),
        ("wards", "0004_inherited_demand_and_closed_wishes"),
    ]

    operations = [migrations.RunPython(close_wishes, migrations.RunPython.noop)]
