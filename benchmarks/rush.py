"""Nurses who all send their wishes at once, over HTTP, while a roster is being generated."""

import http.client
import random
import statistics
import time
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from enum import Enum
from urllib.parse import urlencode, urlsplit

from django.test import Client
from django.utils.crypto import get_random_string

from wards.models import Nurse, Period, User
from wards.wishes.questions import Questions, Wishes
from wards.wishes.storage import stored_wishes


class Manner(Enum):
    """What each nurse does while the clock runs."""

    SAVE = "save a form that is already open"
    OPEN_AND_SAVE = "open the form and save it"
    WITHOUT_SCRIPTS = "open it, save it, and be led to it again"


@dataclass
class Tally:
    milliseconds: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    def percentile(self, percent: int) -> float:
        return statistics.quantiles(self.milliseconds, n=100, method="inclusive")[percent - 1]


class Visitor:
    """A signed-in browser whose stylesheets and scripts are cached."""

    def __init__(self, url: str, user: User) -> None:
        client = Client()
        client.force_login(user)
        self._server = urlsplit(url).netloc
        self._token = get_random_string(32)
        self._cookie = f"sessionid={client.cookies['sessionid'].value}; csrftoken={self._token}"

    def visit(
        self, tally: Tally, path: str, form: dict[str, str] | None = None, in_place: bool = False
    ) -> None:
        """A page must be shown, and a form be accepted. A page's script sends it `in_place`."""
        headers = {"Cookie": self._cookie, "Content-Type": "application/x-www-form-urlencoded"}
        headers["Accept"] = "application/json" if in_place else "text/html"
        body = form and urlencode(form | {"csrfmiddlewaretoken": self._token})
        method, expected = ("POST", 200 if in_place else 302) if form else ("GET", 200)
        link, began = http.client.HTTPConnection(self._server, timeout=60), time.perf_counter()
        try:
            link.request(method, path, body, headers)
            response = link.getresponse()
            response.read()
            if response.status != expected:
                tally.errors.append(f"{method} {path}: {response.status}")
        except (OSError, http.client.HTTPException) as error:
            tally.errors.append(f"{method} {path}: {error!r}")
        finally:
            link.close()
        tally.milliseconds.append(1000 * (time.perf_counter() - began))


@dataclass
class Errand:
    visitor: Visitor
    nurse: Nurse
    period: Period
    wishes: Wishes

    def run(self, opening: Tally, saving: Tally, at: float, manner: Manner) -> None:
        time.sleep(max(0, at - time.monotonic()))
        path = f"/wards/{self.period.ward_id}/my-wishes/?period={self.period.pk}"
        scripts = manner is not Manner.WITHOUT_SCRIPTS
        if manner is not Manner.SAVE:
            self.visitor.visit(opening, path)
        self.visitor.visit(saving, path, self.wishes, in_place=scripts)
        if not scripts:
            self.visitor.visit(opening, path)

    @property
    def lost(self) -> bool:
        return stored_wishes(self.period, self.nurse)[self.nurse.pk] != self.wishes


def errands(url: str, nurses: Iterable[Nurse]) -> list[Errand]:
    draw, asked, found = random.Random(0), {}, []
    for nurse in nurses:
        if nurse.ward not in asked:
            asked[nurse.ward] = Questions(nurse.ward.periods.last())
        offer = asked[nurse.ward].offer(nurse)
        high, *low = draw.sample(list(offer.rankings), 6)
        wishes = {high: "high"} | dict.fromkeys(low, "low")
        wishes |= dict.fromkeys(draw.sample(list(offer.days), 3), "off")
        found.append(Errand(Visitor(url, nurse.user), nurse, asked[nurse.ward].period, wishes))
    draw.shuffle(found)
    return found


def rush(everyone: list[Errand], seconds: float, manner: Manner) -> tuple[Tally, Tally]:
    """Openings and saves. Each arrives at a random moment, however slowly the others are served."""
    tallies, draw, start = (Tally(), Tally()), random.Random(0), time.monotonic() + 0.5
    with ThreadPoolExecutor(len(everyone)) as pool:
        runs = [
            pool.submit(each.run, *tallies, start + draw.uniform(0, seconds), manner)
            for each in everyone
        ]
    for run in runs:
        run.result()
    return tallies
