"""Which of several plans becomes the coordinated one."""

from msvrp.model.plan import Plan
from msvrp.rules.verify import PLANNERS_CHOICE, BrokenPlanError, find_violations
from msvrp.solvers.task import Task


def best_plan(task: Task, found: Plan, *others: Plan) -> Plan:
    """Return the solver's plan, which must keep every rule, unless a valid other one beats it."""
    excused = {route.truck for route in task.locked}
    violations = find_violations(task.network, found, task.settings)
    if broken := [
        violation
        for violation in violations
        if not (
            excused and violation.rule in PLANNERS_CHOICE and violation.truck in {None, *excused}
        )
    ]:
        raise BrokenPlanError(broken)
    best = found
    for other in others:
        rank = task.rank(other)
        is_better = rank._replace(cost=rank.cost + 1e-6) < task.rank(best)
        if is_better and find_violations(task.network, other, task.settings) == violations:
            best = other
    return best
