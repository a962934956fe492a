"""Every solver by name. OR-Tools is imported only when it is asked for, to keep start-up short."""

from collections.abc import Callable
from dataclasses import dataclass

from msvrp.model.plan import Plan
from msvrp.model.settings import SolverName
from msvrp.rules.replay import trial
from msvrp.rules.replay.outlook import has_deadlines
from msvrp.solvers import delays, search
from msvrp.solvers.budget import Budget
from msvrp.solvers.delays import polishing
from msvrp.solvers.task import Task


def _nothing(task: Task) -> None:
    pass


@dataclass(frozen=True)
class Solver:
    solve: Callable[[Task, Budget], Plan]
    prepare: Callable[[Task], None] = _nothing
    """Runs before the clock starts. Raises UnsuitableSolverError if the task is out of scope."""


def solver_named(name: SolverName) -> Solver:
    """With a spread, it plans for delays. The report's methods refuse that."""
    solver = _on_paper(name)

    def prepare(task: Task) -> None:
        solver.prepare(task)
        if task.settings.spread or has_deadlines(task.network):  # the findings will need it
            trial.warm_up()
        if task.settings.spread and polishing.suits(task):
            polishing.warm_up()

    def solve(task: Task, budget: Budget) -> Plan:
        if not task.settings.spread:
            return solver.solve(task, budget)
        return delays.solve(task, budget, solver.solve if name == "cp-sat" else None)

    return Solver(solve, prepare)


def _on_paper(name: SolverName) -> Solver:
    if name == "heuristic":
        return Solver(search.solve)
    if name == "cp-sat":
        from msvrp.solvers import cp_sat

        return Solver(cp_sat.solve, cp_sat.check)
    from msvrp.solvers.report import assignment, milp, random_search

    return {
        "random-search": Solver(random_search.solve, random_search.prepare),
        "milp": Solver(milp.solve_milp, milp.check_milp),
        "assignment": Solver(assignment.solve, assignment.check),
        "time-window": Solver(milp.solve_time_window, milp.check_time_window),
    }[name]
