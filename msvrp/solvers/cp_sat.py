"""OR-Tools CP-SAT: improve the heuristic's plan, and prove how good the result is."""

from dataclasses import replace
from functools import partial

from ortools.sat.python import cp_model

from msvrp.language import tr
from msvrp.model.day_rules import rules_in
from msvrp.model.plan import HALF_CENT, Plan
from msvrp.rules.unserved import plan_of
from msvrp.solvers import bounds, search
from msvrp.solvers.bounds.shortlist import Candidate
from msvrp.solvers.budget import Budget
from msvrp.solvers.exact import roads
from msvrp.solvers.exact.circuit_model import CircuitModel
from msvrp.solvers.exact.day_model import DayModel
from msvrp.solvers.exact.plan_model import PlanModel
from msvrp.solvers.exact.shortlist_model import ShortlistModel
from msvrp.solvers.task import Task, UnsuitableSolverError
from msvrp.solvers.watchdog import run_stoppably

WARM_START_SHARE = 0.7
_ORDERS_FOR_ALL_THE_TIME = 200
"""The search's share grows with the network: a small one needs its time for the proof."""
ARCS_PER_SECOND = 3_000
"""Of time limit. A larger model would not get past presolve, so the search keeps the time."""
MOST_ARCS = 200_000
DAY_ARC = 5
"""An arc of the day's model takes about as many constraints as so many plain ones."""
_PRICES_SHARE: dict[type[PlanModel], float] = {CircuitModel: 0.95, DayModel: 0.5}
"""At most. The prices leave out some rules of a day, so there the model may prove more."""
_FLOOR_SHARE = 0.7
_SOLVED = cp_model.OPTIMAL, cp_model.FEASIBLE
_WORK_PER_ITERATION = 1e-4
"""CP-SAT's deterministic seconds that stand for one search move, where iterations are given."""


def check(task: Task) -> None:
    """Refuse what cannot be modelled, and compile the bound before the clock starts."""
    for _, factor in task.network.traffic:
        if not roads.is_exact(factor):
            raise UnsuitableSolverError(
                tr(
                    "OR-Tools (--solver cp-sat) cannot model travel time by hour of day exactly "
                    "with a factor of {factor}. Round the factors to {decimals} decimals, or use "
                    "Fast search (--solver heuristic).",
                    factor=factor,
                    decimals=roads.DECIMALS,
                )
            )
    bounds.warm_up()


def _model_for(task: Task) -> type[PlanModel]:
    return CircuitModel if CircuitModel.RULES.issuperset(rules_in(task.network)) else DayModel


def is_too_large(task: Task, seconds: float) -> bool:
    return not _has_time_for(task, seconds, DAY_ARC if _model_for(task) is DayModel else 1)


def _has_time_for(task: Task, seconds: float, weight: int) -> bool:
    arcs = sum(len(task.open_orders_of[kind.supplier]) ** 2 for kind in task.free_trucks)
    return weight * arcs <= min(MOST_ARCS, max(1.0, seconds) * ARCS_PER_SECOND)


def solve(task: Task, budget: Budget) -> Plan:
    has_model = not is_too_large(task, budget.seconds)
    if not has_model and (task.locked or not _has_time_for(task, budget.seconds, 1)):
        return search.solve(task, budget)
    share = min(WARM_START_SHARE, len(task.network.orders) / _ORDERS_FOR_ALL_THE_TIME)
    share = share if has_model else WARM_START_SHARE
    plan = search.solve(task, budget.part(0, share))
    budget = budget.part(share, 1, tr("Proving with OR-Tools"))
    share = _PRICES_SHARE[_model_for(task)] if has_model else 1
    bound = bounds.prove(task, plan, budget.part(0, share))
    if has_model:
        plan = _prove_by_model(task, plan, bound.routes, budget.part(share, 1))
    return _with_higher(plan, bound.cost)


def _with_higher(plan: Plan, bound: float | None) -> Plan:
    is_higher = bound is not None and bound > (plan.lower_bound or 0)
    return plan.with_proof(bound) if is_higher and plan.status != "optimal" else plan


def _prove_by_model(task: Task, plan: Plan, routes: list[Candidate] | None, budget: Budget) -> Plan:
    rank = task.rank(plan)
    is_only_cost_left = _serves_all(task, plan) and not rank.idle_trucks and not rank.over_caps
    if routes and is_only_cost_left and _model_for(task) is CircuitModel:
        return _settle(ShortlistModel(task, plan, routes), plan, budget)
    floor = _bound_by_supplier(task, plan, budget.part(0, _FLOOR_SHARE))
    if floor is not None and plan.cost <= floor + HALF_CENT and not rank.over_caps:
        return plan.with_proof(floor, complete=True)
    return _with_higher(improve(task, plan, budget.part(_FLOOR_SHARE, 1)), floor)


