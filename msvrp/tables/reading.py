"""The reader's pipeline: files, grids, recognised tables, each firm's network, one network."""

import datetime
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from os import PathLike
from typing import Any

from msvrp.language import retold, speaking, tr
from msvrp.language.choice import ENGLISH
from msvrp.model.network import Network
from msvrp.tables.answers import is_answers_file, open_answers
from msvrp.tables.build import plausibility
from msvrp.tables.build.assemble import Assembly
from msvrp.tables.build.current_routes import with_current_routes
from msvrp.tables.build.firms.join import Part, join
from msvrp.tables.build.firms.split import Firm, firms_in, known_positions
from msvrp.tables.build.orders.days import pick_day
from msvrp.tables.build.pins import Pin
from msvrp.tables.build.records import Reader
from msvrp.tables.cells.dates import Day
from msvrp.tables.cells.lists import Spellings
from msvrp.tables.defaults import UNITS, Assumptions, Defaults
from msvrp.tables.files.grid import Correction, File
from msvrp.tables.files.load import load_files, read_grids
from msvrp.tables.problems import InputError, Log, Place, Problem, refusal
from msvrp.tables.questions import DAY, Answer, Answers, Interview, Question
from msvrp.tables.recognise import capacities, doubts, links, loads, working_day
from msvrp.tables.recognise.blocks import TRAVEL_KINDS
from msvrp.tables.recognise.kinds import holds_legs, table_in
from msvrp.tables.recognise.table import Table
from msvrp.tables.recognise.upload import Corrections, recognise


@dataclass(frozen=True)
class Reading:
    """What was understood, what was assumed and what is wrong."""

    network: Network | None
    """None if any problem is an error, as an open question is."""
    tables: tuple[Table, ...] = ()
    problems: tuple[Problem, ...] = ()
    assumed: Mapping[str, str] = field(default_factory=dict)
    """By name of the default, a phrase."""
    questions: tuple[Question, ...] = ()
    """Open, assumed and answered, in the order in which they arose."""
    pins: tuple[Pin, ...] = ()
    """The depots and customers, even where there is no network for want of their positions."""

    @property
    def open_questions(self) -> list[Question]:
        return [question for question in self.questions if question.state == "open"]

    @property
    def is_complete(self) -> bool:
        """Whether the files hold orders and places, so that at most answers are wanting."""
        has_faults = any(p.severity == "error" and not p.question for p in self.problems)
        is_placed = all(question.topic != "typical-leg" for question in self.questions)
        return self.network is not None or (bool(self.questions) and is_placed and not has_faults)

    def retold(self) -> "Reading":
        "The same reading, with its problems,"
        "assumptions and questions in the present language."
        return replace(
            self,
            problems=tuple(problem.retold() for problem in self.problems),
            assumed={name: retold(phrase) for name, phrase in self.assumed.items()},
            questions=tuple(question.retold() for question in self.questions),
        )

    def require_network(self) -> Network:
        if self.network is None:
            raise InputError(*(p for p in self.problems if p.severity == "error"))
        return self.network


def read_network(
    *paths: str | PathLike[str],
    defaults: Defaults | None = None,
    date: datetime.date | str | None = None,
    answers: Answers | None = None,
) -> Network:
    """Read folders, files or a workbook. Raises InputError, which lists every error and question.

    `date` picks the day, by date or by weekday. `answers` are by the keys that questions give.
    """
    date = date.date() if isinstance(date, datetime.datetime) else date
    told = {**(answers or {}), **({DAY: str(date)} if date else {})}
    return read_files(load_files(paths), defaults, answers=told).require_network()


def read_files(
    files: Sequence[File],
    defaults: Defaults | None = None,
    corrections: Corrections | None = None,
    routes: Sequence[File] = (),
    answers: Answers | None = None,
    trusting: bool = False,
) -> Reading:
    """Never raises for bad input: the reading holds the problems.

    Of the files in `routes` only the routes are read, and they replace any in `files`. If
    `trusting`, each question that has no answer is given the likeliest.
    """
    # Files are read in one language, so that the planner's cannot change what is read.
    with speaking(ENGLISH):
        log = Log()
        ask = Interview({**_answers_among(files, log), **(answers or {})}, log, trusting)
        reading = _read(files, routes, corrections or {}, Assumptions(defaults or Defaults()), ask)
    return reading.retold()


