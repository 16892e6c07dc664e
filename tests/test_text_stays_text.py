"""A ward in which all that people type holds HTML, Typst, a formula and a line break."""

import csv
import io
import zipfile
from html.parser import HTMLParser

import icalendar
import pytest
from django.db import models
from django.urls import reverse

from scheduler.models import Publication, Swap
from scheduler.swaps import steps
from scheduler.swaps.proposals import code_of, pieces_of
from tests.routes import ALLOWED, address, furnish
from tests.scheduler.exports.printouts import pages_of
from tests.scheduler.publishing.rosters import release
from tests.wards.clock import clock, jan  # noqa: F401
from tests.wards.notices.notices import Message
from tests.wards.trail import Note
from wards.audit.trail import record
from wards.models import AgencyShift, DayPart, Holiday, Leave, Nurse, Shift, Skill, User, Ward
from wards.notices.sending import notify
from wards.notices.tasks import mail_notices

MARKUP = "=1+1\"' zz=1 ><zz>#panic()$\r\nZZ:1"
TYPED = {
    Ward: "name",
    Nurse: "name",
    User: "first_name",
    Shift: "name",
    Skill: "name",
    DayPart: "name",
    Holiday: "name",
    AgencyShift: "agency",
    Leave: "reason reply",
    Swap: "note reply",
    Publication: "override_reason",
}


class Names(HTMLParser):
    """Of all elements and attributes."""

    def __init__(self, page):
        super().__init__()
        self.found = set()
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.found |= {tag, *dict(attributes)}
        if tag == "script" and not {"src", "type"} & dict(attributes).keys():
            self.found.add("inline script")


def fill_with_markup():
    for model, columns in TYPED.items():
        for pk in model.objects.values_list("pk", flat=True):
            model.objects.filter(pk=pk).update(**dict.fromkeys(columns.split(), f"{MARKUP}{pk}"))
    Shift.objects.filter(night=False).update(code="<z>")
    Shift.objects.filter(night=True).update(code="=#$")
    Skill.objects.update(code="=<zz>")


@pytest.fixture
def values(period, nurse, head, administrator):
    ward = period.ward
    ward.holidays.create(date=jan(6))
    ward.agency_shifts.create(date=jan(17), shift=ward.shifts.first())
    fill_with_markup()
    for row in (ward, nurse):
        row.refresh_from_db()
    values = furnish(period, nurse)
    fill_with_markup()
    values["number"] = release(period, user=head).version.number
    colleague = ward.nurses.all()[2]
    steps.ask(period, nurse, pieces_of(2, "D")[0], [code_of(colleague.key, None)], MARKUP)
    fill_with_markup()
    record(period, head, Note(MARKUP))
    notify(nurse, Message(MARKUP, MARKUP))
    return values


@pytest.mark.parametrize("who", ["administrator", "head", "nurse"])
def test_on_every_page(who, values, signed_in, administrator, head, nurse):
    client = signed_in({"administrator": administrator, "head": head, "nurse": nurse.user}[who])
    showing = 0
    for name in (name for name, allowed in ALLOWED.items() if who in allowed):
        response = client.get(address(name, values), follow=True)
        assert "ZZ" not in response.headers, name
        if response["Content-Type"].startswith("text/html"):
            found = Names(response.text).found
            assert found & {"z", "zz", "style", "inline script"} == set(), name
            assert [word for word in found if word.startswith("on")] == [], name
            showing += "&lt;zz&gt;" in response.text
    assert showing > 10


def test_in_the_pdfs(values, signed_in, head, nurse):
    for user, name in ((head, "roster-pdf"), (head, "nurses-pdf"), (nurse.user, "my-pdf")):
        first_page = pages_of(signed_in(user).get(address(name, values)).content)[0]
        assert "<zz>#panic()$" in first_page.replace(" ", ""), name


def test_in_spreadsheets(values, signed_in, head):
    client = signed_in(head)
    workbook = zipfile.ZipFile(io.BytesIO(client.get(address("roster-xlsx", values)).content))
    parts = {name: workbook.read(name) for name in workbook.namelist()}
    assert b"&lt;zz&gt;#panic()" in parts["xl/sharedStrings.xml"]
    assert [name for name, xml in parts.items() if b"<zz>" in xml or b"<f>1+1" in xml] == []

    text = client.get(address("roster-csv", values)).content.decode("utf-8-sig")
    cells = [cell for row in csv.reader(io.StringIO(text, newline="")) for cell in row]
    assert any("<zz>#panic()" in cell for cell in cells)
    assert [cell for cell in cells if cell.startswith(("=", "ZZ"))] == []


def test_in_the_calendar_feed(values, client):
    feed = client.get(reverse("feed", args=[values["token"]])).content
    calendar = icalendar.Calendar.from_ical(feed)
    assert [part.name for part in calendar.walk() if "ZZ" in part] == []
    assert ["<zz>#panic()$" in event["SUMMARY"] for event in calendar.events] == [True] * 7


def test_in_mail(values, nurse, settings, mailoutbox):
    settings.MAIL_ENABLED = True
    User.objects.update(email="nurse@example.org")
    nurse.notices.filter(kind=Message.kind).update(mail_due=models.F("at"))
    mail_notices()
    (letter,) = mailoutbox
    message = letter.message()
    assert (message.get_content_type(), message["ZZ"], letter.body) == ("text/plain", None, MARKUP)
    assert letter.subject.count("<zz>#panic()$ ZZ:1") == 2
