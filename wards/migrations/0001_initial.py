import django.contrib.auth.models
import django.contrib.auth.validators
import django.db.models.deletion
import django.utils.timezone
from decimal import Decimal
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('auth', '0012_alter_user_first_name_max_length'),
    ]

    operations = [
        migrations.CreateModel(
            name='DayPart',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.CharField(editable=False, max_length=20)),
                ('name', models.CharField(max_length=40, verbose_name='name')),
                ('position', models.PositiveSmallIntegerField(default=0)),
                ('archived', models.BooleanField(default=False)),
            ],
            options={
                'ordering': ['position', 'pk'],
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Period',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('start', models.DateField()),
                ('days', models.PositiveSmallIntegerField()),
                ('wishes_deadline', models.DateTimeField(blank=True, null=True)),
            ],
            options={
                'ordering': ['start'],
            },
        ),
        migrations.CreateModel(
            name='Skill',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.CharField(editable=False, max_length=20)),
                ('name', models.CharField(max_length=40, verbose_name='name')),
                ('position', models.PositiveSmallIntegerField(default=0)),
                ('archived', models.BooleanField(default=False)),
                ('code', models.CharField(max_length=6, verbose_name='short name')),
                ('is_level', models.BooleanField(default=True)),
            ],
            options={
                'ordering': ['position', 'pk'],
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='User',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('password', models.CharField(max_length=128, verbose_name='password')),
                ('last_login', models.DateTimeField(blank=True, null=True, verbose_name='last login')),
                ('is_superuser', models.BooleanField(default=False, help_text='Designates that this user has all permissions without explicitly assigning them.', verbose_name='superuser status')),
                ('username', models.CharField(error_messages={'unique': 'A user with that username already exists.'}, help_text='Required. 150 characters or fewer. Letters, digits and @/./+/-/_ only.', max_length=150, unique=True, validators=[django.contrib.auth.validators.UnicodeUsernameValidator()], verbose_name='username')),
                ('first_name', models.CharField(blank=True, max_length=150, verbose_name='first name')),
                ('last_name', models.CharField(blank=True, max_length=150, verbose_name='last name')),
                ('email', models.EmailField(blank=True, max_length=254, verbose_name='email address')),
                ('is_staff', models.BooleanField(default=False, help_text='Designates whether the user can log into this admin site.', verbose_name='staff status')),
                ('is_active', models.BooleanField(default=True, help_text='Designates whether this user should be treated as active. Unselect this instead of deleting accounts.', verbose_name='active')),
                ('date_joined', models.DateTimeField(default=django.utils.timezone.now, verbose_name='date joined')),
                ('session_epoch', models.PositiveIntegerField(default=0)),
                ('groups', models.ManyToManyField(blank=True, help_text='The groups this user belongs to. A user will get all permissions granted to each of their groups.', related_name='user_set', related_query_name='user', to='auth.group', verbose_name='groups')),
                ('user_permissions', models.ManyToManyField(blank=True, help_text='Specific permissions for this user.', related_name='user_set', related_query_name='user', to='auth.permission', verbose_name='user permissions')),
            ],
            options={
                'verbose_name': 'user',
                'verbose_name_plural': 'users',
                'abstract': False,
            },
            managers=[
                ('objects', django.contrib.auth.models.UserManager()),
            ],
        ),
        migrations.CreateModel(
            name='Nurse',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=100, verbose_name='name')),
                ('email', models.EmailField(blank=True, max_length=254, verbose_name='email')),
                ('works_below_level', models.BooleanField(default=True)),
                ('contract_percent', models.DecimalField(decimal_places=2, default=Decimal('100'), max_digits=5)),
                ('contract_hours', models.DecimalField(blank=True, decimal_places=2, max_digits=5, null=True)),
                ('wage', models.DecimalField(blank=True, decimal_places=2, max_digits=10, null=True)),
                ('seniority', models.DecimalField(decimal_places=1, default=Decimal('0'), max_digits=3)),
                ('first_day', models.DateField(blank=True, null=True)),
                ('last_day', models.DateField(blank=True, null=True)),
                ('fixed_days_off', models.JSONField(blank=True, default=list)),
                ('archived', models.BooleanField(default=False)),
                ('user', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='posts', to=settings.AUTH_USER_MODEL)),
                ('level', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.RESTRICT, related_name='nurses', to='wards.skill')),
                ('skills', models.ManyToManyField(blank=True, related_name='holders', to='wards.skill')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='Notice',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('at', models.DateTimeField(auto_now_add=True)),
                ('subject', models.CharField(max_length=200)),
                ('text', models.TextField(blank=True)),
                ('read', models.BooleanField(default=False)),
                ('mail_due', models.DateTimeField(blank=True, db_index=True, null=True)),
                ('nurse', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='notices', to='wards.nurse')),
            ],
            options={
                'ordering': ['-pk'],
            },
        ),
        migrations.CreateModel(
            name='Leave',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('first_day', models.DateField(verbose_name='first day')),
                ('last_day', models.DateField(verbose_name='last day')),
                ('paid', models.BooleanField(default=True, verbose_name='paid')),
                ('reason', models.CharField(blank=True, max_length=200, verbose_name='reason')),
                ('status', models.CharField(choices=[('requested', 'Waiting'), ('approved', 'Approved'), ('declined', 'Declined')], default='requested', max_length=10)),
                ('reply', models.CharField(blank=True, max_length=200)),
                ('nurse', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='leave', to='wards.nurse')),
            ],
            options={
                'ordering': ['first_day', 'pk'],
            },
        ),
        migrations.CreateModel(
            name='AccessLink',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('token_hash', models.CharField(max_length=64, unique=True)),
                ('expires_at', models.DateTimeField()),
                ('used_at', models.DateTimeField(null=True)),
                ('created_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='reset_links', to=settings.AUTH_USER_MODEL)),
                ('nurse', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='invitations', to='wards.nurse')),
            ],
        ),
        migrations.CreateModel(
            name='Shift',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.CharField(editable=False, max_length=20)),
                ('name', models.CharField(max_length=40, verbose_name='name')),
                ('position', models.PositiveSmallIntegerField(default=0)),
                ('archived', models.BooleanField(default=False)),
                ('code', models.CharField(max_length=3, verbose_name='letter')),
                ('start', models.PositiveSmallIntegerField()),
                ('minutes', models.PositiveSmallIntegerField()),
                ('unpaid_minutes', models.PositiveSmallIntegerField(default=0)),
                ('night', models.BooleanField(default=False)),
                ('tone', models.PositiveSmallIntegerField(default=0)),
                ('covers', models.ManyToManyField(blank=True, related_name='shifts', to='wards.daypart')),
            ],
            options={
                'ordering': ['position', 'pk'],
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Request',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('date', models.DateField()),
                ('wants_work', models.BooleanField(default=False)),
                ('nurse', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='requests', to='wards.nurse')),
                ('period', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='requests', to='wards.period')),
                ('shift', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='wards.shift')),
            ],
            options={
                'ordering': ['date', 'pk'],
            },
        ),
        migrations.CreateModel(
            name='Preference',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('first_day', models.DateField()),
                ('last_day', models.DateField()),
                ('rank', models.CharField(choices=[('high', 'High'), ('medium', 'Medium'), ('low', 'Low')], max_length=6)),
                ('nurse', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='preferences', to='wards.nurse')),
                ('period', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='preferences', to='wards.period')),
                ('shift', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='wards.shift')),
            ],
        ),
        migrations.CreateModel(
            name='ShiftRestriction',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('first_day', models.DateField(blank=True, null=True)),
                ('last_day', models.DateField(blank=True, null=True)),
                ('nurse', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='restrictions', to='wards.nurse')),
                ('shift', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='restrictions', to='wards.shift')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='Ward',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=100, verbose_name='name')),
                ('preset', models.CharField(blank=True, max_length=40)),
                ('sample_note', models.TextField(blank=True)),
                ('archived', models.BooleanField(default=False)),
                ('time_zone', models.CharField(default='UTC', max_length=64, verbose_name='time zone')),
                ('first_weekday', models.PositiveSmallIntegerField(default=0, verbose_name='first day of the week')),
                ('weekend_days', models.JSONField(default=list, verbose_name='weekend days')),
                ('cycle', models.CharField(choices=[('month', 'A month'), ('weeks', 'A run of weeks')], default='month', max_length=8)),
                ('cycle_weeks', models.PositiveSmallIntegerField(default=4)),
                ('cycle_first_day', models.PositiveSmallIntegerField(default=1)),
                ('holiday_country', models.CharField(blank=True, max_length=8)),
                ('holiday_region', models.CharField(blank=True, max_length=40)),
                ('full_time_hours', models.DecimalField(decimal_places=2, default=Decimal('40'), max_digits=5)),
                ('paid_leave_lowers_limits', models.BooleanField(default=True)),
                ('high_points', models.PositiveSmallIntegerField(default=7)),
                ('medium_points', models.PositiveSmallIntegerField(default=3)),
                ('low_points', models.PositiveSmallIntegerField(default=1)),
                ('most_high_weekends', models.PositiveSmallIntegerField(blank=True, null=True)),
                ('most_high_shifts', models.PositiveSmallIntegerField(blank=True, null=True)),
                ('favour_least_lucky', models.BooleanField(default=False)),
                ('favour_seniors', models.BooleanField(default=False)),
                ('heads', models.ManyToManyField(blank=True, related_name='led_wards', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['name', 'pk'],
            },
        ),
        migrations.AddField(
            model_name='skill',
            name='ward',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='wards.ward'),
        ),
        migrations.AddField(
            model_name='shift',
            name='ward',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='wards.ward'),
        ),
        migrations.CreateModel(
            name='Policy',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(max_length=40)),
                ('values', models.JSONField(default=dict)),
                ('must', models.BooleanField(default=True)),
                ('weight', models.DecimalField(decimal_places=3, default=Decimal('1'), max_digits=9)),
                ('objective', models.CharField(blank=True, max_length=40)),
                ('for_everyone', models.BooleanField(default=True)),
                ('active', models.BooleanField(default=True)),
                ('nurses', models.ManyToManyField(blank=True, related_name='policies', to='wards.nurse')),
                ('ward', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='policies', to='wards.ward')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.AddField(
            model_name='period',
            name='ward',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='periods', to='wards.ward'),
        ),
        migrations.CreateModel(
            name='Objective',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.CharField(max_length=40)),
                ('weight', models.DecimalField(decimal_places=3, default=Decimal('1'), max_digits=9)),
                ('ward', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='objectives', to='wards.ward')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.AddField(
            model_name='nurse',
            name='ward',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='nurses', to='wards.ward'),
        ),
        migrations.CreateModel(
            name='Holiday',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('date', models.DateField(verbose_name='date')),
                ('name', models.CharField(max_length=100, verbose_name='name')),
                ('ward', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='holidays', to='wards.ward')),
            ],
            options={
                'ordering': ['date'],
            },
        ),
        migrations.CreateModel(
            name='Double',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('first', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='wards.shift')),
                ('second', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='wards.shift')),
                ('ward', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='doubles', to='wards.ward')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='Demand',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('date', models.DateField(blank=True, null=True)),
                ('on_holidays', models.BooleanField(default=False)),
                ('weekday', models.PositiveSmallIntegerField(blank=True, null=True)),
                ('minimum', models.PositiveSmallIntegerField()),
                ('preferred', models.PositiveSmallIntegerField(blank=True, null=True)),
                ('maximum', models.PositiveSmallIntegerField(blank=True, null=True)),
                ('day_part', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='demands', to='wards.daypart')),
                ('skill', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='wards.skill')),
                ('ward', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='demands', to='wards.ward')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.AddField(
            model_name='daypart',
            name='ward',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='%(class)ss', to='wards.ward'),
        ),
        migrations.CreateModel(
            name='AuditEntry',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('at', models.DateTimeField(auto_now_add=True)),
                ('text', models.TextField()),
                ('user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('period', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='audit', to='wards.period')),
                ('ward', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='audit', to='wards.ward')),
            ],
            options={
                'ordering': ['-pk'],
            },
        ),
        migrations.CreateModel(
            name='Carryover',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('last_days', models.JSONField(default=list)),
                ('published_days', models.JSONField(default=list)),
                ('contract_days', models.FloatField(default=0)),
                ('nights', models.PositiveIntegerField(default=0)),
                ('weekends', models.PositiveIntegerField(default=0)),
                ('holidays', models.PositiveIntegerField(default=0)),
                ('wishes_asked', models.PositiveIntegerField(default=0)),
                ('wishes_met', models.PositiveIntegerField(default=0)),
                ('nurse', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='carryovers', to='wards.nurse')),
                ('period', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='carryovers', to='wards.period')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('period', 'nurse'), name='one_carryover')],
            },
        ),
        migrations.CreateModel(
            name='Answer',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('saved_at', models.DateTimeField(auto_now=True)),
                ('saved_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('nurse', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='answers', to='wards.nurse')),
                ('period', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='answers', to='wards.period')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('period', 'nurse'), name='one_answer')],
            },
        ),
        migrations.AddConstraint(
            model_name='skill',
            constraint=models.UniqueConstraint(fields=('ward', 'key'), name='skill_key'),
        ),
        migrations.AddConstraint(
            model_name='shift',
            constraint=models.UniqueConstraint(fields=('ward', 'key'), name='shift_key'),
        ),
        migrations.AddConstraint(
            model_name='period',
            constraint=models.UniqueConstraint(fields=('ward', 'start'), name='one_period_a_start'),
        ),
        migrations.AddConstraint(
            model_name='objective',
            constraint=models.UniqueConstraint(fields=('ward', 'key'), name='objective_once'),
        ),
        migrations.AddConstraint(
            model_name='nurse',
            constraint=models.UniqueConstraint(fields=('ward', 'user'), name='one_post_per_ward'),
        ),
        migrations.AddConstraint(
            model_name='holiday',
            constraint=models.UniqueConstraint(fields=('ward', 'date'), name='one_holiday_a_day'),
        ),
        migrations.AddConstraint(
            model_name='double',
            constraint=models.UniqueConstraint(fields=('first', 'second'), name='double_once'),
        ),
        migrations.AddConstraint(
            model_name='daypart',
            constraint=models.UniqueConstraint(fields=('ward', 'key'), name='daypart_key'),
        ),
    ]
