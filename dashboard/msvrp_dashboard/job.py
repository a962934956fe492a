"""A solve on a thread of its own, so that the page stays alive."""

import logging
import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from msvrp.language import in_present_language, tr
from msvrp.solvers.budget import Progress
from msvrp.solvers.task import UnsuitableSolverError

_T = TypeVar("_T")


class Job(Generic[_T]):
    """`solve` is called with `progress` and `stop`, as `compare_plans` takes them."""

    def __init__(self, solve: Callable[..., _T]) -> None:
        self.progress = Progress(tr("Starting"), 0.0)
        self.stop = threading.Event()
        self.result: _T | None = None
        self.failure = ""
        self._thread = threading.Thread(
            target=in_present_language(self._run), args=(solve,), daemon=True
        )
        self._thread.start()

    @property
    def running(self) -> bool:
        return self._thread.is_alive()

    def wait(self) -> None:
        self._thread.join()

    def _run(self, solve: Callable[..., _T]) -> None:
        try:
            self.result = solve(progress=lambda now: setattr(self, "progress", now), stop=self.stop)
        except UnsuitableSolverError as error:
            self.failure = str(error)
        except Exception:
            logging.getLogger("msvrp").exception("A solve failed")
            self.failure = tr(
                "The solve failed; the server's log has the details. Your data is safe."
            )
