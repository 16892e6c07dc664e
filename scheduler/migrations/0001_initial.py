import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
    ]

    operations = [
        migrations.CreateModel(
            name='Draft',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('cells', models.JSONField(default=dict)),
                ('pins', models.JSONField(default=dict)),
                ('revision', models.PositiveIntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name='Feed',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('token', models.CharField(max_length=64, unique=True)),
            ],
        ),
        migrations.CreateModel(
            name='HistorySource',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('outdated', models.BooleanField(default=False)),
                ('contradicts_typed', models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name='Job',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('snapshot_data', models.JSONField()),
                ('start_cells', models.JSONField()),
                ('pins', models.JSONField(default=list)),
                ('draft_revision', models.PositiveIntegerField()),
                ('solver', models.CharField(max_length=40)),
                ('time_limit', models.FloatField()),
                ('settle_after', models.FloatField(null=True)),
                ('seed', models.PositiveIntegerField()),
                ('state', models.CharField(choices=[('queued', 'Queued'), ('running', 'Running'), ('done', 'Done'), ('stopped', 'Stopped'), ('impossible', 'Impossible'), ('not_found', 'Not Found'), ('failed', 'Failed')], db_index=True, default='queued', max_length=12)),
                ('attempt', models.PositiveSmallIntegerField(default=0)),
                ('crashes', models.PositiveSmallIntegerField(default=0)),
                ('worker', models.CharField(blank=True, max_length=100)),
                ('started_at', models.DateTimeField(null=True)),
                ('heartbeat_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('stop_requested', models.BooleanField(default=False)),
                ('best_cells', models.JSONField(null=True)),
                ('cost', models.FloatField(null=True)),
                ('bound', models.FloatField(null=True)),
                ('unmet_wishes', models.JSONField(default=list)),
                ('trace', models.JSONField(default=list)),
                ('finished_at', models.DateTimeField(null=True)),
                ('adopted', models.BooleanField(default=False)),
                ('outdated', models.BooleanField(default=False)),
                ('reason', models.TextField(blank=True)),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='Publication',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('at', models.DateTimeField(auto_now_add=True)),
                ('override_reason', models.TextField(blank=True)),
            ],
        ),
        migrations.CreateModel(
            name='Version',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveIntegerField()),
                ('origin', models.CharField(choices=[('generated', 'Generated'), ('edited', 'Edited by hand')], max_length=12)),
                ('snapshot_data', models.JSONField()),
                ('cells', models.JSONField()),
                ('broken_rules', models.PositiveIntegerField()),
                ('unmet_wishes', models.PositiveIntegerField()),
                ('created_at', models.DateTimeField(auto_now_add=True)),
            ],
            options={
                'ordering': ['number'],
            },
        ),
        migrations.CreateModel(
            name='Worker',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=100, unique=True)),
                ('seen_at', models.DateTimeField()),
            ],
        ),
    ]
