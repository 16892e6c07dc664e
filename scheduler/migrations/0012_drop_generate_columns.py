"""Apart from the move, since PostgreSQL alters no table whose rows have checks put off."""

from django.db import migrations, models

_MOVED = (
    *("solver", "seed", "settle_after", "best_cells", "cost", "bound", "unmet_wishes", "trace"),
    *("version", "adopted", "outdated", "verdict", "open_shifts", "gave_way"),
)


class Migration(migrations.Migration):
    dependencies = [("scheduler", "0011_generate_is_a_job")]

    operations = [
        *(migrations.RemoveField(model_name="job", name=name) for name in _MOVED),
        migrations.AlterField(model_name="job", name="kind", field=models.CharField(max_length=20)),
    ]
