"""The three steps of a saving: each supplier alone, slots booked in turn, and planned together."""

from collections.abc import Iterator
from typing import NamedTuple

from msvrp.model.plan import HALF_CENT, Plan
from msvrp.planning.comparison import Comparison


class Step(NamedTuple):
    key: str
    label: str
    plan: Plan
    saving: float | None
    """Against the step before. None for the first, and where the two serve different orders."""


def steps(comparison: Comparison) -> list[Step]:
    """None where suppliers share no dock, or the booked plan was not worked out."""
    booked, together = comparison.booked, comparison.coordinated
    if booked is None or not comparison.shares_docks:
        return []
    alone = comparison.baselines.own_best
    # With flexible departure, the independent plan may have gone back to leaving early.
    if comparison.settings.baseline == "cost" and comparison.independent.cost < alone.cost:
        alone = comparison.independent if comparison.independent.served == alone.served else alone
    by_booking = alone.cost - booked.cost if alone.served == booked.served else None
    return [
        Step("alone", "Alone", alone, None),
        Step("booked", "Booking slots in turn", booked, by_booking),
        Step("together", "Planned together", together, comparison.saving_over_booking),
    ]


def three_steps(comparison: Comparison) -> str:
    found = steps(comparison)
    if not found or len({_outcome(step.plan) for step in found}) == 1:
        return ""
    alone, booked, together = (_outcome(step.plan) for step in found)
    return (
        f"Alone, suppliers pay {alone}; booking dock slots in turn, {booked}; planned together, "
        f"{together}. {_against_booking(found[1].plan, found[2])}"
    )


def _outcome(plan: Plan) -> str:
    faults = ", ".join(_faults(plan))
    return f"{plan.cost:,.1f}{faults and f' ({faults})'}"


def _faults(plan: Plan) -> Iterator[str]:
    if late := plan.totals.late_deliveries:
        yield f"{late:,} delivered late"
    if overrun := plan.totals.overrun_shifts:
        yield f"{overrun:,} back too late"
    if plan.unserved:
        yield f"{len(plan.unserved):,} not served"


def _against_booking(booked: Plan, together: Step) -> str:
    saving = together.saving
    if saving is None:
        if together.plan.served > booked.served and together.plan.cost <= booked.cost:
            return "Planning together serves more orders than booking, and costs no more."
        return "Booking serves other orders than planning together, so those costs do not compare."
    if abs(saving) < HALF_CENT:
        return "Planning together saves nothing over booking."
    amount = f"{abs(saving):,.1f}" + (f" ({abs(saving) / booked.cost:.1%})" if booked.cost else "")
    if saving > 0:
        return f"Planning together saves {amount} over booking."
    return f"Planning together costs {amount} more than booking."
