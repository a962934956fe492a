"""The lateness and the cost to expect of both plans, since no day goes as planned."""

from typing import NamedTuple
from weakref import WeakKeyDictionary, finalize

from msvrp.findings.remembering import remembered
from msvrp.findings.replay import coordinated_trial, independent_trial
from msvrp.language import joined, tr
from msvrp.model.day_rules import DayRule, rules_in
from msvrp.model.network import Network
from msvrp.model.units import money
from msvrp.planning.comparison import Comparison
from msvrp.rules.replay.outlook import (
    MOST_LATE_DAYS,
    Outlook,
    has_closing_times,
    has_deadlines,
    outlooks,
)
from msvrp.rules.replay.trial import random_days

USUAL_SPREAD = 0.2
"""Where the planner has set none."""
DAYS, _FEWEST_DAYS = 500, 20
_MOST_STOPS_DRIVEN = 300_000
"""A large network gets fewer days: its many stops even each other out."""
_WORTH_SAYING = 0.05


class Expected(NamedTuple):
    spread: float
    days: int
    independent: Outlook
    coordinated: Outlook


_outlooks = WeakKeyDictionary[Network, dict[object, Outlook]]()
"""An edit makes a new comparison, but leaves its independent plan as it was, and a lock both."""


@remembered
def expected(comparison: Comparison) -> Expected | None:
    """None where nothing can be late and no spread is set.

    The days are the first of `replay`'s, and are never those on which the plan was chosen.
    """
    network, spread = comparison.network, comparison.settings.spread
    if not (spread or has_deadlines(network)):
        return None
    spread, days = spread or USUAL_SPREAD, days_to_drive(network)
    known = _outlooks.setdefault(network, {})
    plans = {independent_trial: comparison.independent, coordinated_trial: comparison.coordinated}
    keys = {
        independent_trial: (id(comparison.independent), comparison.settings, None),
        coordinated_trial: (id(comparison.coordinated), comparison.settings, comparison.pinned),
    }
    if new := [trial for trial in plans if keys[trial] not in known]:
        trials = [trial(comparison) for trial in new]
        found = outlooks(trials, random_days(network, spread, days, seed=0))
        for trial, outlook in zip(new, found, strict=True):
            known[keys[trial]] = outlook
            finalize(plans[trial], known.pop, keys[trial], None)
    return Expected(spread, days, *(known[key] for key in keys.values()))


def days_to_drive(network: Network) -> int:
    return min(DAYS, max(_FEWEST_DAYS, _MOST_STOPS_DRIVEN // max(1, len(network.orders))))


def percent(spread: float) -> str:
    return f"{100 * spread:.3g}%"


class _Lateness(NamedTuple):
    """Each pair is of the independent plan, then the coordinated."""

    name: str
    a_day: tuple[float, float]
    on_paper: tuple[int, int]

    @property
    def is_worse(self) -> bool:
        return round(self.a_day[1], 1) > round(self.a_day[0], 1)


def lateness(comparison: Comparison) -> list[str]:
    """For the headline: the first kind of lateness, and the second if coordination adds to it."""
    kinds = _kinds_of_lateness(comparison)
    if not kinds:
        return []
    spread = comparison.settings.spread or USUAL_SPREAD
    return [
        tr(
            "{change} when times vary by {spread}.",
            change=_change(kinds[0]),
            spread=percent(spread),
        ),
        *(tr("{change}.", change=_change(kind)) for kind in kinds[1:] if kind.is_worse),
    ]


def other_lateness(comparison: Comparison) -> str:
    """What the headline has no room for: overruns, and lateness on a day without delays."""
    kinds = _kinds_of_lateness(comparison)
    with_delays = [tr("{change}.", change=_change(k)) for k in kinds[1:] if not k.is_worse]
    on_paper = [
        tr(
            "{lateness} go from {old:,} to {new:,} on a day without delays.",
            lateness=name,
            old=old,
            new=new,
        )
        for name, _, (old, new) in kinds
        if old or new
    ]
    return joined(*with_delays, *on_paper)


@remembered
def _kinds_of_lateness(comparison: Comparison) -> list[_Lateness]:
    network = comparison.network
    if not has_deadlines(network) or (outlook := expected(comparison)) is None:
        return []
    before, after = outlook.independent, outlook.coordinated
    old, new = comparison.independent.totals, comparison.coordinated.totals
    has_duties = DayRule.LONGEST_DUTY in rules_in(network)
    overruns = _Lateness(
        tr("Overrun shifts or longest duties") if has_duties else tr("Overrun shifts"),
        (before.overrun_shifts, after.overrun_shifts),
        (old.overrun_shifts, new.overrun_shifts),
    )
    if not has_closing_times(network):
        return [overruns]
    late = _Lateness(
        tr("Late deliveries"),
        (before.late_deliveries, after.late_deliveries),
        (old.late_deliveries, new.late_deliveries),
    )
    return [late, overruns] if max(*overruns.a_day, *overruns.on_paper) >= _WORTH_SAYING else [late]


def _change(kind: _Lateness) -> str:
    old, new = (f"{n:,.1f}" if n >= _WORTH_SAYING else tr("under 0.1") for n in kind.a_day)
    if old == new:
        return tr("{lateness} stay at {count} a day", lateness=kind.name, count=old)
    return tr("{lateness} go from {old} to {new} a day", lateness=kind.name, old=old, new=new)


def made_for_delays(comparison: Comparison) -> str:
    if not comparison.settings.spread or (outlook := expected(comparison)) is None:
        return ""
    return tr(
        "Only the coordinated plan is made for times that vary by {spread}, "
        "though suppliers could also allow for delays alone. Times and costs are those of a day "
        "without delays; an average day costs {independent} independent and "
        "{coordinated} coordinated.",
        spread=percent(outlook.spread),
        independent=money(comparison.network, outlook.independent.cost),
        coordinated=money(comparison.network, outlook.coordinated.cost),
    )


def most_at_risk(comparison: Comparison) -> str:
    """Where the coordinated plan does not stay on time: its weakest point, and what to do."""
    outlook = expected(comparison)
    if outlook is None or outlook.coordinated.stays_on_time:
        return ""
    return joined(_weakest_point(comparison, outlook), _remedy(comparison))


def _weakest_point(comparison: Comparison, outlook: Expected) -> str:
    network, routes = comparison.network, comparison.coordinated.routes
    late, overruns = outlook.coordinated.late, outlook.coordinated.overruns
    if overruns.max() > max(late.max(), MOST_LATE_DAYS):
        route = routes[overruns.argmax()]
        return tr(
            "In the coordinated plan, truck {truck} of {supplier} is back late on {share:.0%} of "
            "{days} simulated days.",
            truck=route.truck.id,
            supplier=network.supplier(route.supplier).label,
            share=overruns.max(),
            days=outlook.days,
        )
    order = [stop.order for route in routes for stop in route.stops][late.argmax()]
    return tr(
        "In the coordinated plan, {supplier} is late at {customer} on {share:.0%} of {days} "
        "simulated days.",
        supplier=network.supplier(order.supplier).label,
        customer=network.customer(order.customer).label,
        share=late.max(),
        days=outlook.days,
    )


def _remedy(comparison: Comparison) -> str:
    if not comparison.settings.spread:
        return tr(
            "To plan for delays: --spread {spread}, or “Plan for delays” in the dashboard's "
            "Settings.",
            spread=USUAL_SPREAD,
        )
    if comparison.edited or comparison.locked:
        return ""
    return tr("The search found no safer plan; longer hours, more trucks or more time may help.")