def _read(
    files: Sequence[File],
    routes: Sequence[File],
    corrections: Corrections,
    assumptions: Assumptions,
    ask: Interview,
) -> Reading:
    log = ask.log
    grids = read_grids(
        [file for file in files if not is_answers_file(file.content)], ask, holds_legs
    )
    # Whatever else seems to be missing may be in a file that could not be read.
    is_whole = not log.has_faults
    tables = recognise(grids, corrections, ask)
    if routes:
        tables = [table for table in tables if table.kind != "routes"] + _routes_in(routes, ask)
    readers: list[Reader] = []
    network: Network | None = None
    pins: list[Pin] = []
    try:
        if is_whole or any(table.kind == "orders" for table in tables):
            network, pins = _network(tables, readers, ask, assumptions)
    except InputError as error:
        log.add(*error.problems)
    settled = {table.grid.key: table for reader in readers for table in reader.tables}
    return Reading(
        None if log.failed else network,
        tuple(settled.get(table.grid.key, table) for table in tables),
        log.problems,
        assumptions.phrases(network),
        tuple(ask.asked.values()),
        tuple(pins or (pin for reader in readers for pin in reader.pins)),
    )


def _answers_among(files: Sequence[File], log: Log) -> dict[str, Answer]:
    found: dict[str, Answer] = {}
    for file in (file for file in files if is_answers_file(file.content)):
        try:
            found |= open_answers(*file)
        except InputError as error:
            log.add(*error.problems)
    return found


def _routes_in(files: Sequence[File], ask: Interview) -> list[Table]:
    tables = [table_in(grid, Correction(kind="routes")) for grid in read_grids(files, ask)]
    complete = [table for table in tables if table.kind == "routes" and not table.missing]
    return complete or tables[:1]


def _network(
    tables: list[Table], readers: list[Reader], ask: Interview, assumptions: Assumptions
) -> tuple[Network | None, list[Pin]]:
    """`readers` is filled as the tables are settled, so that an error does not lose them."""
    firms = firms_in(tables, ask)
    shared = ask, assumptions.defaults, known_positions(firms), Spellings()
    readers += [Reader(_settled(firm, ask), *shared) for firm in firms]
    assemblies = [Assembly(reader, firm.name) for reader, firm in zip(readers, firms, strict=True)]
    days: Counter[Day] = sum((assembly.days for assembly in assemblies), Counter())
    orders = [table for table in tables if table.kind == "orders"]
    day = pick_day(days, orders[0].grid.place() if orders else Place(), ask)
    parts = [
        Part(
            firm.name,
            network,
            not any(t.kind in ("customers", "sites", *TRAVEL_KINDS) for t in firm.shared),
            assembly.reader.pins,
        )
        for firm, assembly in zip(firms, assemblies, strict=True)
        if (network := assembly.network(day, assumptions))
    ]
    if not orders:
        remedy = tr("Add one with the columns supplier, customer and quantity.")
        raise refusal(Place(), tr("No orders table was found."), remedy)
    if ask.log.has_faults or (ask.log.failed and not parts):
        return None, []
    if not parts:
        raise refusal(
            orders[0].grid.place(),
            tr("It holds no orders to deliver."),
            tr("Add at least one order."),
        )
    network, pins = join(parts, ask) if len(firms) > 1 else (parts[0].network, parts[0].pins)
    if units := _unstated_units(parts, readers, assumptions.defaults):
        network = replace(network, **units)
    plausibility.check_orders(network, Place(), ask.log)
    routes = Reader(
        [table for table in tables if table.kind == "routes"], ask, assumptions.defaults
    )
    return with_current_routes(network, routes), pins


def _unstated_units(parts: list[Part], readers: list[Reader], defaults: Defaults) -> dict[str, Any]:
    """Files that name several units leave the network without one, but they are not silent."""
    stated = {name for name in UNITS for part in parts if getattr(part.network, name)}
    if any(reader.measures.is_mixed for reader in readers):
        stated.add("load_unit")
    named = {name: getattr(defaults, name).strip() for name in UNITS if name not in stated}
    return {name: unit for name, unit in named.items() if unit}


def _settled(firm: Firm, ask: Interview) -> list[Table]:
    tables = firm.own + firm.shared
    for step in (working_day.settle, links.settle, loads.settle, capacities.settle, doubts.settle):
        tables = step(tables, ask)
    for table in (table for table in tables if table.columns):
        doubts.report_columns(table, ask.log)
    return tables
