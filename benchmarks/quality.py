"""Plan quality: the methods side by side, and the report's experiment. Each yields table rows."""

import time
from collections.abc import Iterator, Sequence
from statistics import fmean

from benchmarks.generator import report_shaped
from benchmarks.rivals import METHODS
from benchmarks.sources import Case
from msvrp import Comparison, Network, Plan, Settings, UnsuitableSolverError, compare_plans
from msvrp.model.settings import SolverName
from msvrp.solvers import cp_sat, search
from msvrp.solvers.task import Task

Row = list[str]

_LARGE_ORDERS, _LARGE_FACTOR = 5_000, 6


def side_by_side(
    cases: Sequence[Case], methods: Sequence[str], seconds: float, seeds: int
) -> Iterator[Row]:
    """Mean cost over the seeds, as a ratio to the best known or else to the first method."""
    yield ["Network", "Orders", "Seconds", "Reference", *methods]
    ratios: dict[str, list[float]] = {name: [] for name in methods}
    for case in cases:
        limit = seconds * (_LARGE_FACTOR if len(case.network.orders) > _LARGE_ORDERS else 1)
        costs = {name: _mean_cost(name, case, limit, seeds) for name in methods}
        reference = case.best_known or next(filter(None, costs.values()), 0.0)
        cells = []
        for name, cost in costs.items():
            ratios[name] += [cost / reference] if cost else []
            cells.append(f"{cost / reference - 1:+z.2%}" if cost else "no plan")
        yield [
            case.name,
            f"{len(case.network.orders):,}",
            f"{limit:g}",
            f"{reference:,.1f}",
            *cells,
        ]
    means = (
        f"{fmean(each) - 1:+.2%}" if each and len(each) == len(cases) else ""
        for each in ratios.values()
    )
    yield ["Mean", "", "", "", *means]


def _mean_cost(method: str, case: Case, seconds: float, seeds: int) -> float | None:
    """None unless every run serves every order."""
    try:
        plans = [METHODS[method](case.network, seconds, seed) for seed in range(seeds)]
    except UnsuitableSolverError:
        return None
    return None if any(plan.unserved for plan in plans) else fmean(plan.cost for plan in plans)


def proved_gaps(cases: Sequence[Case], seconds: float) -> Iterator[Row]:
    """How far below its own plan `cp-sat` proves that no plan lies."""
    yield ["Network", "Orders", "Seconds", "Cost", "Proved bound", "Proof"]
    for case in cases:
        settings = Settings(solver="cp-sat", time_limit=seconds)
        cp_sat.check(Task(case.network, settings))  # like the next line, it compiles
        search.warm_up(case.network)
        began = time.monotonic()
        plan = compare_plans(case.network, settings).coordinated
        yield [
            case.name,
            f"{len(case.network.orders):,}",
            f"{seconds:g}",
            f"{plan.cost:,.1f}",
            f"{plan.lower_bound:,.1f}" if plan.lower_bound else "",
            _proof(plan, time.monotonic() - began),
        ]


def report_experiment(seconds: float) -> Iterator[Row]:
    """Fifteen problems shaped like the report's, under its rule that every truck is used."""
    yield [
        "Problem",
        "Fewest km",
        "Own best",
        "CP-SAT",
        "Proof",
        "MILP",
        "Heuristic, 1 s",
        "Random search, 1 s",
        "Saving",
        "By coordinating",
    ]
    _timed(report_shaped(3, seed=0), "cp-sat", seconds)  # it compiles
    for suppliers, number in ((s, n) for s in (3, 4, 5) for n in range(1, 6)):
        network = report_shaped(suppliers, seed=100 * suppliers + number)

        (exact, exact_seconds), (milp, milp_seconds) = (
            _timed(network, "cp-sat", seconds),
            _timed(network, "milp", seconds),
        )
        best, before = exact.coordinated, exact.independent.cost
        quick = (_timed(network, name, 1)[0].coordinated for name in ("heuristic", "random-search"))
        yield [
            f"{suppliers}×5 no. {number}",
            f"{before:,.1f}",
            f"{(exact.own_best or exact.independent).cost:,.1f}",
            f"{best.cost:,.1f}",
            _proof(best, exact_seconds),
            _proof(milp.coordinated, milp_seconds),
            *(f"{plan.cost / best.cost - 1:+z.2%}" for plan in quick),
            f"{(exact.saving or 0) / before:.1%}",
            f"{(exact.saving_by_coordination or 0) / before:.1%}",
        ]


def _timed(network: Network, solver: SolverName, limit: float) -> tuple[Comparison, float]:
    settings = Settings(solver=solver, time_limit=limit, baseline="distance", use_all_trucks=True)
    began = time.monotonic()
    return compare_plans(network, settings), time.monotonic() - began


def _proof(plan: Plan, seconds: float) -> str:
    if plan.status == "optimal":
        return f"{seconds:.1f} s"
    return f"gap {1 - plan.lower_bound / plan.cost:.1%}" if plan.lower_bound else "no bound"
