"""The files that a solve writes: their flags, the checks before solving, and the writing."""

import argparse
import errno
import os
import pkgutil
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import NamedTuple

from msvrp.cli import files
from msvrp.cli.interrupts import interrupt_deferred
from msvrp.cli.messages import system_fault
from msvrp.cli.parser import Parser
from msvrp.language import marked, tr
from msvrp.planning.comparison import Comparison
from msvrp.tables import answers
from msvrp.tables.files.load import is_our_plan, tables_at
from msvrp.tables.problems import InputError, Place, Problem


class Export(NamedTuple):
    flag: str
    content: str
    maker: str
    """Imported only when it is asked for, to keep start-up short."""
    has_loading_lists: bool = False

    @property
    def name(self) -> str:
        return self.flag.removeprefix("--").replace("-", "_")


EXPORTS = (
    # From a saved plan all the others can be had again, so it goes first; the slowest go last.
    Export("--save", marked("a .msvrp file that reopens the plan"), "saved:save_comparison"),
    Export("--json", marked("both plans, for other programs"), "result_json:result_json"),
    Export("--csv", marked("every stop on a line"), "stops_csv:stops_csv"),
    Export("--xlsx", marked("the route-sheet workbook"), "workbook:route_workbook", True),
    Export("--pdf", marked("route sheets and loading lists"), "pdf:route_pdf", True),
    Export("--dock-pdf", marked("dock schedules, a page per customer"), "pdf:dock_pdf"),
    Export("--packs", marked("a zip with a pack per supplier"), "packs:supplier_packs", True),
)
_ANSWERS = Export("--save-answers", "", "")
"""Checked with the exports, but written when the input is read. It may renew earlier answers."""
_KNOWN_TO_THE_READER = ("--csv", "--xlsx", _ANSWERS.flag)

_REMEDIES = {
    errno.ENOENT: marked("Name a file in a folder that exists."),
    errno.ENOTDIR: marked("Name a file in a folder that exists."),
    errno.EISDIR: marked("Name a file in that folder."),
    errno.ENAMETOOLONG: marked("Choose a shorter name."),
    errno.ENOSPC: marked("Free some space, or choose another disk."),
}

Outputs = dict[Export, Path]


def add_output_flags(solve: Parser) -> None:
    add = solve.add_argument_group(tr("files to write")).add_argument
    for export in EXPORTS:
        add(export.flag, type=Path, metavar="FILE", help=tr(export.content))
    add("--no-loading-lists", action="store_true", help=tr("leave the loading lists out"))


def checked_outputs(arguments: argparse.Namespace) -> Outputs:
    """Raise InputError now, and not after a long search, for each that would fail or do harm."""
    outputs = {e: path for e in (_ANSWERS, *EXPORTS) if (path := getattr(arguments, e.name))}
    problems, flag_of = [], dict[files.Identity, str]()
    named = list(_named_inputs(arguments))
    inputs = [*named, *_planners_tables(named, outputs)]
    renewable = [p for p in inputs if p is arguments.answers or p.name == answers.FILE_NAME]
    with interrupt_deferred(), ExitStack() as trials:
        for export, path in outputs.items():
            try:
                trials.enter_context(files.tried(path))
            except OSError as error:
                problems.append(_unwritable(path, error))
                continue
            if (identity := files.identity(path)) is None:
                continue
            kept = (each for each in inputs if export != _ANSWERS or each not in renewable)
            if replaced := [each for each in kept if files.identity(each) == identity]:
                fault = tr(
                    "{flag} would replace the input {path}.", flag=export.flag, path=replaced[0]
                )
            elif flag_of.setdefault(identity, export.flag) != export.flag:
                fault = tr(
                    "{first} and {second} name the same file.",
                    first=flag_of[identity],
                    second=export.flag,
                )
            elif export.flag not in _KNOWN_TO_THE_READER and _is_in(path, _tables_in(named)):
                fault = tr(
                    "The next run would take the file from {flag} for an input table.",
                    flag=export.flag,
                )
            else:
                continue
            problems.append(Problem("error", Place(str(path)), fault, tr("Choose another name.")))
    if problems:
        raise InputError(*problems)
    return {export: path for export, path in outputs.items() if export != _ANSWERS}


def write_outputs(
    outputs: Outputs, comparison: Comparison, loading_lists: bool
) -> Iterator[Problem]:
    """Write every file that can be written, and yield what went wrong with each of the others."""
    for export, path in outputs.items():
        options = {"loading_lists": loading_lists} if export.has_loading_lists else {}
        try:
            make = pkgutil.resolve_name(f"msvrp.export.{export.maker}")
            files.write_whole(path, make(comparison, **options))
        except OSError as error:
            yield _unwritable(path, error)
        except Exception as error:  # whatever ails one format must not cost the others
            message = tr("It could not be made ({why}).", why=f"{type(error).__name__}: {error}")
            remedy = tr("Take the plan in another format, or keep it with --save.")
            yield Problem("error", Place(str(path)), message, remedy)


def _unwritable(path: Path, error: OSError) -> Problem:
    usual = marked("Close it if it is open, or choose a file in a folder that you may write to.")
    message = tr("It cannot be written: {why}.", why=system_fault(error))
    return Problem("error", Place(str(path)), message, tr(_REMEDIES.get(error.errno or 0, usual)))


def _named_inputs(arguments: argparse.Namespace) -> Iterator[Path]:
    """Every path on the command line that is not an output."""
    written = {export.name for export in (_ANSWERS, *EXPORTS)}
    for name, value in vars(arguments).items():
        values = value if isinstance(value, list) else [value]
        yield from (each for each in values if isinstance(each, Path) and name not in written)


def _planners_tables(named: list[Path], outputs: Outputs) -> list[Path]:
    """Those in the input folders that an output would replace. Our own may be replaced."""
    at_risk = {files.identity(path) for path in outputs.values()} - {None}
    return [p for p in _tables_in(named) if files.identity(p) in at_risk and not is_our_plan(p)]


def _is_in(path: Path, others: Iterator[Path]) -> bool:
    return files.identity(path) in map(files.identity, others)


def _tables_in(named: list[Path]) -> Iterator[Path]:
    for folder in filter(os.path.isdir, named):
        with suppress(OSError):  # the reader will say so
            yield from tables_at(folder)
