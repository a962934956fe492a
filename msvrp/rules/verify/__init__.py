"""Check any plan against its network. Shares no code with the solvers or the scheduler."""

from collections import Counter
from collections.abc import Collection

from msvrp.language import tr
from msvrp.model.network import Network
from msvrp.model.plan import Plan
from msvrp.model.settings import Settings
from msvrp.rules.verify.checked import checked_under
from msvrp.rules.verify.faults import LATENESS, PLANNERS_CHOICE, BrokenPlanError, Rule, Violation
from msvrp.rules.verify.limits import check_limits
from msvrp.rules.verify.timeline import check_timeline
from msvrp.rules.verify.whole_plan import check_docks, check_fleet, check_orders

__all__ = [
    "LATENESS",
    "PLANNERS_CHOICE",
    "BrokenPlanError",
    "Rule",
    "Violation",
    "find_violations",
    "verify",
]


def verify(
    network: Network, plan: Plan, settings: Settings, tolerate: Collection[Rule] = ()
) -> None:
    """Raise BrokenPlanError if the plan breaks a rule that is not tolerated."""
    if broken := [v for v in find_violations(network, plan, settings) if v.rule not in tolerate]:
        raise BrokenPlanError(broken)


def find_violations(network: Network, plan: Plan, settings: Settings) -> list[Violation]:
    """List every rule that the plan breaks, in a planner's words."""
    checked = checked_under(network, settings)
    if (found := checked.violations_of(plan)) is None:
        checked.note(plan, found := _violations(network, plan, settings))
    return list(found)


def _violations(network: Network, plan: Plan, settings: Settings) -> list[Violation]:
    if misplaced := list(check_orders(network, plan)):
        return misplaced  # the other checks look orders up in the network
    found = [*check_fleet(network, plan), *check_docks(network, plan, settings.buffer_minutes)]
    namesakes = Counter(route.truck.id for route in plan.routes)
    for route in checked_under(network, settings).in_doubt(plan.routes):
        name = route.truck.id
        if namesakes[name] > 1:
            supplier = network.supplier(route.supplier).label
            name = tr("{truck} of {supplier}", truck=name, supplier=supplier)
        for rule, fault in check_timeline(network, route, settings):
            found.append(Violation(rule, f"Truck {name} {fault}.", route.truck))
        for rule, message in check_limits(network, route, settings, name):
            found.append(Violation(rule, message, route.truck))
    return found
