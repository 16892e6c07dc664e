from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("scheduler", "0003_day_to_day"),
    ]

    operations = [
        migrations.AddField(
            model_name="feed",
            name="epoch",
            field=models.PositiveIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="lostshift",
            name="repairs",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="worker",
            name="crashing_at",
            field=models.DateTimeField(null=True),
        ),
    ]
