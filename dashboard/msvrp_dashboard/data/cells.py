"""A window on a sheet to correct its cells in, with spare rows and a spare column to add to it."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from msvrp.language import tr
from msvrp.tables.files.grid import Correction, column_letter
from msvrp.tables.recognise.table import Table
from msvrp_dashboard.data import editor
from msvrp_dashboard.workspace import Workspace

_WINDOW_ROWS, _WINDOW_COLUMNS = 300, 40


def show(workspace: Workspace, table: Table) -> None:
    grid, top, left = table.grid, 0, 0
    if len(grid.rows) > _WINDOW_ROWS or grid.width > _WINDOW_COLUMNS:
        wanted = st.text_input(
            tr("This sheet is large. Go to cell"), "A1", key=f"corner {grid.key}", width=240
        )
        top, left = grid.position(wanted) or (0, 0)
    rows = range(top, min(top + _WINDOW_ROWS, len(grid.rows)) + 3)
    columns = range(left, min(left + _WINDOW_COLUMNS, grid.width) + 1)

    def shown(row: int, column: int) -> str:
        return grid.text(row, column) if row < len(grid.rows) else ""

    def frame() -> pd.DataFrame:
        cells = [[shown(row, column) for column in columns] for row in rows]
        return pd.DataFrame(cells, [row + 1 for row in rows], [column_letter(c) for c in columns])

    def take(edited: editor.Rows) -> None:
        typed = {
            (row, column): cell
            for row, cells in enumerate(edited, top)
            for column in columns
            if (cell := cells[column_letter(column)] or "") != shown(row, column)
        }
        inputs = workspace.inputs
        own = inputs.corrections.get(grid.key, Correction())
        corrections = {**inputs.corrections, grid.key: replace(own, cells={**own.cells, **typed})}
        workspace.edit_inputs(replace(inputs, corrections=corrections))

    st.caption(tr("Double-click a cell to change it. Your file itself is not touched."))
    key = f"cells {grid.key} {top} {left} {workspace.revision}"
    editor.show(key, frame, take, disabled=["_index"], alt=str(grid.place()))
