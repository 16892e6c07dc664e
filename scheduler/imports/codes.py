"""What each code of a file stands for."""

from collections import Counter
from collections.abc import Iterable, Mapping

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.imports.meanings import (
    NOT,
    SKIP,
    Choices,
    code_choices,
    leave_choices,
    request_choices,
)
from scheduler.imports.report import Import
from scheduler.imports.sources import Source
from scheduler.imports.vocabulary import WardCodes, comparable
from scheduler.models.imports import Spelling, Upload
from scheduler.sheets.readings import CellRef, Entry
from wards.refusal import Refusal

MOST_CODES = 500
_CODE = Spelling.Topic.CODE


class Codes:
    def __init__(self, run: Import, source: Source) -> None:
        self._run, self._is_own = run, source.is_own
        self.shifts = {shift.key: shift for shift in run.ward.shifts.all()}
        shifts = list(self.shifts.values())
        self.vocabulary = WardCodes(shifts, list(run.ward.skills.filter(is_level=True)))
        self._legend = {comparable(code): text for code, text in source.reading.legend}
        self._choices: Choices
        if run.upload.purpose == Upload.Purpose.LEAVE:
            self._choices = leave_choices()
        elif run.upload.purpose == Upload.Purpose.REQUESTS:
            self._choices = request_choices(run.ward, shifts)
        else:
            self._choices = code_choices(run.ward, shifts)

    def settle(self, found: Iterable[tuple[str, CellRef]]) -> dict[str, str]:
        """The meaning of each code. One that is still open is skipped for now."""
        counts: Counter[str] = Counter()
        places: dict[str, CellRef] = {}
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

    def settle_avoided(
        self, entries: Iterable[Entry], meanings: Mapping[str, str]
    ) -> dict[str, str]:
        """The meaning of each cell that reads as "not this shift", so that it can be corrected."""
        cells: dict[str, list[Entry]] = {}
        for entry in entries:
            if entry.avoid and len(entry.codes) == 1 and meanings[entry.codes[0]] in self.shifts:
                cells.setdefault(comparable(entry.text), []).append(entry)
        settled: dict[str, str] = {}
        for word, own in cells.items():
            if (usual := NOT + meanings[own[0].codes[0]]) in self._choices:
                detail = _where(len(own), own[0].place)
                ask = self._run.question_log.ask(
                    _CODE, word, own[0].text, self._choices, detail=detail, usual=usual
                )
                settled |= dict.fromkeys((entry.text for entry in own), ask.meaning)
        return settled

    def _ask(self, code: str, known: str, count: int, place: CellRef) -> str:
        choices, word = self._choices, comparable(code)
        explained = self._legend.get(word, "")[:100]
        is_disputed = bool(known and explained) and not self.vocabulary.agrees(known, explained)
        if self._run.upload.purpose == Upload.Purpose.LEAVE and known and known not in choices:
            known = SKIP
        elif known and known not in choices:
            choices = {known: code, **choices}
        detail = _where(count, place)
        if explained:
            detail += " " + _("The file says: %s") % explained
        # An answer holds while the ward's own meaning and the file's legend stay the same.
        setting = f"{known} {comparable(explained)}".strip()
        usual, recalled, suggested = self._assumed(code, known, explained, is_disputed)
        ask = self._run.question_log.ask(
            _CODE,
            word,
            code,
            choices,
            detail=detail,
            known=known if self._is_own else "",
            usual=usual,
            suggested=suggested,
            setting=setting,
            recalled=recalled,
        )
        ask.explained = explained
        if ask.basis == "remembered" and known not in ("", ask.meaning) and not is_disputed:
            text = _("“%(code)s” is read as %(meaning)s, as you chose before, and not as %(own)s.")
            words = {"code": ask.written, "meaning": choices[ask.meaning], "own": choices[known]}
            self._run.report.warnings.append(text % words)
        if ask.meaning == SKIP:
            text = ngettext(
                "%(count)d cell with “%(code)s”.", "%(count)d cells with “%(code)s”.", count
            )
            self._run.report.skipped.append(text % {"count": count, "code": ask.written})
        return ask.meaning or SKIP

    def _assumed(
        self, code: str, known: str, explained: str, is_disputed: bool
    ) -> tuple[str, str, str]:
        """The usual meaning, one that is recalled from other files, and a suggestion."""
        question_log, word = self._run.question_log, comparable(code)
        plainly = question_log.recall(_CODE, word)
        others = [m for m in question_log.recall_settings(_CODE, word) if m != known]
        guess = self.vocabulary.guess(code, explained)
        if is_disputed:
            return "", "", self.vocabulary.described(explained) or plainly
        if known:
            # Without its legend, the file may still be one in which the letter meant another shift.
            is_in_doubt = not explained and others and others[0] in self._choices
            return ("", "", others[0]) if is_in_doubt else (known, "", "")
        if explained:
            fits = self.vocabulary.described(explained) in ("", plainly)
            return "", plainly if fits else "", guess or next(iter(others), "")
        return "", others[0] if len(others) == 1 else "", guess


def _where(count: int, place: CellRef) -> str:
    where = ngettext("%(count)d cell, %(place)s.", "%(count)d cells, from %(place)s.", count)
    return where % {"count": count, "place": place}
