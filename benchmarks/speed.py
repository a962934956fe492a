"""Speed and memory, each beside a yardstick from the same run."""

import csv
import os
import resource
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import pandas as pd

from benchmarks.generator import SHAPES, generate
from benchmarks.quality import Row
from msvrp import Network, Settings, compare_plans, read_network
from msvrp.findings.replay import replay
from msvrp.tables.samples import FOLDER


def measurements() -> Iterator[Row]:
    yield ["What", "Measured", "Yardstick", "Ratio"]
    yield from _start_up()
    for name in ("city", "metro"):
        network = generate(SHAPES[name], 2)
        for what, seconds, yardstick, measure in _stages(network):
            yield _row(f"{what}, {len(network.orders):,} orders", seconds, yardstick, measure)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    yield ["Peak memory of all the above", f"{peak:,.0f} MB", "", ""]


def _row(what: str, seconds: float, yardstick: str, measure: float) -> Row:
    return [what, f"{seconds:.2f} s", f"{yardstick}: {measure:.2f} s", f"{seconds / measure:.2f}"]


def _seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def _start_up() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as cache:

        def run(*arguments: str) -> float:
            variables = os.environ | {"NUMBA_CACHE_DIR": cache}
            command = [sys.executable, *arguments]
            return _seconds(
                lambda: subprocess.run(command, env=variables, check=True, capture_output=True)
            )

        imports = run("-c", "import numba")
        samples = {"The report's example": "report-example", "The full day": "full-day"}
        for sample, name in samples.items():
            for what in ("first run, which compiles", "later runs"):
                seconds = run("-m", "msvrp", "solve", str(FOLDER / name), "--iterations=1000")
                yield _row(f"{sample}, {what}", seconds, "importing Numba", imports)


def _stages(network: Network) -> Iterator[tuple[str, float, str, float]]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _write_tables(network, folder)
        by_pandas = _seconds(lambda: [pd.read_csv(path, dtype=str) for path in folder.iterdir()])
        yield "Reading", _seconds(lambda: read_network(folder)), "pandas.read_csv", by_pandas
    result = compare_plans(network, Settings(iterations=1000))
    for solver in ("heuristic", "cp-sat"):
        settings = Settings(solver=solver, time_limit=10)
        yield (
            f"A solve by {solver}",
            _seconds(partial(compare_plans, network, settings)),
            "its limit",
            10,
        )
    stop = threading.Event()
    threading.Timer(5, stop.set).start()
    yield (
        "A stopped solve",
        _seconds(lambda: compare_plans(network, Settings(time_limit=20), stop=stop)),
        "Stop at",
        5,
    )
    replay(result, 0.15, days=1)
    yield "Replaying 500 days", _seconds(lambda: replay(result, 0.15)), "a solve's limit", 10


def _write_tables(network: Network, folder: Path) -> None:
    ids = [site.id for site in network.sites]
    tables: dict[str, list[list[object]]] = {
        "orders": [
            ["supplier", "customer", "quantity", "unload_minutes"],
            *([o.supplier, o.customer, o.quantity, o.unload_minutes] for o in network.orders),
        ]
    }
    for name, matrix in (("distances", network.distances), ("times", network.times)):
        tables[name] = [
            ["from", *ids],
            *([i, *row] for i, row in zip(ids, matrix.tolist(), strict=True)),
        ]
    for name, table in tables.items():
        with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(table)
