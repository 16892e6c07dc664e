from typing import Any

from django.db import migrations, models

CAUSES = [
    ("absence", "Follows from an absence"),
    ("earlier", "Broken before this change"),
    ("imported", "Imported as it was worked"),
]


def find_causes(apps: Any, _editor: Any) -> None:
    """Earlier releases stored these reasons as sentences, and only in English."""
    publications = apps.get_model("scheduler", "Publication").objects
    for cause, sentence in CAUSES:
        publications.filter(override_reason=sentence).update(cause=cause, override_reason="")


def write_sentences(apps: Any, _editor: Any) -> None:
    publications = apps.get_model("scheduler", "Publication").objects
    for cause, sentence in CAUSES:
        publications.filter(cause=cause).update(override_reason=sentence)


class Migration(migrations.Migration):
    dependencies = [("scheduler", "0009_swap_facts")]

    operations = [
        migrations.AddField(
            model_name="publication",
            name="cause",
            field=models.CharField(blank=True, choices=CAUSES, max_length=10),
        ),
        migrations.RunPython(find_causes, write_sentences),
    ]
