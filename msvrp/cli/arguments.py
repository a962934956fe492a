"""The command line's grammar."""

import argparse
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import get_args

from msvrp.cli.flags import number
from msvrp.cli.inputs import add_input_flags
from msvrp.cli.outputs import add_output_flags
from msvrp.model.settings import Departure, SolverName


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="msvrp",
        description=(
            "Plan several suppliers' deliveries together. With no command, open the dashboard."
        ),
    )
    parser.add_argument("--version", action="version", version=f"msvrp {version('msvrp')}")
    parser.add_argument(
        "--port",
        type=number(int, 1, 65535),
        metavar="N",
        help="default: 8501, or the next free one",
    )
    parser.add_argument(
        "--host", default="127.0.0.1", metavar="ADDRESS", help="default: %(default)s"
    )
    # Without abbreviations, a flag added later cannot break a script.
    solve = parser.add_subparsers(dest="command").add_parser(
        "solve", help="compare both plans, and print a summary", allow_abbrev=False
    )
    add_input_flags(solve)
    _add_search(solve.add_argument_group("search").add_argument)
    _add_rules(solve.add_argument_group("rules").add_argument)
    add_output_flags(solve)
    return parser


def _add_search(add: Callable[..., object]) -> None:
    add("--solver", choices=get_args(SolverName), help="default: heuristic")
    add(
        "--time-limit",
        type=number(float, 0.001),
        metavar="SECONDS",
        help="for both plans together; default: 10",
    )
    add(
        "--iterations",
        type=number(int, 1),
        metavar="N",
        help="moves per thread, for a repeatable result",
    )
    add("--seed", type=int, metavar="N")
    add("--threads", type=number(int, 1, 1024), metavar="N", help="default: every core")


def _add_rules(add: Callable[..., object]) -> None:
    add(
        "--baseline",
        choices=("cost", "distance", "booking"),
        help="what each supplier minimises alone, or booking: each plans around the slots taken",
    )
    add("--current", type=Path, metavar="ROUTES_FILE", help="today's routes, as the baseline")
    add(
        "--departure",
        choices=get_args(Departure),
        help="flexible: a crew is paid from when it leaves",
    )
    add("--use-all-trucks", action="store_true", help="every truck serves at least one customer")
    add("--split-orders", action="store_true", help="a line that fits no truck may go in parts")
    add(
        "--finish-in-hours",
        action="store_true",
        help="unloading must end, not just start, within receiving hours",
    )
    add("--no-worse-off", action="store_true", help="no supplier pays more than when independent")
    add(
        "--buffer-minutes",
        type=number(float, 0, 1440),
        metavar="X",
        help="kept free after each slot",
    )
    add(
        "--spread",
        type=number(float, 0, 1),
        metavar="X",
        help="plan to stay on time when driving and unloading vary by this share, such as 0.2",
    )
