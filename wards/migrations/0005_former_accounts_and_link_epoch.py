from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("wards", "0004_inherited_demand_and_closed_wishes"),
    ]

    operations = [
        migrations.AddField(
            model_name="nurse",
            name="former_accounts",
            field=models.ManyToManyField(
                blank=True, related_name="former_posts", to=settings.AUTH_USER_MODEL
            ),
        ),
        migrations.AddField(
            model_name="nurse",
            name="link_epoch",
            field=models.PositiveIntegerField(default=0),
        ),
    ]
