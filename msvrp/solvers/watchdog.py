"""Keep an OR-Tools solve to its budget, and report progress while it blocks."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from msvrp.solvers.budget import Budget

_POLL_SECONDS = 0.05


@contextmanager
def interrupting(
    interrupt: Callable[[], object], budget: Budget, cost: float | None = None
) -> Iterator[None]:
    """Call `interrupt` again and again once the budget is spent: a call too early is lost."""
    finished = threading.Event()

    def watch() -> None:
        while not finished.wait(_POLL_SECONDS):
            budget.report(budget.used, cost)
            if not budget.remaining:
                interrupt()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        finished.set()
        watcher.join()
