"""Options in a head nurse's words."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from django.template.defaultfilters import floatformat
from django.utils.translation import gettext as _

from scheduler.models import Job
from scheduler.options.axes import TradeOffAxis
from scheduler.options.job import Option, Options
from scheduler.rosters.changes import differences
from scheduler.rosters.comparison import Figure
from scheduler.rosters.counts import Unit, with_unit
from solvers.roster import Roster


class OptionFigure(NamedTuple):
    name: str
    text: str
    best: bool
    wishes: str
    """How many are met, beside a figure in points."""


class OptionRow(NamedTuple):
    option: Option
    entries: list[OptionFigure]
    is_draft: bool


def number(value: float) -> str:
    return floatformat(value, "-1g")


def figure_words(axis: TradeOffAxis, value: float) -> str:
    if axis.unit == "wishes":
        return _("%(met)s of %(made)s") % {"met": number(value), "made": number(axis.out_of)}
    return with_unit(value, _unit(axis))


def _unit(axis: TradeOffAxis) -> Unit:
    return "hours" if axis.unit == "hours" else ""


def compared(
    axes: Iterable[TradeOffAxis], first: Mapping[str, float], second: Mapping[str, float]
) -> Iterator[Figure]:
    """Points are weighted, so the wishes that are met stand in their place."""
    names = {
        "weekend_points": _("Weekend wishes met, of %(made)d"),
        "shift_points": _("Shift wishes met, of %(made)d"),
    }
    for axis in axes:
        if axis.unit != "points":
            values = first[axis.key], second[axis.key]
            yield Figure(axis.name, *values, axis.more_is_better, _unit(axis))
        elif axis.out_of:
            name = names.get(axis.key, _("Wishes met, of %(made)d")) % {"made": axis.out_of}
            yield Figure(name, first[axis.met_key], second[axis.met_key], more_is_better=True)


def rows_of(found: Options, draft: Roster) -> list[OptionRow]:
    """A figure is marked as the best among those shown first, unless most of them share it."""
    featured = [option for option in found.options if option.featured]

    def entry(option: Option, axis: TradeOffAxis) -> OptionFigure:
        best = option.featured and axis in found.traded and _leads(option, axis, featured)
        text = figure_words(axis, option.figures[axis.key])
        return OptionFigure(axis.name, text, best, _wishes_behind(option, axis))

    return [
        OptionRow(
            each, [entry(each, axis) for axis in found.axes], not differences(each.cells, draft)
        )
        for each in found.options
    ]


def _wishes_behind(option: Option, axis: TradeOffAxis) -> str:
    if axis.unit != "points" or not axis.out_of:
        return ""
    counts = {"met": number(option.figures[axis.met_key]), "made": number(axis.out_of)}
    return _("%(met)s of %(made)s wishes met") % counts


def _leads(option: Option, axis: TradeOffAxis, among: list[Option]) -> bool:
    values = [each.figures[axis.key] for each in among]
    best = max(values) if axis.more_is_better else min(values)
    return values.count(best) <= len(values) / 2 and option.figures[axis.key] == best


def why_recommended(found: Options) -> list[str]:
    first = found.options[0]
    if first.usual:
        sentences = [
            _(
                "Of the rosters found, it fits the priorities in your policies best, which is "
                "what Generate aims at."
            )
        ]
    else:
        sentences = [
            _(
                "Of the options that stay close to the priorities in your policies, it gives the "
                "most for what it gives up."
            )
        ]
    if first.efficiency == 1:
        sentences.append(_("No blend of the other options would give more for less."))
    return sentences


def exchanges(found: Options) -> list[tuple[Option, str, str]]:
    """What each other featured option gains and loses against the recommended one."""
    first, *others = (option for option in found.options if option.featured)
    return [(option, *_exchange(found, option, first)) for option in others]


def _exchange(found: Options, option: Option, first: Option) -> tuple[str, str]:
    gains: list[str] = []
    losses: list[str] = []
    for axis in found.axes:
        if change := round(option.figures[axis.key] - first.figures[axis.key], 1):
            signed = ("+" if change > 0 else "−") + with_unit(abs(change), _unit(axis))
            side = gains if (change > 0) == axis.more_is_better else losses
            side.append(f"{axis.name}\u00a0{signed}")
    return ", ".join(gains), ", ".join(losses)


def only_one(found: Options) -> tuple[str, str]:
    """A headline and a sentence, for a search that has left nothing to choose between."""
    if found.cut_short:
        advice = _("Look again, with more time under Advanced if need be, to see others.")
        return _("The search ended early, with one roster"), advice
    advice = _("A longer search may still find one that does better in something.")
    if found.others:
        headline = _("Of the rosters found, one is best in everything that you ticked")
        none = _("The search found none that does better at a fair price in the rest.")
        return headline, none if found.proved else f"{none} {advice}"
    if found.proved:
        return _("One roster is best in everything"), _("There is nothing to trade.")
    return _("Of the rosters found, one is best in everything"), advice


def why_none(job: Job, found: Options) -> str:
    if found.outcome == "impossible":
        text = _("No roster can keep every hard rule and pin, so there are no options: %(why)s.")
        return text % {"why": found.reason or _("the rules clash")}
    if found.cut_short:
        return _("Stopped before a roster was found. Nothing has changed.")
    return _(
        "No roster was found in %(seconds)s s, though one may exist. Allow more time under "
        "Advanced, or generate a roster first: the search starts from the draft."
    ) % {"seconds": number(job.time_limit)}
