from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("wards", "0002_day_to_day"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="auditentry",
            index=models.Index(fields=["ward", "-id"], name="latest_audit_entries"),
        ),
    ]
