"""Number a column's priorities from 1, the highest, whichever way it writes them."""

from msvrp.language import marked
from msvrp.tables.cells import marks, values
from msvrp.tables.files.grid import Cell
from msvrp.tables.recognise.table import Column, Table


class Priorities:
    def __init__(self, table: Table, column: Column) -> None:
        ranks = marks.ranks_among(table.cells(column.index))
        numbers = sorted(
            {rank.number for rank in ranks if not rank.word},
            reverse=column.unit == marks.HIGHEST_FIRST,
        )
        are_ranks = column.unit == marks.LOWEST_FIRST and all(n >= 1 and not n % 1 for n in numbers)
        is_renumbered = column.unit and not are_ranks
        self._places = {n: place for place, n in enumerate(numbers, 1)} if is_renumbered else {}
        # Where some orders are marked low, the unmarked ones are not lower still.
        self._blank = marks.NORMAL if any(rank.word == "low" for rank in ranks) else None

    def of(self, cell: Cell) -> int | None:
        if values.is_blank(cell):
            return self._blank
        number, word = marks.rank(cell)
        place = number if word else self._places.get(number, number)
        if place < 1 or place % 1:
            raise values.not_whole(1, marked("Enter 1 for the highest."))
        return int(place)
