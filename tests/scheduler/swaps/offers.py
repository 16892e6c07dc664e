"""Short ways to offer a shift and to read the outcome."""

from scheduler.rosters.versions import current_publication
from scheduler.swaps import steps
from scheduler.swaps.lapsing import SwapFinders
from scheduler.swaps.proposals import code_of, pieces_of
from tests.wards.notices.notices import told


def lines(period):
    cells = current_publication(period).version.cells
    return ["".join(cells[nurse.key]) for nurse in period.ward.nurses.all()]


def proposals(period, nurse, day, part=0):
    finder = SwapFinders()[period]
    return finder.proposals(nurse.key, finder.pieces(nurse.key, day)[part])


def takers(period, nurse, day, part=0):
    return [each.colleague.name for each in proposals(period, nurse, day, part) if not each.back]


def ask(period, nurse, day, colleague, back_day=None):
    cells = current_publication(period).version.cells
    back = None if back_day is None else pieces_of(back_day, cells[colleague.key][back_day])[0]
    piece = pieces_of(day, cells[nurse.key][day])[0]
    (swap,) = steps.ask(period, nurse, piece, [code_of(colleague.key, back)])
    return swap


def agreed(*offer):
    return steps.accept(ask(*offer), None)


def subjects(nurse):
    return [notice.subject for notice in reversed(told(nurse))]
