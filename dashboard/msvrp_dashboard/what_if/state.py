"""The runs that a planner keeps, and the changes that were tried. Free of Streamlit."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import count
from typing import TYPE_CHECKING

from msvrp.advice.changes import Change
from msvrp.advice.keeping import with_the_change, without_the_change
from msvrp.advice.outcome import Outcome, best_first
from msvrp.advice.trial import try_changes
from msvrp.language import retold, tr
from msvrp.planning.time_limit import Listener
from msvrp_dashboard.job import Job
from msvrp_dashboard.what_if.adoption import with_change

if TYPE_CHECKING:
    from msvrp_dashboard.workspace import Result, Workspace

LONGEST_NAME = 80
_numbers = count()


@dataclass(eq=False)
class Run:
    name: str
    result: "Result"
    key: int = field(default_factory=_numbers.__next__)
    """For widgets: a name can change."""


@dataclass
class WhatIf:
    runs: list[Run] = field(default_factory=list)
    """The others are compared with the first."""
    basis: "Result | None" = None
    """What the outcomes were tried on."""
    outcomes: list[Outcome] = field(default_factory=list)
    """The best first. A job replaces the list as it goes."""
    chosen: Change | None = None
    job: Job[list[Run]] | None = None
    failure: str = ""

    def run_of(self, result: "Result") -> Run | None:
        return next((r for r in self.runs if r.result.comparison is result.comparison), None)

    def keep(self, result: "Result", name: str = "") -> None:
        if not self.run_of(result):
            self.runs.append(run := Run(self.next_name, result))
            self.rename(run, name)

    @property
    def next_name(self) -> str:
        names = (tr("Run {number}", number=number) for number in count(len(self.runs) + 1))
        return next(name for name in names if name not in (retold(r.name) for r in self.runs))

    def rename(self, run: Run, name: str) -> None:
        """A blank changes nothing, and a name that is taken gets a number."""
        if tidy := " ".join(name.split())[:LONGEST_NAME]:
            taken = {retold(other.name) for other in self.runs if other is not run}
            name = name if name == tidy else tidy  # or it could no longer be retold
            choices = (f"{name} ({number})" if number > 1 else name for number in count(1))
            run.name = next(choice for choice in choices if choice not in taken)

    def remove(self, run: Run) -> None:
        self.runs = [other for other in self.runs if other is not run]

    def put_first(self, run: Run) -> None:
        self.runs.sort(key=lambda other: other is not run)

    def open(self, workspace: "Workspace", run: Run) -> None:
        """The present result is kept first, so that opening another loses nothing."""
        self.keep(workspace.results[-1])
        workspace.restore(run.result)

    def start_trying(
        self, result: "Result", changes: Sequence[Change] | None = None, effort: float = 1.0
    ) -> None:
        """Without `changes`, the promising ones. Outcomes for the same result add up."""
        if self.job:
            return
        if self.basis is None or self.basis.comparison is not result.comparison:
            self.basis, self.outcomes = result, []
        self.chosen, self.failure = changes[0] if changes else None, ""

        def work(progress: Listener, stop: threading.Event) -> list[Run]:
            trials = try_changes(
                result.comparison, changes, effort=effort, progress=progress, stop=stop
            )
            for outcome in trials:
                others = [each for each in self.outcomes if each.change != outcome.change]
                self.outcomes = best_first([*others, outcome])
            return []

        self.job = Job(work)

    def start_keeping(self, outcome: Outcome) -> None:
        """The control is kept too, or the further search would pass for part of the gain."""
        if self.job or (basis := self.basis) is None:
            return

        def work(progress: Listener, stop: threading.Event) -> list[Run]:
            inputs = with_change(basis.inputs, outcome.change)
            comparison = with_the_change(
                basis.comparison,
                outcome,
                inputs.network,
                basis.settings,
                progress=progress,
                stop=stop,
            )
            name = outcome.change.title(basis.comparison.network)
            run = Run(name, basis._replace(comparison=comparison, inputs=inputs))
            return [] if stop.is_set() else [self._control(basis, outcome), run]

        self.job, self.failure = Job(work), ""

    def _control(self, basis: "Result", outcome: Outcome) -> Run:
        network, routes = basis.comparison.network, set(outcome.without.plan.routes)
        for run in self.runs:
            kept = run.result.comparison
            if kept.network is network and set(kept.coordinated.routes) == routes:
                return run
        comparison = without_the_change(basis.comparison, outcome)
        return Run(tr("Without the change"), basis._replace(comparison=comparison))

    def can_adopt(self, workspace: "Workspace") -> bool:
        """Only into the data that it was tried on."""
        return self.basis is not None and self.basis.inputs == workspace.inputs

    def adopt(self, workspace: "Workspace", outcome: Outcome) -> None:
        if (basis := self.basis) is None or not self.can_adopt(workspace) or workspace.job:
            return
        self.keep(workspace.results[-1], tr("Before the change"))
        workspace.replace_edits(with_change(basis.inputs, outcome.change).edits)
        network, workspace.settings = workspace.inputs.network, basis.settings
        solve = partial(with_the_change, basis.comparison, outcome, network, basis.settings)
        workspace.start(solve, (workspace.inputs, basis.settings))

    def collect(self) -> None:
        if (job := self.job) and not job.running:
            self.job, self.failure = None, job.failure
            for run in job.result or ():
                self.keep(run.result, retold(run.name))

    def stop(self) -> None:
        if self.job:
            self.job.stop.set()
