import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('wards', '0001_initial'),
    ]

    operations = [
        migrations.AddField(
            model_name='leave',
            name='sudden',
            field=models.BooleanField(default=False),
        ),
        migrations.CreateModel(
            name='AgencyShift',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('date', models.DateField()),
                ('agency', models.CharField(blank=True, max_length=60, verbose_name='agency')),
                ('level', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='wards.skill')),
                ('shift', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='wards.shift')),
                ('skill', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='wards.skill')),
                ('ward', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='agency_shifts', to='wards.ward')),
            ],
            options={
                'ordering': ['date', 'pk'],
            },
        ),
        migrations.CreateModel(
            name='Priorities',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('answers', models.JSONField(default=dict)),
                ('nurse', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='priorities', to='wards.nurse')),
            ],
        ),
    ]