def _serves_all(task: Task, plan: Plan) -> bool:
    return len(plan.served) == sum(map(len, task.open_orders_of.values()))


def _bound_by_supplier(task: Task, plan: Plan, budget: Budget) -> float | None:
    """The sum of what each supplier is proved to cost even with every dock to itself.

    On all but the smallest networks, this is far above the bound that the whole model reaches.
    """
    network, suppliers = task.network, [name for name, own in task.open_orders_of.items() if own]
    if (
        len(suppliers) < 2
        or task.locked
        or not _serves_all(task, plan)
        or task.rank(plan).idle_trucks
    ):
        return None
    total = 0.0
    for index, name in enumerate(suppliers):
        own = replace(
            network,
            orders=network.orders_of[name],
            truck_types=network.fleet_of[name],
            current_routes=(),
        )
        part = replace(budget.part(0, (index + 1) / len(suppliers)), listener=None)
        start = plan_of(own, plan.routes_of(name))
        bound = improve(Task(own, task.settings), start, part).lower_bound
        if bound is None:
            return None
        total += bound
        budget.report((index + 1) / len(suppliers), plan.cost)
    return total


def improve(task: Task, plan: Plan, budget: Budget) -> Plan:
    """By the whole model."""
    return _settle(_model_for(task)(task, plan), plan, budget) if budget.remaining else plan


def _settle(model: PlanModel, plan: Plan, budget: Budget) -> Plan:
    """Settle the aims in the order of `Rank`, each without giving up those before it."""
    task, run, counts_proved = model.task, _Run(model, plan), True
    share = 0.5 / len(model.shortfalls)
    for step, (in_model, in_plan, unavoidable) in enumerate(model.shortfalls):
        if in_plan(run.plan) > unavoidable:
            part = budget.part(step * share, (step + 1) * share)
            counts_proved &= run.minimise(in_model, part) == cp_model.OPTIMAL
        model.model.add(in_model <= in_plan(run.plan))
    model.keep_caps()
    status = run.minimise(model.cost, budget.part(0.5, 1))
    if run.bound is None or task.rank(run.plan).over_caps:
        return run.plan
    return run.plan.with_proof(run.bound, complete=status == cp_model.OPTIMAL and counts_proved)


class _Run:
    """The best plan over several solves of one model."""

    def __init__(self, model: PlanModel, plan: Plan) -> None:
        self.model, self.plan = model, plan
        self.bound: float | None = None
        """On the objective of the last solve."""

    def minimise(self, objective: cp_model.LinearExprT, budget: Budget) -> cp_model.CpSolverStatus:
        model, task, self.bound = self.model, self.model.task, None
        model.model.minimize(objective)
        model.hint(self.plan.routes)
        if isinstance(model, DayModel):
            self._complete_hint(budget)
        solver = _solver(task, budget)
        model.tune(solver)
        status = self._solve(solver, budget)
        if status in _SOLVED:
            self.plan = min(self.plan, task.plan(model.tours(solver)), key=task.rank)
            self.bound = solver.best_objective_bound
        return status

    def _complete_hint(self, budget: Budget) -> None:
        """Work out what follows from the hinted variables. CP-SAT loses a hint that has gaps."""
        model = self.model.model
        solver = _solver(self.model.task, budget)
        solver.parameters.fix_variables_to_their_hinted_value = True
        solver.parameters.stop_after_first_solution = True
        if self._solve(solver, budget) in _SOLVED:
            model.clear_hints()
            for index, value in enumerate(solver.response_proto.solution):
                model.add_hint(model.get_int_var_from_proto_index(index), value)

    def _solve(self, solver: cp_model.CpSolver, budget: Budget) -> cp_model.CpSolverStatus:
        if not budget.remaining:
            return cp_model.UNKNOWN
        solve = partial(solver.solve, self.model.model)
        status = run_stoppably(solve, solver.stop_search, budget, self.plan.cost)
        return cp_model.UNKNOWN if status is None else status


def _solver(task: Task, budget: Budget) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.max_time_in_seconds = budget.remaining
    parameters.num_workers = task.threads
    parameters.random_seed = task.settings.seed % 2**31
    parameters.catch_sigint_signal = False
    # In OR-Tools 9.15 these cuts can cut off the optimum, and a dearer plan is then "proved".
    parameters.routing_cut_subset_size_for_binary_relation_bound = 0
    parameters.routing_cut_subset_size_for_tight_binary_relation_bound = 0
    parameters.routing_cut_subset_size_for_exact_binary_relation_bound = 0
    parameters.routing_cut_subset_size_for_shortest_paths_bound = 0
    parameters.routing_cut_max_infeasible_path_length = 0
    if task.settings.iterations:
        parameters.max_deterministic_time = max(1.0, task.settings.iterations * _WORK_PER_ITERATION)
        parameters.num_workers = 1  # several workers race each other, and would not repeat
    return solver
