"""Find the one table that gives the distances, and the one that gives the times."""

from dataclasses import replace

import numpy as np

from msvrp.language import tr
from msvrp.tables.build import plausibility
from msvrp.tables.build.records import Reader
from msvrp.tables.build.roster import Roster
from msvrp.tables.build.travel.matrices import Matrix, read_block, read_legs
from msvrp.tables.cells.vocabulary import MATRIX_KINDS
from msvrp.tables.recognise.blocks import UNNAMED_MATRIX, as_block
from msvrp.tables.recognise.table import Table
from msvrp.tables.wording import term


def read_matrices(roster: Roster, reader: Reader) -> dict[str, Matrix]:
    """By kind. One that cannot be read is logged and left out."""
    return _one_of_each(_all_matrices(roster, reader), reader)


def _all_matrices(roster: Roster, reader: Reader) -> list[Matrix]:
    matrices: list[Matrix | None] = []
    for table in reader.of_kind("legs"):
        columns = [table.by_field[name] for name in ("distance", "time") if name in table.by_field]
        if not columns:
            remedy = tr('Head its figures "distance" or "time".')
            reader.log.error(table.grid.place(), tr("It has no distance or time column."), remedy)
        matrices += [read_legs(table, column, roster, reader) for column in columns]
    matrices += [read_block(table, roster, reader) for table in reader.of_kind(*MATRIX_KINDS)]
    for table in _name_the_unnamed([m for m in matrices if m], roster, reader):
        matrices.append(read_block(table, roster, reader))
    return [matrix for matrix in matrices if matrix]


def _name_the_unnamed(named: list[Matrix], roster: Roster, reader: Reader) -> list[Table]:
    """Tell distances from times by which is missing, or by which way round gives a sane speed."""
    unnamed, kinds = reader.of_kind(UNNAMED_MATRIX), []
    missing = [kind for kind in MATRIX_KINDS if all(matrix.kind != kind for matrix in named)]
    if len(unnamed) == len(missing) == 1:
        kinds = missing
    elif len(unnamed) == len(missing) == 2:
        first, second = (read_block(table, roster, reader) for table in unnamed)
        if first and second:
            speed = plausibility.typical_speed(first.values, second.values)
            sane = [plausibility.is_sane(each) for each in (speed, 3600 / speed)]
            kinds = [] if sane[0] == sane[1] else missing if sane[0] else missing[::-1]
    is_inferred = bool(kinds)
    for table in unnamed if not kinds else ():
        likeliest = next((kind for kind in missing if kind not in kinds), "unused")
        kinds.append(
            reader.ask.choose(
                "holds",
                table.grid.subject(by_name=True),
                tr("Nothing says whether it holds distances or times. Which is it?"),
                {
                    "distances": tr("Distances"),
                    "times": tr("Driving times"),
                    "unused": tr("Neither"),
                },
                likeliest=likeliest,
            )
        )
    settled = [
        as_block(replace(table, kind=kind), []) for table, kind in zip(unnamed, kinds, strict=False)
    ]
    for old, new in zip(unnamed, settled, strict=False):
        if is_inferred:
            remedy = tr(
                'Name the sheet or file "distances" or "times", or say which in the dashboard.'
            )
            message = tr("It has no name, and was taken to hold {kind}.", kind=term(new.kind))
            reader.log.warn(new.grid.place(), message, remedy)
        reader.tables[reader.tables.index(old)] = new
    return [table for table in settled if table.kind != "unused"]


def _one_of_each(matrices: list[Matrix], reader: Reader) -> dict[str, Matrix]:
    chosen: dict[str, Matrix] = {}
    for kind in dict.fromkeys(matrix.kind for matrix in matrices):
        own = sorted((m for m in matrices if m.kind == kind), key=lambda m: len(m.absent))
        chosen[kind] = first = own[0]
        rivals = [m for m in own if not np.array_equal(first.values, m.values, equal_nan=True)]
        if rivals:
            named = {matrix.table.grid.place().key: matrix for matrix in (first, *rivals)}
            choices = {key: str(matrix.table.grid.place()) for key, matrix in named.items()}
            text = tr(
                "It gives other {kind} than {place}. Which is to be used?",
                kind=term(kind),
                place=first.table.grid.place(),
            )
            subject = rivals[0].table.grid.subject(by_name=True)
            chosen[kind] = named[reader.ask.choose(kind, subject, text, choices)]
    return chosen
