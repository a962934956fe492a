"""The lateness and the cost to expect of both plans, since no day goes as planned."""

from typing import NamedTuple
from weakref import finalize

from msvrp.findings.replay import trials_of
from msvrp.model.day_rules import DayRule, rules_in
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


_known: dict[int, Expected] = {}
"""By the `id` of a comparison that is still in use. Its hash would read every stop."""


def expected(comparison: Comparison) -> Expected | None:
    """None where nothing can be late and no spread is set.

    The days are the first of `replay`'s, and are never those on which the plan was chosen.
    """
    network, spread = comparison.network, comparison.settings.spread
    if not (spread or has_deadlines(network)):
        return None
    if (found := _known.get(id(comparison))) is None:
        spread = spread or USUAL_SPREAD
        days = min(DAYS, max(_FEWEST_DAYS, _MOST_STOPS_DRIVEN // max(1, len(network.orders))))
        both = outlooks(trials_of(comparison), random_days(network, spread, days, seed=0))
        found = _known[id(comparison)] = Expected(spread, days, *both)
        finalize(comparison, _known.pop, id(comparison), None)
    return found


def percent(spread: float) -> str:
    return f"{100 * spread:.3g}%"


def lateness(comparison: Comparison) -> list[str]:
    """For the headline: late deliveries and overruns, with delays and then without."""
    network = comparison.network
    if not has_deadlines(network) or (outlook := expected(comparison)) is None:
        return []
    spread, _, before, after = outlook
    old, new = comparison.independent.totals, comparison.coordinated.totals
    when = f" when driving and unloading vary by {percent(spread)}"
    sentences = []
    if has_closing_times(network):
        late = before.late_deliveries, after.late_deliveries
        on_paper = old.late_deliveries, new.late_deliveries
        sentences.append(_change("Late deliveries", late, when, on_paper))
    overruns = before.overrun_shifts, after.overrun_shifts
    on_paper = old.overrun_shifts, new.overrun_shifts
    if not sentences or max(*overruns, *on_paper) >= _WORTH_SAYING:
        duties = " or longest duties" * (DayRule.LONGEST_DUTY in rules_in(network))
        when = "" if sentences else when
        sentences.append(_change(f"Overrun shifts{duties}", overruns, when, on_paper))
    return sentences


def _change(name: str, a_day: tuple[float, float], when: str, on_paper: tuple[int, int]) -> str:
    old, new = (f"{count:,.1f}" if count >= _WORTH_SAYING else "under 0.1" for count in a_day)
    change = f"stay at {old}" if old == new else f"go from {old} to {new}"
    paper = " (without delays, from {:,} to {:,})".format(*on_paper) * any(on_paper)
    return f"{name} {change} a day{when}{paper}."


def made_for_delays(comparison: Comparison) -> str:
    if not comparison.settings.spread or (outlook := expected(comparison)) is None:
        return ""
    return (
        f"Only the coordinated plan is made for times that vary by {percent(outlook.spread)}, "
        "though suppliers could also allow for delays alone. Times and costs are those of a day "
        f"without delays; an average day costs {outlook.independent.cost:,.1f} independent and "
        f"{outlook.coordinated.cost:,.1f} coordinated."
    )


def most_at_risk(comparison: Comparison) -> str:
    """Where the coordinated plan does not stay on time: its weakest point, and what to do."""
    outlook = expected(comparison)
    if outlook is None or outlook.coordinated.stays_on_time:
        return ""
    network, routes = comparison.network, comparison.coordinated.routes
    late, overruns = outlook.coordinated.late, outlook.coordinated.overruns
    if overruns.max() > max(late.max(), MOST_LATE_DAYS):
        route, share = routes[overruns.argmax()], overruns.max()
        fault = f"truck {route.truck.id} of {network.supplier(route.supplier).label} is back late"
    else:
        order = [stop.order for route in routes for stop in route.stops][late.argmax()]
        supplier, customer = network.supplier(order.supplier), network.customer(order.customer)
        fault, share = f"{supplier.label} is late at {customer.label}", late.max()
    if not comparison.settings.spread:
        remedy = (
            f" To plan for delays: --spread {USUAL_SPREAD}, or “Plan for delays” in the "
            "dashboard's Settings."
        )
    elif comparison.edited or comparison.locked:
        remedy = ""
    else:
        remedy = " The search found no safer plan; longer hours, more trucks or more time may help."
    return (
        f"In the coordinated plan, {fault} on {share:.0%} of {outlook.days} simulated days.{remedy}"
    )
