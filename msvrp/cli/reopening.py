"""A saved plan as the input: it is exported as it stands, with its edits and locks."""

import argparse
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from msvrp.cli.arguments import build_parser
from msvrp.cli.flags import flag_of
from msvrp.cli.inputs import warn_of_unused
from msvrp.cli.messages import tell
from msvrp.cli.outputs import EXPORTS
from msvrp.export.dating import on_day, other_day_warning
from msvrp.export.saved import SavedFileError, is_saved_comparison, open_comparison
from msvrp.language import tr
from msvrp.model.network import Network
from msvrp.planning.comparison import Comparison
from msvrp.tables.build.orders.days import pick_day
from msvrp.tables.defaults import UNITS
from msvrp.tables.problems import Log, Place, refusal
from msvrp.tables.questions import DAY, Interview

_OF_THE_SHEETS = ("language", "date", "no_loading_lists", *UNITS)
"""The flags that change no plan."""


def saved_plan(arguments: argparse.Namespace) -> Comparison | None:
    """None if the input is tables."""
    path = next(filter(_is_saved, arguments.inputs), None)
    if path is None:
        return None
    place = Place(str(path))
    if extras := _extras(arguments, path):
        raise refusal(
            place,
            tr(
                "A saved plan is exported as it is, so {extras} cannot apply.",
                extras=", ".join(extras),
            ),
            tr("Name it alone, with the files to write. To change it, drop it on the dashboard."),
        )
    try:
        comparison = open_comparison(path.read_bytes())
    except SavedFileError as error:
        raise refusal(place, str(error), "") from None
    network = _with_units(_dated(comparison.network, arguments.date), arguments)
    return comparison if network is comparison.network else replace(comparison, network=network)


def _dated(network: Network, written: str | None) -> Network:
    day = pick_day(Counter(), Place(), Interview({DAY: written or ""}, Log()))
    dated = on_day(network, day) if day else network
    if warning := other_day_warning(network, dated):
        tell("warning", warning)
    return dated


def _with_units(network: Network, arguments: argparse.Namespace) -> Network:
    given = {name: unit for name in UNITS if (unit := getattr(arguments, name))}
    warn_of_unused(name for name, unit in given.items() if getattr(network, name) not in ("", unit))
    lacking = {name: unit for name, unit in given.items() if not getattr(network, name)}
    return replace(network, **lacking) if lacking else network


def _is_saved(path: Path) -> bool:
    with suppress(OSError):  # the reader will say so
        if path.is_file():  # a look into a pipe would use it up
            with path.open("rb") as file:
                return is_saved_comparison(path.name, file.read(200))
    return False


def _extras(arguments: argparse.Namespace, path: Path) -> list[str]:
    usual = vars(build_parser().parse_args(["solve", "plan"]))
    allowed = {"inputs", *_OF_THE_SHEETS, *(export.name for export in EXPORTS)}
    changed = (name for name, value in vars(arguments).items() if value != usual.get(name))
    return [
        *(str(other) for other in arguments.inputs if other != path),
        *(flag_of(name) for name in changed if name not in allowed),
    ]
