"""A roster as a formatted workbook, to print or to edit and import again."""

import datetime
import io
import re
from itertools import groupby
from typing import Any

import xlsxwriter
from django.utils.formats import date_format
from django.utils.translation import get_language_bidi
from django.utils.translation import gettext as _

from scheduler.exports.notation import leave_word, written_lines
from scheduler.exports.parts import spans
from scheduler.exports.pdf_content import describe
from scheduler.exports.printout import Printout
from scheduler.rosters.tallies import tally
from solvers.roster import parse_cell
from wards.calendar import WEEK

# The colours of static/css/tokens.css.
_TONES = (
    *("#d3ebfb", "#d5f0d8", "#cbcdf4", "#b9e8e2", "#ecd9f5"),
    *("#e2edbd", "#b5d3f2", "#d3dadf", "#b6dfbd", "#d9c5ec"),
)
_SHADE, _LINE, _SOFT = "#e9eef1", "#b8c3c9", "#51616a"
_ALARM = {"bg_color": "#b8151b", "font_color": "#ffffff", "bold": True}
_BOX = {"border": 1, "border_color": _LINE, "valign": "vcenter"}
_SQUARE = {**_BOX, "align": "center", "shrink": True}
# With this number format, what is typed into the cell later stays text too.
_TEXT = {"num_format": "@"}
DATES_ROW = 4
_MONTHS, _WEEKDAYS, _FIRST_NURSE = DATES_ROW - 2, DATES_ROW - 1, DATES_ROW + 1
_A4 = 9
_LONGEST_HEADER = 250


def render_xlsx(printout: Printout) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        _RosterWorksheet(book, printout).write()
    return file.getvalue()


def _as_header(text: str) -> str:
    """XlsxWriter finds the code for a picture even in "&&G", so bold on and off comes between."""
    escaped = re.sub(r"&(?=[G\[])", "&&B&B", text.replace("&", "&&"))
    return escaped[:_LONGEST_HEADER].rstrip("&")


