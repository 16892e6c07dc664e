"""Going through an import as a head nurse does, with made-up sheets."""

import datetime

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from scheduler.rosters.drafts import draft_of, fit
from tests.scheduler.publishing.rosters import words
from wards.problems import take_snapshot

START = datetime.date(2027, 1, 4)


def sheet(*rows, start=START, days=14):
    """Each row is a name and its cells between spaces, with "." for a blank."""
    dates = [str(start + datetime.timedelta(day)) for day in range(days)]
    lines = [["Name", *dates]]
    for name, cells in rows:
        texts = [cell.replace("_", " ").strip(".") for cell in cells.split()]
        lines.append([name, *texts, *[""] * (days - len(texts))])
    return "\n".join("\t".join(line) for line in lines)


def everyone(first="D D"):
    return [("Nurse 01", first), ("Nurse 02", "N N"), ("Nurse 03", ". . D"), ("Nurse 04", ". . N")]


class Preview:
    def __init__(self, client, purpose, about, content, name="ward.csv"):
        """Text is pasted, and bytes are uploaded."""
        self.client = client
        pasted = isinstance(content, str)
        data = {"cells": content} if pasted else {"file": SimpleUploadedFile(name, content)}
        sent = client.post(reverse(f"import-{purpose}", args=[about.pk]), data)
        assert sent.status_code == 302, words(sent)
        self.url = sent.url
        self.reload()

    def reload(self):
        self.page = self.client.get(self.url)
        self.report, self.questions = self.page.context["report"], self.page.context["questions"]
        return self

    @property
    def asked(self):
        """What is pending, each with its suggestion."""
        return {ask.written: ask.meaning for ask in self.questions.pending}

    def _form(self, answers):
        asks = [*self.questions.pending, *self.questions.options, *self.questions.settled]
        assert answers.keys() <= {ask.written for ask in asks}
        return {ask.key: answers.get(ask.written, ask.meaning) for ask in asks}

    def answer(self, answers=None, **buttons):
        self.client.post(self.url, self._form(answers or {}) | buttons)
        return self.reload()

    def press_import(self):
        data = self._form({}) | {"import": self.report.fingerprint}
        return self.client.post(self.url, data, follow=True)

    def finish(self):
        assert (self.asked, self.report.faults) == ({}, [])
        response = self.press_import()
        assert response.redirect_chain[-1][0] != self.url, words(response)
        return response


def draft(period):
    """A line for each nurse, without the days off at its end."""
    cells = fit(draft_of(period).cells, take_snapshot(period).layout)
    return [" ".join(line).rstrip(" -") for line in cells.values()]
