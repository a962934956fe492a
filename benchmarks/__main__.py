"""Print benchmark tables as Markdown. Run it on an otherwise idle machine."""

import argparse
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from benchmarks import (
    booking,
    delays,
    earlier,
    hand_outs,
    published,
    quality,
    sources,
    speed,
    working_days,
)
from benchmarks.rivals import METHODS
from benchmarks.sources import Case

_TABLES = (
    *("methods", "booking", "delays", "proofs", "report"),
    *("largest", "speed", "browser", "hand-outs", "working-days"),
)
_FOLDER_TABLES = ("published", "earlier")
_METHODS = dict(zip(("heuristic", "cp-sat", "random-search", "pyvrp"), METHODS, strict=True))


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=_TABLES + _FOLDER_TABLES, default=_TABLES)
    parser.add_argument("--methods", nargs="+", choices=_METHODS, default=list(_METHODS))
    parser.add_argument(
        "--folder", type=Path, help="of networks or VRPLIB files; default: generated networks"
    )
    parser.add_argument(
        "--only", nargs="+", default=[""], metavar="PREFIX", help="of the networks' names"
    )
    parser.add_argument(
        "--seconds", type=float, default=10, help="per run; six times that past 5,000 orders"
    )
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--earlier", type=Path, metavar="CHECKOUT", help="for that table")
    arguments = parser.parse_args()
    if set(_FOLDER_TABLES).intersection(arguments.tables) and not arguments.folder:
        parser.error(f"the tables {' and '.join(_FOLDER_TABLES)} need --folder")
    if "earlier" in arguments.tables and not arguments.earlier:
        parser.error("the table earlier needs --earlier")
    for table in arguments.tables:
        _print(_rows(table, arguments))


def _rows(table: str, arguments: argparse.Namespace) -> Iterator[quality.Row]:
    folder, only, seconds = arguments.folder, tuple(arguments.only), arguments.seconds
    effort, methods = (seconds, arguments.seeds), [_METHODS[name] for name in arguments.methods]

    def paths() -> list[Path]:
        return [path for path in sorted(folder.iterdir()) if path.name.startswith(only)]

    def cases(generated: Callable[[], Iterable[Case]] = lambda: sources.cases(None)) -> list[Case]:
        every = sources.cases(folder) if folder else generated()
        return [case for case in every if case.name.startswith(only)]

    tables: dict[str, Callable[[], Iterator[quality.Row]]] = {
        "methods": lambda: quality.side_by_side(cases(), methods, *effort),
        "booking": lambda: booking.three_steps(cases(), seconds),
        "delays": lambda: delays.three_ways(cases(delays.generated_cases), *effort),
        "proofs": lambda: quality.proved_gaps(cases(), seconds),
        "report": lambda: quality.report_experiment(seconds),
        "largest": booking.largest,
        "speed": speed.measurements,
        "browser": lambda: _in_a_browser(only),
        "hand-outs": hand_outs.measurements,
        "working-days": lambda: working_days.against_longer_runs(
            cases(working_days.generated_cases), *effort
        ),
        "published": lambda: published.beside_pyvrp(
            [p for p in paths() if p.suffix == ".vrp"], *effort, "pyvrp" in arguments.methods
        ),
        "earlier": lambda: earlier.beside_earlier(
            arguments.earlier, [path for path in paths() if path.is_dir()]
        ),
    }
    return tables[table]()


def _in_a_browser(only: tuple[str, ...]) -> Iterator[quality.Row]:
    """Only this table needs Playwright and the tests' helpers."""
    from benchmarks import browser

    return browser.measurements(only)


def _print(rows: Iterator[quality.Row]) -> None:
    for index, row in enumerate(rows):
        print(f"| {' | '.join(row)} |", flush=True)
        if index == 0:
            print("| --- |" + " ---: |" * (len(row) - 1))
    print()


if __name__ == "__main__":
    main()
