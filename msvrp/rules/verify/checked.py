"""What has been checked already. A large plan takes a second, and an edit changes little of it.

Plans and routes are frozen, and are known here by identity: comparing them would read every stop.
"""

from collections.abc import Iterable
from weakref import WeakKeyDictionary, WeakValueDictionary, finalize

from msvrp.model.network import Network
from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.model.settings import Settings
from msvrp.rules.verify.faults import Rule, Violation


class Checked:
    """The outcomes for one network under one set of settings."""

    def __init__(self) -> None:
        self._violations: dict[int, list[Violation]] = {}
        self._faultless = WeakValueDictionary[int, Route]()

    def violations_of(self, plan: Plan) -> list[Violation] | None:
        return self._violations.get(id(plan))

    def in_doubt(self, routes: Iterable[Route]) -> list[Route]:
        return [route for route in routes if id(route) not in self._faultless]

    def note(self, plan: Plan, violations: list[Violation]) -> None:
        self._violations[id(plan)] = violations
        finalize(plan, self._violations.pop, id(plan), None)
        if not any(each.rule is Rule.ORDERS for each in violations):  # else no route was followed
            faulty = {each.truck for each in violations}
            routes = self.in_doubt(plan.routes)
            self._faultless.update({id(r): r for r in routes if r.truck not in faulty})


_checked = WeakKeyDictionary[Network, dict[Settings, Checked]]()


def checked_under(network: Network, settings: Settings) -> Checked:
    return _checked.setdefault(network, {}).setdefault(settings, Checked())
