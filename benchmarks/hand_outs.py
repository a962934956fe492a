"""Time, memory and size of the files that a large plan gives, each in a process of its own."""

import datetime
import multiprocessing
import pkgutil
import resource
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial

import numpy as np

from benchmarks.generator import SHAPES, Shape, generate
from benchmarks.quality import Row
from msvrp import Network, Settings, compare_plans, open_comparison, save_comparison, speaking
from msvrp.cli.outputs import EXPORTS
from msvrp.model.network import Point
from msvrp.model.orders import Line

_SLOW = ("--xlsx", "--pdf", "--pdf --no-loading-lists", "--dock-pdf", "--packs")
_MOST_SITES = Shape(20, 2980, 0.05, 22)


def measurements() -> Iterator[Row]:
    yield ["What", "Time", "CPU time", "Times the JSON's", "Peak memory", "Size"]
    makers = {export.flag: f"msvrp.export.{export.maker}" for export in EXPORTS}
    plain = generate(SHAPES["metro"], 2)
    for name, network, language in (
        ("plain", plain, "en"),
        ("with every detail, in Thai", _detailed(plain), "th"),
    ):
        saved = _saved(network)
        yardstick = _apart(makers["--json"], saved)[1]
        for flags in _SLOW:
            flag, _, no_lists = flags.partition(" ")
            options = {"loading_lists": False} if no_lists else {}
            what = f"`{flags}`, {len(network.orders):,} orders, {name}"
            yield _row(what, _apart(makers[flag], saved, language, **options), yardstick)
    rounded = generate(_MOST_SITES, 2)
    for name, network in (("rounded", rounded), ("unrounded", _noisy(rounded))):
        saved = _saved(network)
        yardstick = _apart(makers["--json"], saved)[1]
        for what, maker in (("Saving", makers["--save"]), ("Opening", None)):
            what += f" {len(network.sites):,} sites, {name} matrices"
            yield _row(what, _apart(maker, saved), yardstick)


def _row(what: str, measured: tuple[float, ...], yardstick: float) -> Row:
    seconds, cpu, peak, size = measured
    times = f"{seconds:.1f} s", f"{cpu:.1f} s", f"{cpu / yardstick:.0f}"
    return [what, *times, f"{peak / 1e6:,.0f} MB", f"{size / 1e6:,.1f} MB"]


def _saved(network: Network) -> bytes:
    return save_comparison(compare_plans(network, Settings(iterations=1000)))


def _apart(
    maker: str | None, saved: bytes, language: str = "en", **options: bool
) -> tuple[float, ...]:
    # A child of this process would inherit its peak; one of the fork server starts small.
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as process:
        return process.submit(_measure, maker, saved, language, **options).result()


def _measure(maker: str | None, saved: bytes, language: str, **options: bool) -> tuple[float, ...]:
    """With no maker, measure the opening."""
    work = partial(open_comparison, saved)
    if maker:
        work = partial(pkgutil.resolve_name(maker), work(), **options)
    began, cpu = time.perf_counter(), time.process_time()
    with speaking(language):
        made = work()
    size = len(made if isinstance(made, bytes) else saved)
    peak = 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return time.perf_counter() - began, time.process_time() - cpu, peak, size


def _detailed(network: Network) -> Network:
    random = np.random.default_rng(0)
    customers = (
        replace(
            customer,
            name=f"โรงแรมบัวคราม สาขา {number}",
            address=f"{number} ถนนสุขุมวิท แขวงคลองเตย เขตคลองเตย กรุงเทพมหานคร 10110",
            location=Point(13 + random.random(), 100 + random.random()),
        )
        for number, customer in enumerate(network.customers)
    )
    orders = (
        replace(
            order,
            volume=round(random.random(), 2),
            contact="Khun Noi",
            phone=f"08{network.site_of[order.customer]:08}",
            lines=(Line(order.quantity, id=f"SO{number:06}"),),
        )
        for number, order in enumerate(network.orders)
    )
    return replace(
        network,
        customers=tuple(customers),
        orders=tuple(orders),
        date=datetime.date(2026, 3, 17),
        load_unit="kg",
        volume_unit="m³",
    )


def _noisy(network: Network) -> Network:
    """Every bit of every figure differs, which is the worst that packing can meet."""
    first, second = np.random.default_rng(0).random((2, *network.distances.shape))
    return replace(network, distances=network.distances + first, times=network.times + second)
