"""What each code of a file stands for."""

from collections import Counter
from collections.abc import Iterable, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.imports.meanings import (
    SKIP,
    Choices,
    code_choices,
    leave_choices,
    request_choices,
)
from scheduler.imports.report import Import
from scheduler.imports.vocabulary import Vocabulary, comparable
from scheduler.models.imports import Spelling, Upload
from scheduler.sheets.readings import Place
from wards.setup.refusal import Refusal

MOST_CODES = 500


class Codes:
    def __init__(self, run: Import, legend: Sequence[tuple[str, str]]) -> None:
        self._run = run
        self.shifts = {shift.key: shift for shift in run.ward.shifts.all()}
        shifts = list(self.shifts.values())
        self.vocabulary = Vocabulary(shifts, list(run.ward.skills.filter(is_level=True)))
        self._legend = {comparable(code): text for code, text in legend}
        self._choices: Choices
        if run.upload.purpose == Upload.Purpose.LEAVE:
            self._choices = leave_choices()
        elif run.upload.purpose == Upload.Purpose.REQUESTS:
            self._choices = request_choices(run.ward, shifts)
        else:
            self._choices = code_choices(run.ward, shifts)

    def settle(self, found: Iterable[tuple[str, Place]]) -> dict[str, str]:
        """The meaning of each code. One that is still open is skipped for now."""
        counts: Counter[str] = Counter()
        places: dict[str, Place] = {}
        for code, place in found:
            counts[code] += 1
            places.setdefault(code, place)
        spellings: dict[str, list[str]] = {}
        for code, _count in counts.most_common():
            spellings.setdefault(comparable(code), []).append(code)
        own = {word: self.vocabulary.meaning(codes[0]) for word, codes in spellings.items()}
        if sum(not meaning for meaning in own.values()) > MOST_CODES:
            fault = _("The file has more than %d unknown codes. Is it the right kind of sheet?")
            raise Refusal(fault % MOST_CODES)
        meanings: dict[str, str] = {}
        for word, codes in spellings.items():
            count = sum(counts[code] for code in codes)
            meaning = self._ask(codes[0], own[word], count, places[codes[0]])
            meanings |= dict.fromkeys(codes, meaning)
        return meanings

    def _ask(self, code: str, known: str, count: int, place: Place) -> str:
        choices, explained = self._choices, self._legend.get(comparable(code), "")
        guess = self.vocabulary.guess(code, explained)
        if self._run.upload.purpose == Upload.Purpose.LEAVE and known and known not in choices:
            known = SKIP
        elif known and known not in choices:
            choices = {known: code, **choices}
        disputed = self._disputed(known, explained)
        where = ngettext("%(count)d cell, %(place)s.", "%(count)d cells, from %(place)s.", count)
        detail = where % {"count": count, "place": place}
        if explained:
            detail += " " + _("The file says: %s") % explained[:100]
        ask = self._run.interview.ask(
            Spelling.Topic.CODE,
            comparable(code),
            code,
            choices,
            detail=detail,
            known="" if disputed else known,
            suggested=guess,
        )
        if ask.meaning == SKIP:
            text = ngettext(
                "%(count)d cell with “%(code)s”.", "%(count)d cells with “%(code)s”.", count
            )
            self._run.report.skipped.append(text % {"count": count, "code": ask.written})
        return ask.meaning or SKIP

    def _disputed(self, known: str, explained: str) -> bool:
        """As where the ward's L is its late shift, and the file's legend says "L = leave"."""
        if not known or self.vocabulary.is_called(known, explained):
            return False
        return self.vocabulary.described(explained) not in ("", known)
