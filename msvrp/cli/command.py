"""Open the dashboard, or solve and write files."""

import argparse
import atexit
import gc
import os
import sys
import threading
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace

from msvrp.cli.arguments import build_parser
from msvrp.cli.flags import given_fields
from msvrp.cli.inputs import read_input
from msvrp.cli.interrupts import interrupt_sets
from msvrp.cli.messages import prepare_streams, system_fault, tell
from msvrp.cli.outputs import checked_outputs, write_outputs
from msvrp.cli.parser import language_in
from msvrp.cli.printout import summary_lines
from msvrp.cli.reopening import saved_plan
from msvrp.language import speaking, tr
from msvrp.language.choice import ENGLISH
from msvrp.model.settings import Settings
from msvrp.planning.compare import compare_plans
from msvrp.planning.comparison import Comparison
from msvrp.solvers import search
from msvrp.solvers.budget import Progress
from msvrp.solvers.task import UnsuitableSolverError
from msvrp.tables.problems import InputError

BAD_INPUT = 2


def main(argv: Sequence[str] | None = None) -> int:
    with speaking(language_in(sys.argv[1:] if argv is None else argv)):
        prepare_streams()
        arguments = build_parser().parse_args(argv)
    with speaking(getattr(arguments, "language", ENGLISH)):  # the flag may be abbreviated
        prepare_streams()
        return _solve_and_write(arguments) if arguments.command else _open_dashboard(arguments)


def _open_dashboard(arguments: argparse.Namespace) -> int:
    from msvrp_dashboard.launch import launch

    if "language" in arguments:  # otherwise each page follows its browser
        os.environ["MSVRP_LANGUAGE"] = arguments.language
    return launch(arguments.host, arguments.port)


def _solve_and_write(arguments: argparse.Namespace) -> int:
    # Walking Numba's many objects, in each collection and at exit, is a good part of a short run.
    gc.freeze()
    gc.set_threshold(200_000)  # a large plan is a million objects, and few of them in cycles
    atexit.register(gc.freeze)
    try:
        outputs = checked_outputs(arguments)
        comparison = saved_plan(arguments) or _solve(arguments)
    except (InputError, UnsuitableSolverError) as error:
        return _complain(getattr(error, "problems", [error]))
    unprinted = _print_summary(comparison)
    unwritten = write_outputs(outputs, comparison, not arguments.no_loading_lists)
    return _complain([*unprinted, *unwritten])


def _solve(arguments: argparse.Namespace) -> Comparison:
    network, settings = read_input(arguments), Settings(**given_fields(arguments, Settings))
    if arguments.current:
        settings = replace(settings, baseline="current")
    stop, searching = threading.Event(), threading.Event()
    with ExitStack() as during_search:

        def begin(_: Progress) -> None:
            """Ctrl+C ends the process until all is compiled; from then on, only the search."""
            if not searching.is_set():
                searching.set()
                search.warm_up(network)
                during_search.enter_context(interrupt_sets(stop))

        return compare_plans(network, settings, progress=begin, stop=stop)


def _print_summary(comparison: Comparison) -> list[str]:
    """Return what went wrong, if anything: the files are still to be written."""
    try:
        print("\n".join(summary_lines(comparison)), flush=True)
    except OSError as error:
        # Python would try again at exit, and print the error that it gets.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):  # a reader such as `head` has seen enough
            return [tr("The summary cannot be printed: {why}.", why=system_fault(error))]
    return []


def _complain(faults: Sequence[object]) -> int:
    for fault in faults:
        tell("error", fault)
    return BAD_INPUT if faults else 0
