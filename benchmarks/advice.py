"""Do short trials rank changes as long solves do? `python -m benchmarks.advice [FOLDER ...]`."""

import argparse
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import correlation, fmean

import numpy as np

from msvrp import Settings, compare_plans, read_network
from msvrp.advice.candidates import promising
from msvrp.advice.changes import changed
from msvrp.advice.outcome import best_first
from msvrp.advice.trial import try_changes
from msvrp.model.network import Network
from msvrp.solvers import search
from msvrp.solvers.budget import Budget
from msvrp.solvers.task import Task
from msvrp.tables.samples import FOLDER


def long_solves(network: Network, moves: int, seeds: int) -> list[tuple[int, float]]:
    """Unserved orders and cost of each. They start afresh, and so share no luck with a trial."""
    every = (Settings(iterations=moves, threads=1, seed=100 + seed) for seed in range(seeds))
    plans = (search.solve(Task(network, settings), Budget()) for settings in every)
    return [(len(plan.unserved), plan.cost) for plan in plans]


def lines(network: Network, moves: int, seeds: int) -> Iterator[str]:
    comparison = compare_plans(network, Settings(iterations=moves, threads=1))
    began = time.process_time()
    outcomes = best_first(list(try_changes(comparison, promising(comparison))))
    yield f"{len(outcomes)} trials took {time.process_time() - began:.0f} s of one core."
    unserved, costs = zip(*long_solves(network, moves, 2 * seeds), strict=True)
    yield f"Long solves without a change cost {fmean(costs):,.0f} ± {np.std(costs, ddof=1):,.0f}."
    yield "| Change | Verdict | Orders | Saving | Noise | Long: orders | Long: saving |"
    pairs = []
    for each in outcomes:
        other = changed(comparison.network, each.change, comparison.settings)
        fewer, cheaper = zip(*long_solves(other, moves, seeds), strict=True)
        gain = fmean(costs) - fmean(cheaper)
        pairs.append((each.saving or 0, gain))
        yield (
            f"| {each.change.title(network)} | {each.verdict.name} | {each.more_orders} "
            f"| {each.saving or 0:,.0f} | {each.noise:,.0f} "
            f"| {fmean(unserved) - fmean(fewer):.1f} | {gain:,.0f} |"
        )
    ranks = np.argsort(np.argsort(pairs, axis=0), axis=0)
    yield f"Rank correlation of the savings: {correlation(*ranks.T.tolist()):.2f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    samples = [FOLDER / name for name in ("bangkok-hotels", "full-day")]
    parser.add_argument("folders", nargs="*", type=Path, default=samples)
    parser.add_argument("--moves", type=int, default=1_000_000, help="of each long solve")
    parser.add_argument("--seeds", type=int, default=2, help="long solves for each change")
    given = parser.parse_args()
    for folder in given.folders:
        print(f"\n{folder.name}")
        for line in lines(read_network(folder), given.moves, given.seeds):
            print(line, flush=True)


if __name__ == "__main__":
    main()
