import pytest

from scheduler.firstrun import demo
from scheduler.jobs import tasks
from scheduler.jobs.running import run_job
from scheduler.models import Job, Publication
from tests.conftest import PASSWORD
from tests.wards.notices.notices import told_once
from wards.models import Nurse, Period, User, Ward
from wards.presets import create_sample


@pytest.fixture(autouse=True)
def own_folder(transactional_db, settings, tmp_path, monkeypatch):
    settings.DATA_DIR = tmp_path
    monkeypatch.setattr(tasks, "enqueue", lambda *_: True)
    monkeypatch.delenv(demo.PASSWORD_VARIABLE, raising=False)


@pytest.fixture
def load(monkeypatch):
    """Loads the demo without its showcase, which tests/scheduler/site solves for real."""
    monkeypatch.setattr(demo, "_solve_and_publish_showcase", lambda *_: None)
    return lambda: demo.load(wait=lambda: None)


def census():
    posts = Nurse.objects.exclude(user=None)
    return [rows.count() for rows in (User.objects, Ward.objects, posts, Job.objects)]


def test_a_second_start_adds_nothing_and_keeps_the_password(load):
    assert load() == ["admin", "head", "nurse"]
    first, printed = census(), demo.password()
    assert load() == ["admin", "head", "nurse"]
    assert census() == first == [3, 4, 2, 1]
    assert User.objects.get(username="head").check_password(printed)


def test_each_account_has_its_role(load):
    load()
    admin, head, nurse = User.objects.order_by("username")
    assert [user.is_superuser for user in (admin, head, nurse)] == [True, False, False]
    assert head.led_wards.count() == 4
    assert sorted(post.ward.preset for post in nurse.posts.all()) == ["baqiyatallah", "sina-infant"]


def test_the_first_ward_to_try_is_opened_and_solved_as_any_other(load):
    load()
    period = Period.objects.get(ward__preset="sina-infant")
    assert period.takes_wishes
    notice = told_once(period.ward.nurses.get(user__username="nurse"))
    assert notice.subject == f"Send your wishes for {period}"
    assert list(period.jobs.values_list("time_limit", "question__settle_after")) == [(30, None)]


def test_a_real_account_is_neither_reset_nor_given_a_role(load):
    real = User.objects.create_user("head", password=PASSWORD)
    assert load() == ["admin", "nurse"]
    real.refresh_from_db()
    assert (real.check_password(PASSWORD), real.led_wards.count()) == (True, 0)


def test_a_new_demo_password_spares_an_account_whose_owner_changed_it(load, monkeypatch):
    load()
    admin = User.objects.get(username="admin")
    admin.set_password(PASSWORD)
    admin.save()
    monkeypatch.setenv(demo.PASSWORD_VARIABLE, "another one")
    assert load() == ["head", "nurse"]
    assert User.objects.get(username="admin").check_password(PASSWORD)
    assert User.objects.get(username="nurse").check_password("another one")


def test_a_showcase_that_was_made_impossible_does_not_stop_the_start():
    showcase = create_sample("baqiyatallah").ward
    showcase.demands.update(minimum=5, preferred=None, maximum=None)
    jobs = Job.objects.filter(period__ward=showcase, kind="generate")
    assert demo.load(wait=lambda: run_job(jobs.get().pk, "worker")) == ["admin", "head", "nurse"]
    assert (jobs.get().state, Publication.objects.count()) == ("impossible", 0)
