"""A finding in the ward's words, and the key that tells it from others."""

import hashlib
from dataclasses import replace

from scheduler.rosters.cells import place_words
from scheduler.rosters.tallies import is_own_wish
from solvers.findings import Finding
from solvers.roster import Roster, parse_cell
from solvers.rules import Cover, Pair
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


def finding_key(finding: Finding) -> str:
    """Made of what the rule asks, where, and by how much it is missed.

    So it outlasts a change of language or of a name, and changes to other rules and cells.
    """
    rule = finding.rule
    if rule is not None:
        nurses = None if finding.nurse else rule.nurses
        rule = replace(rule, label=None, weight=1, nurses=nurses)
    if isinstance(rule, Cover | Pair):
        # These judge each day alone, and two sources that ask the same of it are one need.
        rule = replace(rule, days=None, source=None)
    facts = (rule, finding.nurse, finding.day, finding.cells, finding.amount)
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]
