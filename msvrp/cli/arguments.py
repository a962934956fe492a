"""The command line's grammar."""

from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import get_args

from msvrp.cli.flags import number
from msvrp.cli.inputs import add_input_flags
from msvrp.cli.outputs import add_output_flags
from msvrp.cli.parser import Parser
from msvrp.language import tr, tr_as
from msvrp.model.settings import Departure, SolverName


def build_parser() -> Parser:
    parser = Parser(
        prog="msvrp",
        description=tr(
            "Plan several suppliers' deliveries together. With no command, open the dashboard."
        ),
    )
    add = parser.options.add_argument
    add(
        "--version",
        action="version",
        version=f"msvrp {version('msvrp')}",
        help=tr("show the version and exit"),
    )
    add(
        "--port",
        type=number(int, 1, 65535),
        metavar="N",
        help=tr("default: 8501, or the next free one"),
    )
    add(
        "--host",
        default="127.0.0.1",
        metavar="ADDRESS",
        help=tr("default: {value}", value="%(default)s"),
    )
    # Without abbreviations, a flag added later cannot break a script.
    solve = parser.add_subparsers(dest="command", title=tr("commands")).add_parser(
        "solve", help=tr("compare both plans, and print a summary"), allow_abbrev=False
    )
    add_input_flags(solve)
    _add_search(solve.add_argument_group(tr_as("flags", "search")).add_argument)
    _add_rules(solve.add_argument_group(tr_as("flags", "rules")).add_argument)
    add_output_flags(solve)
    return parser


def _add_search(add: Callable[..., object]) -> None:
    add("--solver", choices=get_args(SolverName), help=tr("default: {value}", value="heuristic"))
    add(
        "--time-limit",
        type=number(float, 0.001),
        metavar="SECONDS",
        help=tr("for both plans together; default: 10"),
    )
    add(
        "--iterations",
        type=number(int, 1),
        metavar="N",
        help=tr("moves per thread, for a repeatable result"),
    )
    add("--seed", type=int, metavar="N")
    add("--threads", type=number(int, 1, 1024), metavar="N", help=tr("default: every core"))


def _add_rules(add: Callable[..., object]) -> None:
    add(
        "--baseline",
        choices=("cost", "distance", "booking"),
        help=tr(
            "what each supplier minimises alone, or booking: each plans around the slots taken"
        ),
    )
    add("--current", type=Path, metavar="ROUTES_FILE", help=tr("today's routes, as the baseline"))
    add(
        "--departure",
        choices=get_args(Departure),
        help=tr("flexible: a crew is paid from when it leaves"),
    )
    add(
        "--use-all-trucks", action="store_true", help=tr("every truck serves at least one customer")
    )
    add("--split-orders", action="store_true", help=tr("a line that fits no truck may go in parts"))
    add(
        "--finish-in-hours",
        action="store_true",
        help=tr("unloading must end, not just start, within receiving hours"),
    )
    add(
        "--no-worse-off",
        action="store_true",
        help=tr("no supplier pays more than when independent"),
    )
    add(
        "--buffer-minutes",
        type=number(float, 0, 1440),
        metavar="X",
        help=tr("kept free after each slot"),
    )
    add(
        "--spread",
        type=number(float, 0, 1),
        metavar="X",
        help=tr("plan to stay on time when driving and unloading vary by this share, such as 0.2"),
    )
