"""Which of several plans becomes the coordinated one."""

from msvrp.model.plan import Plan
from msvrp.rules.verify import BrokenPlanError, find_violations
from msvrp.solvers.delays.judge import Judge
from msvrp.solvers.task import Task


def best_plan(task: Task, found: Plan, *others: Plan) -> Plan:
    """Return the solver's plan, which must keep every rule, unless a valid other one beats it.

    With a spread, plans are ranked by how they fare under delays.
    """
    violations = find_violations(task.network, found, task.settings)
    if broken := task.unexcused(violations):
        raise BrokenPlanError(broken)
    rank_of = Judge(task, found).rank if task.settings.spread else task.rank
    best = found
    for other in others:
        if other is best or not (other.on_time or violations):
            continue
        rank = rank_of(other)
        is_better = rank._replace(cost=rank.cost + 1e-6) < rank_of(best)
        if is_better and find_violations(task.network, other, task.settings) == violations:
            best = other
    if task.settings.spread and best.status == "optimal":  # that was proved of another aim
        return best.with_proof(best.lower_bound)
    return best.following(found) if task.settings.spread and best is not found else best
