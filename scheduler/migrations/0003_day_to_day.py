from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('scheduler', '0002_initial'),
        ('wards', '0002_day_to_day'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.RemoveConstraint(
            model_name='job',
            name='one_active_job',
        ),
        migrations.AddField(
            model_name='job',
            name='answer',
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name='job',
            name='kind',
            field=models.CharField(default='generate', max_length=20),
        ),
        migrations.AddField(
            model_name='job',
            name='progress',
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name='job',
            name='question',
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name='job',
            name='queue',
            field=models.CharField(default='solves', max_length=20),
        ),
        migrations.AddField(
            model_name='worker',
            name='queue',
            field=models.CharField(default='solves', max_length=20),
        ),
        migrations.AlterField(
            model_name='job',
            name='seed',
            field=models.PositiveIntegerField(default=0),
        ),
        migrations.AlterField(
            model_name='job',
            name='solver',
            field=models.CharField(default='auto', max_length=40),
        ),
        migrations.AlterField(
            model_name='version',
            name='origin',
            field=models.CharField(choices=[('generated', 'Generated'), ('edited', 'Edited by hand'), ('imported', 'Imported'), ('repaired', 'Cover for an absence'), ('swapped', 'Swap between nurses')], max_length=12),
        ),
        migrations.AddConstraint(
            model_name='job',
            constraint=models.UniqueConstraint(condition=models.Q(('state__in', ('queued', 'running'))), fields=('period', 'kind'), name='one_active_job'),
        ),
    ]