class _RosterWorksheet:
    def __init__(self, book: Any, printout: Printout) -> None:
        self.book, self.page = book, book.add_worksheet(_("Roster"))
        self.printout, self.layout = printout, printout.snapshot.layout
        self.facts = describe(printout)
        self.first_day = 2 if self.layout.levels else 1
        self.totals = self.first_day + self.layout.days
        self.shades = [
            {"bg_color": _SHADE} if day["weekend"] or day["holiday"] else {}
            for day in self.facts["days"]
        ]
        self.pages_across = len(spans(self.layout))
        self.title = f"{self.facts['ward']}, {self.facts['period']}"
        self.status_line = ". ".join(filter(None, [self.facts["stamp"], self.facts["status_line"]]))
        self.formats: dict[frozenset[tuple[str, Any]], Any] = {}

    def write(self) -> None:
        self._title()
        self._heading()
        row = self._nurses(_FIRST_NURSE)
        row = self._cover(row + 1)
        row = self._legend(row + 1)
        self._set_up_printing(row)

    def _format(self, style: dict[str, Any]) -> Any:
        key = frozenset(style.items())
        if key not in self.formats:
            self.formats[key] = self.book.add_format({"font_size": 10, **style})
        return self.formats[key]

    def _text(self, row: int, column: int, text: str, **style: Any) -> None:
        """Never `write`, which would make a formula of "=1+1" and a link of an address."""
        if not text:
            self.page.write_blank(row, column, None, self._format(style))
        elif text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take this for rich text of its own making, and not escape it.
            self.page.write_rich_string(
                row, column, text[0], text[1], text[2:], self._format(style)
            )
        else:
            self.page.write_string(row, column, text, self._format(style))

    def _title(self) -> None:
        made = self.printout.heading.at.astimezone(datetime.UTC).replace(tzinfo=None)
        self.book.set_properties({"title": self.title, "created": made})
        self._text(0, 0, self.title, bold=True, font_size=14)
        self._text(1, 0, self.status_line, font_color=_SOFT)

    def _heading(self) -> None:
        layout, first = self.layout, self.first_day
        for _month, run in groupby(range(layout.days), lambda day: layout.date(day).month):
            days = list(run)
            name = date_format(layout.date(days[0]), "F Y" if len(days) > 2 else "M")
            self._text(_MONTHS, first + days[0], name, bold=True)
            # A printed page may begin on any day.
            for day in days[WEEK:-1:WEEK] if self.pages_across > 1 else ():
                self._text(_MONTHS, first + day, date_format(layout.date(day), "M"))
        for day, (facts, shade) in enumerate(zip(self.facts["days"], self.shades, strict=True)):
            self._text(_WEEKDAYS, first + day, facts["weekday"], **_SQUARE, **shade)
            figure = 'd"*"' if facts["holiday"] else "d"
            style = self._format({**_SQUARE, **shade, "bold": True, "num_format": figure})
            self.page.write_datetime(DATES_ROW, first + day, layout.date(day), style)
        for column, word in enumerate([_("Nurse"), _("Level")][:first]):
            self._text(DATES_ROW, column, word, **_BOX, bold=True, shrink=True)
        for column, word in enumerate([_("Hours"), _("Nights"), _("Weekends")], self.totals):
            self._text(DATES_ROW, column, word, **_BOX, bold=True, align="right", shrink=True)
        self.page.freeze_panes(_FIRST_NURSE, first)

    def _nurses(self, row: int) -> int:
        layout, levels = self.layout, {level.key: level.code for level in self.layout.levels}
        widest_name = 0
        for nurse, name, texts in written_lines(self.printout):
            line = self.printout.cells[nurse.key]
            self.page.set_row(row, 18)
            self._text(row, 0, name, **_BOX, **_TEXT, shrink=True)
            if layout.levels:
                self._text(row, 1, levels.get(nurse.level or "", ""), **_SQUARE, **_TEXT)
            for day, (cell, text) in enumerate(zip(line, texts, strict=True)):
                style = self._duty_style(cell) or {**self.shades[day], "italic": bool(text)}
                self._text(row, self.first_day + day, text, **_SQUARE, **_TEXT, **style)
            sums = tally(layout, line)
            figures = (round(sums.minutes / 60, 2), sums.nights, sums.weekends)
            for column, figure in enumerate(figures, self.totals):
                self.page.write_number(row, column, figure, self._format(_BOX))
            widest_name = max(widest_name, len(name))
            row += 1
        # The page is printed at the scale that fits its width, so long texts shrink alone.
        self.page.set_column(0, 0, min(max(widest_name, 20), 26))
        self.page.set_column(1, self.totals - 1, 3.7)
        self.page.set_column(self.totals, self.totals + 1, 6)
        self.page.set_column(self.totals + 2, self.totals + 2, 9)
        return row

    def _duty_style(self, cell: str) -> dict[str, Any]:
        shifts = [self.layout.shift.get(shift) for shift, _level in parse_cell(cell)]
        if not shifts or shifts[0] is None:
            return {}
        return {"bg_color": _TONES[shifts[0].tone % len(_TONES)], "bold": True}

    def _cover(self, row: int) -> int:
        self._text(row, 0, _("Total staffed / required"), bold=True)
        for line in self.facts["cover"]:
            row += 1
            self._text(row, 0, _("Total: %s") % line["label"], **_BOX, shrink=True)
            for day, least in enumerate(line["required"]):
                # The cell holds the number, for sums; its format shows what is required.
                staffed, shown = line["staffed"][day], f'0"/{least}"'
                self._count(row, day, staffed, shown, alarming=staffed < least)
        for line in self.facts["counts"]:
            row += 1
            self._text(row, 0, line["label"], **_BOX, shrink=True)
            for day, count in enumerate(line["days"]):
                self._count(row, day, count, "0;;", alarming=line["open"] and count > 0)
        return row + 1

    def _count(self, row: int, day: int, count: int, shown: str, *, alarming: bool) -> None:
        style = {**_SQUARE, **(_ALARM if alarming else self.shades[day]), "num_format": shown}
        self.page.write_number(row, self.first_day + day, count, self._format(style))

    def _legend(self, row: int) -> int:
        layout = self.layout
        entries = [
            (f"{shift['code']} = {shift['name']} {shift['times']}", self._duty_style(key))
            for key, shift in self.facts["shifts"].items()
        ]
        if self.facts["has_leave"]:
            entries.append((f"{leave_word()} = {_('On leave')}", {}))
        notes = [_("A blank is a day off. Two shifts in a day are joined by +.")]
        if layout.levels:
            notes.append(
                _("A level in brackets is the one worked, where it is not the nurse's own.")
            )
        if layout.agency:
            notes.append(_("Agency staff are already taken off the number required."))
        notes += [f"* {day['date']}: {day['name']}" for day in self.facts["holidays"]]
        self._text(row, 0, _("Legend"), bold=True)
        for text, style in entries:
            row += 1
            self._text(row, 0, text.strip(), **{**style, "bold": False, "shrink": True})
        for text in (*notes, *self.facts["notes"]):
            row += 1
            self._text(row, 0, text, font_color=_SOFT)
        return row

    def _set_up_printing(self, last_row: int) -> None:
        page = self.page
        page.set_landscape()
        page.set_paper(_A4)
        page.set_margins(left=0.4, right=0.4, top=0.4, bottom=0.6)
        page.fit_to_pages(self.pages_across, 0)
        page.repeat_rows(0 if self.pages_across == 1 else _MONTHS, DATES_ROW)
        page.repeat_columns(0, self.first_day - 1)
        number = _("Page %(page)s of %(pages)s") % {"page": "&P", "pages": "&N"}
        page.set_footer(f"&R{number}")
        if self.pages_across > 1:
            # Further across, the title would be cut off where the repeated columns end.
            page.print_area(_MONTHS, 0, last_row, self.totals + 2)
            page.set_header("&L" + _as_header(f"{self.title}. {self.status_line}"))
            page.set_margins(left=0.4, right=0.4, top=0.6, bottom=0.6)
        page.hide_gridlines(2)
        page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        if get_language_bidi():
            page.right_to_left()
