"""Report the cells of a list that cannot be read. A sheet may have thousands; few are worded."""

from collections.abc import Callable

from msvrp.language import joined, tr
from msvrp.tables.cells import vocabulary
from msvrp.tables.cells.values import CellError
from msvrp.tables.problems import Place, Problem, Severity
from msvrp.tables.questions import Interview, Subject, key_of
from msvrp.tables.recognise.table import Column, Table

WINDOW_FIELDS = ("opens", "closes", "window", "second_opens", "second_closes", "second_window")
_POSITION_FIELDS = ("lat", "lon", "coordinates")
_ODD_TIMES = "odd-times"


class CellFaults:
    def __init__(self, ask: Interview) -> None:
        self._ask, self._log = ask, ask.log
        self.remarks: set[Place] = set()
        """The cells that hold words in place of a window."""

    def report(
        self,
        error: CellError,
        table: Table,
        row: int,
        column: Column,
        subject: Callable[[], str] | None,
    ) -> None:
        place = table.grid.place(row, column.index)

        def message() -> str:
            name = subject() if subject else vocabulary.label(column.field)
            return error.about(name, table.grid.cell(row, column.index))

        if column.field in WINDOW_FIELDS:
            self._unless_remark(Subject(place, table.grid.shape), message, error)
            return
        # Without a position there may still be matrices; if not, the site is named later.
        severity: Severity = "warning" if column.field in _POSITION_FIELDS else "error"
        if not self._log.is_full(severity, place):
            self._log.add(Problem(severity, place, message(), error.remedy))

    def _unless_remark(self, cell: Subject, message: Callable[[], str], error: CellError) -> None:
        """`Call first` is no window, and need not stop the plan."""
        self.remarks.add(cell.place)
        key = key_of(_ODD_TIMES, cell.shape)
        if key not in self._ask.asked:
            text = joined(message(), tr("Mend such cells, or are they remarks?"))
            choices = {"remarks": tr("Remarks: they set no limit, and are printed for the driver")}
            self._ask.choose(_ODD_TIMES, cell, text, choices)
        is_open = self._ask.is_open(_ODD_TIMES, cell)
        if self._log.is_full("error" if is_open else "warning", cell.place):
            return
        if is_open:
            self._log.add(Problem("error", cell.place, message(), error.remedy, key))
        else:
            self._log.warn(cell.place, joined(message(), tr("It sets no limit.")), error.remedy)
