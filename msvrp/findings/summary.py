"""A comparison in words and figures: the same on screen, on the command line and in sheets."""

from collections.abc import Callable
from typing import NamedTuple

from msvrp.findings.expected import lateness, made_for_delays, most_at_risk
from msvrp.findings.fairness import fairness
from msvrp.findings.long_routes import long_routes
from msvrp.findings.saving import buffer, split, todays_faults, weak_baseline, why_dearer
from msvrp.model.clock import duration
from msvrp.model.day_rules import DayRule, rules_in
from msvrp.model.plan import HALF_CENT, Totals
from msvrp.planning.comparison import Comparison

BASELINES = {
    "cost": "each supplier at its own least cost",
    "distance": "each supplier at its fewest km",
    "current": "today's routes",
    "booking": "each supplier booking its slots in turn",
}


class Figure(NamedTuple):
    label: str
    of: Callable[[Totals], float]
    decimals: int = 0


FIGURES = (
    Figure("Cost", lambda totals: totals.cost, 1),
    Figure("Distance (km)", lambda totals: totals.distance, 1),
    Figure("Driving (min)", lambda totals: totals.driving),
    Figure("Unloading (min)", lambda totals: totals.unloading),
    Figure("Queueing at docks (min)", lambda totals: totals.queueing),
    Figure("Waiting for opening (min)", lambda totals: totals.early),
    Figure("Trucks", lambda totals: totals.trucks),
    Figure("Deliveries", lambda totals: totals.deliveries),
    Figure("Late deliveries", lambda totals: totals.late_deliveries),
    Figure("Shifts overrun", lambda totals: totals.overrun_shifts),
)
"""Those of every network."""
_TRIPS = Figure("Trips", lambda totals: totals.trips)
_DAY_MINUTES = (
    Figure("Loading (min)", lambda totals: totals.loading),
    Figure("Breaks (min)", lambda totals: totals.resting),
    Figure("Other standing (min)", lambda totals: totals.standing),
)


def figures_of(comparison: Comparison) -> tuple[Figure, ...]:
    """`FIGURES`, with those of a working day where its rules are used. Minutes add up to pay."""
    used = set(rules_in(comparison.network))
    plans = comparison.independent, comparison.coordinated
    minutes = [f for f in _DAY_MINUTES if any(f.of(plan.totals) for plan in plans)]
    has_trips = DayRule.TRIPS in used or any(p.totals.trips > p.totals.trucks for p in plans)
    *usual, trucks, deliveries, late, overrun = FIGURES
    if DayRule.LONGEST_DUTY in used:
        overrun = overrun._replace(label="Shifts or longest duties overrun")
    return *usual, *minutes, trucks, *[_TRIPS] * has_trips, deliveries, late, overrun


def counted(number: int, singular: str, plural: str = "") -> str:
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def headline(comparison: Comparison) -> str:
    """The lateness to expect, wherever there are deadlines; then cost; then queueing."""
    if not _serves_any(comparison):
        return "Neither plan serves any order, so there is nothing to compare."
    before, after = comparison.independent.totals, comparison.coordinated.totals
    changes = [*lateness(comparison), _cost_sentence(comparison)]
    if before.queueing != after.queueing:
        changes.append(
            f"Queueing goes from {duration(before.queueing)} to {duration(after.queueing)}."
        )
    return " ".join(changes)


def _cost_sentence(comparison: Comparison) -> str:
    saving, before = comparison.saving, comparison.independent
    if saving is None:
        return (
            f"The plans serve different orders ({len(before.served):,} independent, "
            f"{len(comparison.coordinated.served):,} coordinated), so no saving is claimed."
        )
    if abs(saving) < HALF_CENT:
        return "The coordinated plan costs the same as the independent one."
    share = f" ({abs(saving) / before.cost:.1%})" if before.cost else ""
    if saving > 0:
        return f"The coordinated plan saves {saving:,.1f}{share}."
    return f"The coordinated plan costs {-saving:,.1f}{share} more."


def findings(comparison: Comparison) -> list[str]:
    """What qualifies the headline: whence the saving comes, how good the plan is, and who loses."""
    of_saving = long_routes, split, weak_baseline, why_dearer, _quality, fairness
    parts = *of_saving, buffer, made_for_delays, most_at_risk
    sentences = [part(comparison) for part in parts] if _serves_any(comparison) else []
    return [*filter(None, (*sentences, comparison.network.travel_note)), *comparison.notes]


def _serves_any(comparison: Comparison) -> bool:
    return bool(comparison.independent.routes or comparison.coordinated.routes)


def _quality(comparison: Comparison) -> str:
    plan, floor = comparison.coordinated, comparison.no_queue_cost
    if plan.status == "optimal":
        return "The coordinated plan is proved optimal."
    sentences = []
    if plan.lower_bound and plan.lower_bound <= plan.cost:
        gap = 1 - plan.lower_bound / plan.cost
        rivals = "plan that serves as many orders" if plan.unserved else "plan"
        if plan.unserved and DayRule.PRIORITIES in rules_in(comparison.network):
            rivals += " of each priority"
        least = f"{plan.lower_bound:,.1f}" + " without delays" * bool(comparison.settings.spread)
        sentences.append(f"Proved: no {rivals} costs less than {least}, a gap of {gap:.1%}.")
    if floor and plan.cost >= floor - HALF_CENT and floor > (plan.lower_bound or 0):
        sentences.append(
            f"Estimate: the coordinated plan is {max(0, plan.cost / floor - 1):.1%} above "
            f"{floor:,.1f}, the cost if each supplier had the docks to itself. That is not a "
            "proved bound."
        )
    return " ".join(sentences)


def broken_rules(comparison: Comparison) -> list[str]:
    """What today's routes break, lateness aside, and what a planner's edits break."""
    return [
        *(f"Today's routes: {fault}" for fault in todays_faults(comparison)),
        *(violation.message for violation in comparison.violations),
    ]
