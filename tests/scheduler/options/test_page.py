import pytest

from scheduler.jobs.reporter import Reporter
from scheduler.jobs.running import run_job
from scheduler.models import Job
from scheduler.options import search as work
from scheduler.options.requests import options_of
from scheduler.rosters.drafts import draft_of
from solvers.result import Result
from wards import calendar
from wards.models import Rank


class Page:
    def __init__(self, client, period):
        self.client, self.period, self.url = client, period, f"/periods/{period.pk}/options/"

    def ask(self, **fields):
        usual = {"axes": ["wishes", "wages"], "solver": "augmecon", "time_limit": 600}
        return self.client.post(self.url, {**usual, **fields})

    def search(self, **fields):
        self.ask(**fields)
        run_job(Job.objects.get().pk, "worker")
        self.job = Job.objects.get()
        return options_of(self.job)

    def text(self):
        return self.client.get(self.url).text

    def adopt(self, letter):
        fields = {"job": self.job.pk, "option": letter}
        response = self.client.post(f"{self.url}adopt/", fields, follow=True)
        return " ".join(map(str, response.context["messages"]))

    def edit(self, cells, pins=None):
        draft = draft_of(self.period)
        draft.cells, draft.pins, draft.revision = cells, pins or {}, draft.revision + 1
        draft.save()


@pytest.fixture
def page(signed_in, head, week):
    return Page(signed_in(head), week)


@pytest.fixture
def first(ward):
    return ward.nurses.first().key


@pytest.fixture
def day(ward):
    return ward.shifts.first().key


def figures(found):
    return [(option.figures["wishes"], option.figures["wages"]) for option in found.options]


def test_the_options_are_the_whole_trade_off_in_wishes_and_money(page):
    found = page.search()

    assert sorted(figures(found)) == [(0, 1680), (1, 1800), (2, 1920), (3, 2040)]
    assert (figures(found)[0], found.options[0].usual, found.proved) == ((3, 2040), True, True)
    text = page.text()
    assert "We recommend option A" in text
    assert "Wages\u00a0−360<br><strong>Worse:</strong> Wishes met\u00a0−3<" in text
    assert draft_of(page.period).cells == {}


def test_a_ward_that_earns_points_trades_those_and_sees_the_wishes_met_beside(page, ward):
    ward.policies.filter(kind="requests").delete()
    ward.policies.create(kind="weekend_points", must=False, weight=1)
    ward.demands.update(maximum=1)
    first, last = calendar.weekends(page.period)[0]
    page.period.preferences.create(
        nurse=ward.nurses.first(), first_day=first, last_day=last, rank=Rank.HIGH
    )

    found = page.search()

    # One day of the weekend off earns points and meets no wish, and is an option all the same.
    met = sorted((each.figures["wages"], each.figures["wishes:met"]) for each in found.options)
    assert met == [(1680, 0), (1800, 0), (1920, 1)]
    assert "1 of 1 wishes met" in page.text()


def test_every_option_keeps_the_pins(page, first, day):
    page.edit({first: [day, *"------"]}, {first: [0]})

    found = page.search()

    assert sorted(figures(found)) == [(0, 1680), (1, 1800), (2, 1920)]
    assert {option.cells[first][0] for option in found.options} == {day}


def test_adopting_keeps_the_edits_first_and_a_second_click_changes_nothing(page, first, day):
    found = page.search()
    page.edit({first: [day, *"------"]})

    assert page.adopt("B") == (
        "Option B is now the draft, and kept as version 2. "
        "The draft before it is kept as version 1."
    )
    assert page.adopt("B") == "Option B is the draft already."
    assert draft_of(page.period).cells == found.named("B").cells
    assert [version.origin for version in page.period.versions.all()] == ["edited", "generated"]


def test_an_option_that_a_new_pin_rules_out_is_refused(page, first, day):
    page.search()
    page.edit({first: [day, *"------"]}, {first: [0]})

    assert "have changed since this search" in page.text()
    assert "Option A no longer fits the ward's rules or your pins" in page.adopt("A")
    assert not page.period.versions.exists()


def test_after_a_change_to_the_ward_an_option_is_adopted_only_while_it_is_legal(page, ward):
    page.search()
    page.period.requests.first().delete()

    assert "have changed since, but it breaks no rule" in page.adopt("A")
    ward.demands.update(minimum=2)
    assert "no longer fits" in page.adopt("B")


def test_a_page_left_open_on_replaced_options_adopts_and_compares_nothing(page):
    page.search()
    page.ask(seed=1)

    assert "replaced by a newer search" in page.adopt("A")
    compared = page.client.get(f"{page.url}compare/", {"job": page.job.pk, "option": "A"})
    assert compared.url == page.url
    assert draft_of(page.period).cells == {}


def test_an_option_is_compared_with_the_draft_in_the_same_units(page, first, day):
    page.search()
    page.edit({first: [day, *"------"]})

    compared = page.client.get(f"{page.url}compare/", {"job": page.job.pk, "option": "A"})

    assert [figure[:3] for figure in compared.context["figures"]] == [
        ("Broken rules", 0, 13),
        ("Wishes met", 3, 2),
        ("Wages", 2040, 120),
    ]


def test_where_one_roster_is_best_in_everything_the_page_says_just_that(page, ward):
    ward.nurses.update(wage=10)

    assert figures(page.search()) == [(3, 1680)]
    assert "One roster is best in everything" in page.text()
    assert "recommend" not in page.text().lower()


def test_an_impossible_period_says_so(page, ward):
    ward.demands.update(minimum=2)
    ward.nurses.first().leave.create(
        first_day=page.period.start, last_day=page.period.start, status="approved"
    )

    assert page.search().outcome == "impossible"
    text = page.text()
    assert "No roster can keep every hard rule and pin" in text
    assert f'href="/periods/{page.period.pk}/roster/clashes/"' in text


def test_running_out_of_time_is_not_called_impossible(page, monkeypatch):
    monkeypatch.setattr(work, "solve", lambda *_, **__: Result(status="unknown", seconds=1))

    page.search(time_limit=5)

    assert "No roster was found in 5 s, though one may exist" in page.text()


def test_a_search_stopped_after_its_first_roster_claims_nothing_about_it(page, monkeypatch):
    report = Reporter.report

    def stop_at_the_first_answer(reporter, progress, so_far=None):
        report(reporter, progress, so_far)
        if so_far:
            reporter.stop_wanted.set()

    monkeypatch.setattr(Reporter, "report", stop_at_the_first_answer)

    assert figures(page.search()) == [(3, 2040)]
    assert "The search ended early, with one roster" in page.text()


def test_a_ward_with_one_objective_is_sent_to_generate(page, ward):
    ward.policies.filter(kind="low_wages").delete()

    assert "There is nothing to weigh yet" in page.ask().text
    assert not Job.objects.exists()


@pytest.mark.parametrize(
    ("fields", "error"),
    [
        ({"axes": ["wages"]}, "Tick at least two"),
        ({"axes": ["wages", "lone_days"]}, "policies have changed"),
        ({"time_limit": 601}, "less than or equal to 600"),
    ],
)
def test_a_bad_request_is_explained_and_what_was_typed_stays(page, fields, error):
    text = page.ask(seed=4711, **fields).text

    assert error in text
    assert 'value="4711"' in text
    assert not Job.objects.exists()


def test_a_double_click_starts_one_search(page):
    page.ask()
    started = Job.objects.get().pk
    page.ask()

    assert Job.objects.get().pk == started
