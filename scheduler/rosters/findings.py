"""A finding in the ward's words."""

from scheduler.rosters.cells import place_words
from scheduler.rosters.tallies import is_own_wish
from solvers.findings import Finding
from solvers.roster import Roster, parse_cell
from solvers.wording import gettext as _
from wards.snapshot import Layout


def finding_words(layout: Layout, cells: Roster, finding: Finding) -> str:
    """The evaluator's, unless it would repeat a wish's label or not know an archived shift."""
    if finding.rule is None:
        ((nurse, day),) = finding.cells
        for key, _level in parse_cell(cells[nurse][day]):
            if key in layout.shift and layout.shift[key].archived:
                parts = {"place": place_words(layout, nurse, day), "shift": layout.shift[key].name}
                return _("%(place)s: the shift “%(shift)s” is archived") % parts
    if finding.rule and finding.nurse and is_own_wish(finding):
        name = layout.nurse[finding.nurse].name
        return _("%(nurse)s asked for “%(wish)s”") % {"nurse": name, "wish": finding.rule.label}
    return finding.sentence
