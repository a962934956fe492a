"""One planner's work: inputs, settings, the solve under way, and results. Free of Streamlit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import partial
from typing import NamedTuple

from msvrp.export import saved
from msvrp.language import marked, tr
from msvrp.model.settings import DEFAULT_TIME_LIMIT, Settings
from msvrp.planning.compare import compare_plans, replan
from msvrp.planning.comparison import Comparison
from msvrp.tables import samples
from msvrp.tables.answers import is_answers_file, lasting, open_answers
from msvrp.tables.files.grid import File
from msvrp.tables.files.load import read_grids
from msvrp.tables.problems import InputError, Log, Place, Problem
from msvrp.tables.questions import Answers, Interview
from msvrp.tables.recognise.kinds import holds_legs
from msvrp_dashboard.edits.edits import Edits
from msvrp_dashboard.hand_out.state import HandOut
from msvrp_dashboard.inputs import Inputs
from msvrp_dashboard.job import Job
from msvrp_dashboard.memory import Memory
from msvrp_dashboard.selection import Selection, Viewing
from msvrp_dashboard.what_if.state import WhatIf

MOST_UNDO_STEPS = 30


class Step(Enum):
    DATA = marked("1 · Data")
    COMPARE = marked("2 · Compare")
    HAND_OUT = marked("3 · Hand out")


class Result(NamedTuple):
    comparison: Comparison
    inputs: Inputs
    settings: Settings


@dataclass
class Workspace:
    step: Step = Step.DATA
    inputs: Inputs = field(default_factory=Inputs)
    earlier_inputs: Inputs | None = None
    settings: Settings = field(default_factory=lambda: Settings(time_limit=DEFAULT_TIME_LIMIT))
    results: list[Result] = field(default_factory=list)
    """The last is shown; those before it are what undo returns to."""
    undone: list[Result] = field(default_factory=list)
    """What redo returns to, the next one last."""
    notices: list[Problem] = field(default_factory=list)
    """About the last upload."""
    job: Job | None = None
    failure: str = ""
    revision: int = 0
    """Part of widgets' keys. It is raised when values change behind their backs."""
    memory: Memory | None = None
    both: Inputs | None = None
    """After an upload that replaced files: the earlier and the new ones together."""
    selection: Selection = field(default_factory=Selection)
    viewing: Viewing = field(default_factory=Viewing)
    what_if: WhatIf = field(default_factory=WhatIf)
    hand_out: HandOut = field(default_factory=HandOut)
    language: str = ""
    _job_basis: tuple[Inputs, Settings] | None = None

    def __post_init__(self) -> None:
        if self.memory:
            self.inputs = replace(self.inputs, answers=self.memory.recall())

    @property
    def is_empty(self) -> bool:
        return not (self.inputs.files or self.results)

    @property
    def comparison(self) -> Comparison | None:
        return self.results[-1].comparison if self.results else None

    @property
    def is_stale(self) -> bool:
        return bool(self.results) and self.results[-1][1:] != (self.inputs, self.settings)

    def speak(self, language: str) -> None:
        self.language = language
        self.revision += 1

    def edit_inputs(self, inputs: Inputs) -> None:
        if self.memory and lasting(inputs.answers) != lasting(self.inputs.answers):
            self.memory.keep(inputs.answers)
        self.earlier_inputs, self.inputs, self.notices, self.both = self.inputs, inputs, [], None
        self._follow_map_pins()

    def _follow_map_pins(self) -> None:
        """A site that is moved with no change in travel leaves the plans as good as they were."""
        if not self.results:
            return
        comparison, basis, _ = self.results[-1]
        if network := self.inputs.repinned(basis, comparison.network):
            for results in (self.results, self.undone):
                results[:] = [
                    each._replace(
                        comparison=replace(each.comparison, network=network),
                        inputs=self.inputs if each.inputs == basis else each.inputs,
                    )
                    for each in results
                ]

    def replace_inputs(self, inputs: Inputs) -> None:
        self.edit_inputs(inputs)
        self.revision += 1

    def take_edits(self, edits: Edits) -> None:
        self.edit_inputs(self.inputs.with_edits(edits))

    def replace_edits(self, edits: Edits) -> None:
        self.replace_inputs(self.inputs.with_edits(edits))

    def undo_inputs(self) -> None:
        self.replace_inputs(self.earlier_inputs or self.inputs)
        self.earlier_inputs = None

    def load_sample(self, name: str) -> None:
        self.replace_inputs(self.inputs.afresh(samples.sample_files(name), sample=name))

    def clear(self) -> None:
        self.replace_inputs(self.inputs.afresh())

    def answer(self, answers: Answers) -> None:
        """Ticks add to those of earlier days, whose items may come again."""
        known = dict(self.inputs.answers)
        for key, answer in answers.items():
            old = known.get(key)
            is_ticks = not (isinstance(answer, str) or isinstance(old, str | None))
            known[key] = {**old, **answer} if is_ticks else answer  # type: ignore[dict-item]
        self.replace_inputs(replace(self.inputs, answers=known))

    def forget_answers(self) -> None:
        self.replace_inputs(replace(self.inputs, answers={}))

    def upload(self, files: Sequence[File]) -> None:
        """A file that cannot be opened is turned away, and costs nothing already loaded."""
        log, tables = Log(), []
        for file in files:
            if saved.is_saved_comparison(*file):
                self._reopen(file, log)
            elif is_answers_file(file.content):
                self._take_answers(file, log)
            elif read_grids([file], Interview({}, log, trusting=True), holds_legs):
                tables.append(file)
        notices = [p for p in log.problems if p.severity != "note" and not p.question]
        if tables:
            notices += self._take_tables(tables)
        self.notices = notices

    def _take_answers(self, file: File, log: Log) -> None:
        try:
            self.answer(open_answers(*file))
        except InputError as error:
            log.add(*error.problems)

    def _take_tables(self, files: Sequence[File]) -> list[Problem]:
        """Whole new files may be another day's or another supplier's, so both stay on offer."""
        old = self.inputs
        fresh = old.afresh(files, defaults=old.defaults)
        is_fresh_start = old.is_superseded_by(fresh)
        new = fresh if is_fresh_start else old.plus(files)
        if any(table.kind == "orders" for table in fresh.reading.tables):
            new = new if is_fresh_start else replace(new, answers=lasting(new.answers))
        self.replace_inputs(fresh if new == fresh else new)  # which has been read already
        if len(new.files) < len(old.files) + len(files) and not (old.sample or old.reopened):
            self.both = old.beside(files)
        message = tr("The new files replaced the earlier data.")
        return [Problem("note", Place(), message)] if is_fresh_start and not old.is_empty else []

    def _reopen(self, file: File, log: Log) -> None:
        try:
            comparison = saved.open_comparison(file.content)
        except saved.SavedFileError as error:
            log.error(Place(file.name), error.args[0], "")
            return
        if self.job:
            self.job.stop.set()
        self.replace_inputs(self.inputs.afresh(reopened=comparison.network))
        limit = comparison.settings.time_limit or DEFAULT_TIME_LIMIT
        self.settings = replace(
            comparison.settings, threads=None, iterations=None, time_limit=limit
        )
        self.job, self.failure, self.step = None, "", Step.COMPARE
        self._push(Result(comparison, self.inputs, self.settings))

    def solve(self, **changes: object) -> None:
        """Compare both plans afresh, with these settings changed."""
        network = self.inputs.network
        if network is None or self.inputs.faults or self.job:
            return
        if self.settings.baseline == "current" and not network.current_routes:
            changes["baseline"] = None
        if changes:
            self.settings = replace(self.settings, **changes)  # type: ignore[arg-type]
            self.revision += 1
        self.start(partial(compare_plans, network, self.settings), (self.inputs, self.settings))

    def solve_around_locks(self) -> None:
        comparison, inputs, settings = self.results[-1]
        timing = replace(
            comparison.settings, time_limit=settings.time_limit, iterations=None, threads=None
        )
        self.start(partial(replan, replace(comparison, settings=timing)), (inputs, settings))

    def start(self, solve: Callable[..., Comparison], basis: tuple[Inputs, Settings]) -> None:
        """`solve` is called with `progress` and `stop`, and has the cores to itself."""
        self.what_if.stop()
        self.job, self._job_basis, self.failure, self.step = Job(solve), basis, "", Step.COMPARE

    def collect_result(self) -> None:
        job = self.job
        if job and self._job_basis and not job.running:
            self.job, self.failure = None, job.failure
            if job.result:
                self._push(Result(job.result, *self._job_basis))

    def restore(self, result: Result) -> None:
        """Show an earlier result again, with its data and settings."""
        if self.job:
            return
        if result.inputs != self.inputs:
            self.replace_inputs(result.inputs)
        self.settings, self.failure = result.settings, ""
        self._push(result)

    def amend(self, comparison: Comparison) -> None:
        """Show an edited comparison in place of the present one."""
        if comparison is not self.comparison:
            self._push(self.results[-1]._replace(comparison=comparison))

    @property
    def previous(self) -> Comparison | None:
        """What undo would return to."""
        return self.results[-2].comparison if len(self.results) > 1 else None

    def undo(self) -> None:
        if self.previous:
            self.undone.append(self.results.pop())
            self.revision += 1

    def redo(self) -> None:
        if self.undone:
            self.results.append(self.undone.pop())
            self.revision += 1

    def _push(self, result: Result) -> None:
        kept = [
            each for each in self.results if each.comparison.network is result.comparison.network
        ]
        self.results, self.undone = [*kept[-MOST_UNDO_STEPS:], result], []
        self.revision += 1
