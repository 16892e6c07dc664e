import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('scheduler', '0002_initial'),
        ('wards', '0002_day_to_day'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Failure',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('job_number', models.PositiveBigIntegerField()),
                ('kind', models.CharField(max_length=20)),
                ('cause', models.CharField(choices=[('error', 'The search ended with an error'), ('crash', 'Its worker died or lost the database'), ('hang', 'The search would not stop, and was cut off')], max_length=12)),
                ('at', models.DateTimeField()),
            ],
            options={
                'ordering': ['-pk'],
            },
        ),
        migrations.CreateModel(
            name='LostShift',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('day', models.PositiveSmallIntegerField()),
                ('cell', models.CharField(max_length=200)),
                ('line', models.JSONField()),
                ('needed', models.BooleanField()),
                ('replacement', models.JSONField(null=True)),
            ],
            options={
                'ordering': ['day', 'pk'],
            },
        ),
        migrations.CreateModel(
            name='Spelling',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('topic', models.CharField(choices=[('code', 'Code'), ('name', 'Name'), ('level', 'Level'), ('skill', 'Skill')], max_length=10)),
                ('key', models.CharField(max_length=40)),
                ('written', models.CharField(max_length=200)),
                ('meaning', models.CharField(max_length=200)),
            ],
            options={
                'ordering': ['topic', 'written', 'pk'],
            },
        ),
        migrations.CreateModel(
            name='Swap',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('changes', models.JSONField()),
                ('times', models.JSONField()),
                ('starts', models.DateTimeField()),
                ('gives', models.TextField()),
                ('takes', models.TextField(blank=True)),
                ('minutes', models.IntegerField()),
                ('note', models.CharField(blank=True, max_length=200)),
                ('status', models.CharField(choices=[('asked', 'Waiting for the colleague'), ('accepted', 'Waiting for the head nurse'), ('approved', 'Approved'), ('declined', 'Declined by the colleague'), ('refused', 'Declined by the head nurse'), ('withdrawn', 'Withdrawn'), ('lapsed', 'Lapsed')], db_index=True, default='asked', max_length=10)),
                ('reply', models.CharField(blank=True, max_length=200)),
                ('lapse', models.CharField(blank=True, choices=[('past', 'The shift began before the swap was approved.'), ('outdated', 'The roster has changed on these days.'), ('overtaken', 'Another swap for these days was approved.'), ('illegal', "It no longer fits the ward's rules."), ('left', "One of the two is no longer on the ward's staff.")], max_length=10)),
                ('breaches', models.TextField(blank=True)),
                ('closed_at', models.DateTimeField(blank=True, null=True)),
            ],
            options={
                'ordering': ['starts', 'pk'],
            },
        ),
        migrations.CreateModel(
            name='Upload',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('purpose', models.CharField(choices=[('roster', 'Import a roster'), ('past', 'Import an earlier roster'), ('requests', 'Import requests'), ('leave', 'Import leave'), ('staff', 'Import a staff list')], max_length=10)),
                ('name', models.CharField(blank=True, max_length=200)),
                ('content', models.BinaryField()),
                ('first_day', models.DateField()),
                ('last_day', models.DateField()),
                ('questions', models.JSONField(default=dict)),
                ('answers', models.JSONField(default=dict)),
                ('led_to', models.CharField(blank=True, max_length=200)),
                ('created_at', models.DateTimeField(auto_now_add=True, db_index=True)),
            ],
        ),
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
            name='gave_way',
            field=models.PositiveIntegerField(default=0),
        ),
        migrations.AddField(
            model_name='job',
            name='kind',
            field=models.CharField(default='generate', max_length=20),
        ),
        migrations.AddField(
            model_name='job',
            name='open_shifts',
            field=models.PositiveIntegerField(default=0),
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
            model_name='job',
            name='verdict',
            field=models.CharField(blank=True, max_length=12),
        ),
        migrations.AddField(
            model_name='worker',
            name='host',
            field=models.CharField(blank=True, max_length=255),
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
            field=models.CharField(choices=[('generated', 'Generated'), ('edited', 'Edited by hand'), ('imported', 'Imported'), ('repaired', 'Cover for an absence'), ('swapped', 'Swap between nurses'), ('agency', 'Agency staff')], max_length=12),
        ),
        migrations.AddConstraint(
            model_name='job',
            constraint=models.UniqueConstraint(condition=models.Q(('state__in', ('queued', 'running'))), fields=('period', 'kind'), name='one_active_job'),
        ),
        migrations.AddField(
            model_name='failure',
            name='period',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='wards.period'),
        ),
        migrations.AddField(
            model_name='lostshift',
            name='leave',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='lost_shifts', to='wards.leave'),
        ),
        migrations.AddField(
            model_name='lostshift',
            name='nurse',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='wards.nurse'),
        ),
        migrations.AddField(
            model_name='lostshift',
            name='period',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='lost_shifts', to='wards.period'),
        ),
        migrations.AddField(
            model_name='spelling',
            name='ward',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='spellings', to='wards.ward'),
        ),
        migrations.AddField(
            model_name='swap',
            name='colleague',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='swaps_asked', to='wards.nurse'),
        ),
        migrations.AddField(
            model_name='swap',
            name='offerer',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='swaps_offered', to='wards.nurse'),
        ),
        migrations.AddField(
            model_name='swap',
            name='period',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='swaps', to='wards.period'),
        ),
        migrations.AddField(
            model_name='upload',
            name='period',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='wards.period'),
        ),
        migrations.AddField(
            model_name='upload',
            name='user',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL),
        ),
        migrations.AddField(
            model_name='upload',
            name='ward',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='uploads', to='wards.ward'),
        ),
        migrations.AddConstraint(
            model_name='spelling',
            constraint=models.UniqueConstraint(fields=('ward', 'key'), name='one_spelling'),
        ),
    ]
