"""Short ways to draw up and publish a roster of the four-nurse ward."""

import datetime

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils.html import strip_tags

from scheduler.grid.state import draft_state
from scheduler.overview.periods import start_period
from scheduler.publishing import publish
from scheduler.rosters.drafts import draft_of
from wards.problems import take_snapshot

LEGAL = ("DDDDDDD-------", "NNNNNNN-------", "-------DDDDDDD", "-------NNNNNNN")
SWAPPED_EARLY = ("-DDDDDD-------", LEGAL[1], "D------DDDDDDD", LEGAL[3])
SWAPPED_LATE = ("DDDDDDD------N", LEGAL[1], LEGAL[2], "-------NNNNNN-")


def draw(period, lines=LEGAL):
    """Make the lines, one for each nurse in turn, the draft. Gives its revision."""
    draft = draft_of(period)
    nurses = period.ward.nurses.all()
    draft.cells = {nurse.key: list(line) for nurse, line in zip(nurses, lines, strict=False)}
    draft.revision += 1
    draft.save()
    return draft.revision


def release(period, lines=LEGAL, user=None):
    return publish(period, user, revision=draw(period, lines), override_reason="Short of staff")


def follow(period, days=14):
    first = period.end + datetime.timedelta(1)
    return start_period(period.ward, None, first, first + datetime.timedelta(days - 1))


def last_days(period):
    return ["".join(row.last_days) for row in period.carryovers.order_by("nurse")]


def words(response):
    """The text of a page, without tags or runs of space."""
    return " ".join(strip_tags(response.text.replace("><", "> <")).split())


def queries_of(client, url):
    with CaptureQueriesContext(connection) as queries:
        assert client.get(url).status_code == 200
    return len(queries)


def wish_key(period, sentence):
    """What the grid's "Why?" button beside this sentence sends."""
    findings = draft_state(take_snapshot(period), draft_of(period)).findings
    return next(finding.key for finding in findings if finding.sentence == sentence)
