"""How soon the dashboard answers in Chromium, beside its target and a yardstick of the same run.

Times are the page's own, from the planner's act or the solve's end until the answer is painted.
"""

import shutil
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, sync_playwright

from benchmarks.generator import SHAPES, generate
from benchmarks.quality import Row
from msvrp import Settings, compare_plans
from tests.dashboard import dragging, pages
from tests.dashboard.conftest import QUIET
from tests.dashboard.runs import Runs
from tests.servers import dashboard

_TARGETS = {
    "Chart, after a solve": 1.0,
    "Maps, after a solve": 1.5,
    "Filter by supplier": 0.5,
    "Choice in the chart, until maps and table follow": 0.5,
    "Drop in the editor": 0.5,
}
"""Seconds at 1,000 orders, and three times as many at 10,000."""
_NETWORKS = {"city": 1, "metro": 3}
_REPEATS, _SOLVE_SECONDS = 3, 2

_SERVER = """
import pathlib, time
from msvrp.cli import main
from msvrp_dashboard.job import Job

def noting_the_end(job, *arguments, run=Job._run):
    run(job, *arguments)
    pathlib.Path("solved").write_text(str(time.time()))

Job._run = noting_the_end
main()
"""
_WATCH = """conditions => {
    addEventListener("pointerup", () => { window.actedAt = Date.now(); }, {capture: true});
    const one = selector => document.querySelector(selector);
    const maps = selector => [...document.querySelectorAll(".st-key-below-gantt iframe")]
        .filter(frame => frame.contentDocument?.querySelector(selector)).length === 2;
    const chart = () => one('.gantt-scroller[aria-busy="false"]');
    const painted = done => requestAnimationFrame(() => setTimeout(() => done(Date.now())));
    window.answeredAt = Promise.all(conditions.map(condition => new Promise((done, fail) => {
        setTimeout(() => fail(new Error(`Never met: ${condition}`)), 120_000);
        const isMet = eval(`() => ${condition}`);
        const look = () => (isMet() ? painted(done) : setTimeout(look, 10));
        look();
    })));
}"""


def measurements(only: tuple[str, ...] = ("",)) -> Iterator[Row]:
    yield ["What", "Median", "Slowest", "Target", "Yardstick: a bare redraw", "Ratio"]
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        path = shutil.which("chromium") or shutil.which("chromium-browser")
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        server = dashboard([sys.executable, "-c", _SERVER], Path(folder), MSVRP_TILE_URL="none")
        with server as url:
            for name in (name for name in _NETWORKS if name.startswith(only)):
                with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
                    context.set_default_timeout(120_000)
                    context.on("page", Runs.watch)
                    page = context.new_page()
                    page.goto(url)
                    yield from _rows(page, name, Path(folder) / "solved")


def _rows(page: Page, name: str, solved: Path) -> Iterator[Row]:
    pages.settle(page)
    yardstick = statistics.median(_bare_redraws(page))
    network = generate(SHAPES[name], 2)
    pages.open_saved(page, compare_plans(network, Settings(time_limit=_SOLVE_SECONDS)))
    found = defaultdict(list)
    chart, maps, filtering, choice, drop = _TARGETS
    for repeat in range(_REPEATS):
        for what, seconds in zip((chart, maps), _solve(page, solved), strict=True):
            found[what].append(seconds)
        found[choice].append(_choose(page, repeat))
        found[filtering].append(_filter(page, f"S{repeat + 2}"))
    pages.open_view(page, "Edit and lock")
    dragging.answered(page)
    found[drop] = [dragging.seconds_to_drop(page, truck) for truck in range(_REPEATS)]
    for what, target in _TARGETS.items():
        median = statistics.median(found[what])
        times = median, max(found[what]), target * _NETWORKS[name], yardstick
        cells = (f"{each:.2f} s" for each in times)
        yield [f"{what}, {len(network.orders):,} orders", *cells, f"{median / yardstick:.1f}"]


def _answered_at(page: Page, act: Callable[[], Any], *conditions: str) -> list[float]:
    """When each condition, a script in the terms of `_WATCH`, was first painted."""
    page.evaluate(_WATCH, conditions)
    act()
    moments = page.evaluate("answeredAt")
    pages.settle(page)
    time.sleep(1)  # rows out of view are drawn afterwards, and would slow the next act
    return [moment / 1000 for moment in moments]


def _seconds(page: Page, act: Callable[[], Any], condition: str) -> float:
    return _answered_at(page, act, condition)[0] - page.evaluate("actedAt") / 1000


def _bare_redraws(page: Page) -> Iterator[float]:
    """Going to a step that has nothing to show: the least that any click costs."""
    for _ in range(_REPEATS):
        step = page.get_by_test_id("stButtonGroup").get_by_text("Compare")
        yield _seconds(page, step.click, "one('[data-testid=stAlert]')")
        pages.go_to(page, "Data")


def _solve(page: Page, solved: Path) -> list[float]:
    page.get_by_role("button", name="Compare plans").click()
    page.locator(".gantt").wait_for(state="detached")
    moments = _answered_at(page, lambda: None, "chart()", "maps('.route')")
    return [moment - float(solved.read_text()) for moment in moments]


def _choose(page: Page, row: int) -> float:
    followed = """one('.st-key-stops td') && maps(`[data-chosen*='"C']`)"""
    seconds = _seconds(page, page.locator(".gantt-row button").nth(row).click, followed)
    pages.press(page, "Clear mark")
    return seconds


def _filter(page: Page, supplier: str) -> float:
    box = page.get_by_role("combobox", name="Suppliers")
    box.click()
    option = page.get_by_role("option", name=supplier, exact=True)
    page.locator(".gantt-tile").first.evaluate("tile => { window.oldTile = tile; }")
    seconds = _seconds(page, option.click, "!oldTile.isConnected && chart()")
    box.press("Backspace")
    box.blur()
    pages.settle(page)
    return seconds
