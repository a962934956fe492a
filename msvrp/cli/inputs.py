"""The flags that say what to plan, and the reading of it."""

import argparse
from collections.abc import Callable, Iterable
from pathlib import Path

from msvrp.cli.files import write_whole
from msvrp.cli.flags import flag_of, given_fields, number
from msvrp.cli.messages import system_fault, tell
from msvrp.cli.parser import Parser
from msvrp.language import joined, tr
from msvrp.model.network import Network
from msvrp.tables.answers import open_answers, save_answers
from msvrp.tables.cells import times
from msvrp.tables.cells.values import CellError
from msvrp.tables.defaults import UNITS, Defaults
from msvrp.tables.files.load import load_files
from msvrp.tables.problems import Place, refusal
from msvrp.tables.questions import DAY, Answer, Answers
from msvrp.tables.reading import read_files

_LONGEST_UNIT = 20


def add_input_flags(solve: Parser) -> None:
    solve.positionals.add_argument(
        "inputs", nargs="+", type=Path, metavar="INPUT", help=tr("a folder, files or a workbook")
    )
    _add_answers(
        solve.add_argument_group(tr("where the tables could mean two things")).add_argument
    )
    _add_defaults(solve.add_argument_group(tr("where the tables are silent")).add_argument)


def _add_answers(add: Callable[..., object]) -> None:
    add(
        "--date",
        metavar="DAY",
        help=tr("the day to plan, and the sheets' date: 2026-03-17, or a weekday"),
    )
    add(
        "--answer",
        action="append",
        default=[],
        type=_key_and_value,
        metavar="KEY=VALUE",
        help=tr("answer a question; may be repeated"),
    )
    add("--answers", type=Path, metavar="FILE", help=tr("saved answers"))
    add(
        "--save-answers", type=Path, metavar="FILE", help=tr("keep the answers for the next export")
    )
    add("--likeliest", action="store_true", help=tr("give each open question its likeliest answer"))


def _key_and_value(text: str) -> tuple[str, str]:
    key, sign, value = text.partition("=")
    if not (key and sign):
        raise argparse.ArgumentTypeError(tr("{text} is not KEY=VALUE", text=repr(text)))
    return key.strip(), value.strip()


def _clock(text: str) -> float:
    try:
        return float(times.clock(text))
    except CellError:
        fault = tr("{text} is not a time such as 08:30", text=repr(text))
        raise argparse.ArgumentTypeError(fault) from None


def _unit(text: str) -> str:
    """A number is most likely a rate or a capacity that was meant for another flag."""
    unit = text.strip()
    if not (unit.isprintable() and 0 < len(unit) <= _LONGEST_UNIT) or unit[0].isdigit():
        fault = tr("{text} is not a unit or currency, such as kg or THB", text=repr(text))
        raise argparse.ArgumentTypeError(fault)
    return unit


def _answers(arguments: argparse.Namespace) -> dict[str, Answer]:
    told = dict(arguments.answer) | ({DAY: arguments.date} if arguments.date else {})
    files = load_files([arguments.answers]) if arguments.answers else []
    saved = {key: answer for file in files for key, answer in open_answers(*file).items()}
    return saved | told


def _add_defaults(add: Callable[..., object]) -> None:
    add(
        "--trucks",
        type=number(int, 0),
        metavar="N",
        help=tr("per supplier; default: as many as needed"),
    )
    add("--capacity", type=number(float, 0), metavar="X", help=tr("default: {value}", value="1000"))
    add("--cost-per-km", type=number(float, 0), metavar="X", help=tr("default: {value}", value="3"))
    add(
        "--cost-per-minute",
        type=number(float, 0),
        metavar="X",
        help=tr("default: {value}", value="3"),
    )
    add(
        "--unload-minutes",
        type=number(float, 0, 1440),
        metavar="X",
        help=tr("default: {value}", value="30"),
    )
    add("--start", type=_clock, metavar="HH:MM", help=tr("of the shift; default: 08:00"))
    add("--end", type=_clock, metavar="HH:MM", help=tr("of the shift; default: none"))
    add(
        "--speed",
        type=number(float, 1),
        metavar="KMH",
        help=tr("for estimated travel; default: 25"),
    )
    add(
        "--detour",
        type=number(float, 1, 10),
        metavar="X",
        help=tr("road km per straight km; default: 1.35"),
    )
    add("--currency", type=_unit, metavar="NAME", help=tr("of the rates, such as THB"))
    add("--load-unit", type=_unit, metavar="NAME", help=tr("of loads and capacities, such as kg"))
    add("--volume-unit", type=_unit, metavar="NAME", help=tr("of volumes, such as m³"))


def _save(path: Path, answers: Answers) -> None:
    try:
        write_whole(path, save_answers(answers))
    except OSError as error:
        message = tr("It cannot be written: {why}.", why=system_fault(error))
        raise refusal(Place(str(path)), message, tr("Choose another file.")) from None


def read_input(arguments: argparse.Namespace) -> Network:
    given = given_fields(arguments, Defaults)
    current = load_files([arguments.current]) if arguments.current else []
    answers = _answers(arguments)
    reading = read_files(
        load_files(arguments.inputs),
        Defaults(**given),
        routes=current,
        answers=answers,
        trusting=arguments.likeliest,
    )
    asked = {name for question in reading.questions for name in (question.key, question.topic)}
    for key, _ in (pair for pair in arguments.answer if pair[0] not in asked):
        tell("warning", tr("--answer {key} was not used: no such question arose.", key=key))
    for problem in reading.problems:
        if problem.severity != "error":
            tell(problem.severity, problem)
    network = reading.require_network()
    if arguments.current and not network.current_routes:
        remedy = tr("Give it the columns supplier, truck and customer, and a row per stop.")
        raise refusal(Place(str(arguments.current)), tr("It holds no routes."), remedy)
    if arguments.save_answers:
        given_now = {
            q.key: q.answer
            for q in reading.questions
            if q.state == "answered" or arguments.likeliest
        }
        kept = {key: answer for key, answer in answers.items() if key not in asked}
        _save(arguments.save_answers, kept | given_now)
    if reading.assumed:
        assumed = joined(*reading.assumed.values(), between="; ")
        tell("note", tr("Assumed: {defaults}.", defaults=assumed))
    taken = {name for name in UNITS if getattr(network, name) == given.get(name)}
    warn_of_unused(given.keys() - reading.assumed.keys() - taken - {"speed", "detour"})
    return network


def warn_of_unused(defaults: Iterable[str]) -> None:
    for name in sorted(defaults):
        tell("warning", tr("{flag} was not used, because the tables give it.", flag=flag_of(name)))
