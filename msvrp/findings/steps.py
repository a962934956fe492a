"""The three steps of a saving: each supplier alone, slots booked in turn, and planned together."""

from collections.abc import Iterator
from typing import NamedTuple

from msvrp.language import joined, tr
from msvrp.model.network import Network
from msvrp.model.plan import HALF_CENT, Plan
from msvrp.model.units import money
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
        Step("alone", tr("Alone"), alone, None),
        Step("booked", tr("Booking slots in turn"), booked, by_booking),
        Step("together", tr("Planned together"), together, comparison.saving_over_booking),
    ]


def three_steps(comparison: Comparison) -> str:
    network, found = comparison.network, steps(comparison)
    outcomes = {step.key: _outcome(network, step.plan) for step in found}
    if len(set(outcomes.values())) <= 1:
        return ""
    costs = tr(
        "Alone, suppliers pay {alone}; booking dock slots in turn, {booked}; planned together, "
        "{together}.",
        **outcomes,
    )
    return joined(costs, _against_booking(network, found[1].plan, found[2]))


def amount_and_share(network: Network, amount: float, whole: float) -> str:
    """Return `90.00 THB (11.1%)`, without a sign."""
    return joined(money(network, abs(amount)), f"({abs(amount) / whole:.1%})" if whole else "")


def _outcome(network: Network, plan: Plan) -> str:
    cost, faults = money(network, plan.cost), joined(*_faults(plan), between=", ")
    return joined(cost, " (", faults, ")", between="") if faults else cost


def _faults(plan: Plan) -> Iterator[str]:
    if late := plan.totals.late_deliveries:
        yield tr("{count:,} delivered late", count=late)
    if overrun := plan.totals.overrun_shifts:
        yield tr("{count:,} back too late", count=overrun)
    if plan.unserved:
        yield tr("{count:,} not served", count=len(plan.unserved))


def _against_booking(network: Network, booked: Plan, together: Step) -> str:
    saving = together.saving
    if saving is None:
        if together.plan.served > booked.served and together.plan.cost <= booked.cost:
            return tr("Planning together serves more orders than booking, and costs no more.")
        return tr(
            "Booking serves other orders than planning together, so those costs do not compare."
        )
    if abs(saving) < HALF_CENT:
        return tr("Planning together saves nothing over booking.")
    amount = amount_and_share(network, saving, booked.cost)
    if saving > 0:
        return tr("Planning together saves {amount} over booking.", amount=amount)
    return tr("Planning together costs {amount} more than booking.", amount=amount)
