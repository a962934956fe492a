"""Show what each table and column was taken for. The planner can correct that, and the cells."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from msvrp.export.sheets import Heading, Sheet
from msvrp.tables.cells import vocabulary
from msvrp.tables.files.grid import Correction, column_letter
from msvrp.tables.recognise.corrections import correction_key
from msvrp.tables.recognise.table import Table
from msvrp_dashboard import text
from msvrp_dashboard.data import editor
from msvrp_dashboard.workspace import Workspace

_KINDS = {
    "orders": "Orders",
    "distances": "Distances",
    "times": "Driving times",
    "legs": "Legs, from and to",
    "suppliers": "Suppliers",
    "customers": "Customers",
    "sites": "Sites of both kinds",
    "trucks": "Trucks",
    "products": "Products and their weights",
    "traffic": "Traffic by hour",
    "routes": "Today's routes",
    "unused": "Not used",
}
_WINDOW_ROWS, _WINDOW_COLUMNS = 300, 40


def show(workspace: Workspace) -> None:
    tables = workspace.inputs.reading.tables
    if not tables:
        return
    headings = (Heading("File and sheet"), Heading("Taken as"), Heading("Columns and units"))
    text.table(
        Sheet("", headings, [[str(t.grid.place()), _kind(t), _understood(t)] for t in tables])
    )
    by_name = {str(table.grid.place()): table for table in tables}
    faulty = [
        str(p.place._replace(cell=""))
        for p in workspace.inputs.reading.problems
        if p.severity == "error"
    ]
    first = next((list(by_name).index(name) for name in faulty if name in by_name), 0)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        table = by_name[
            st.selectbox(
                "Correct a table", list(by_name), first, key=f"table {st.session_state.uploads}"
            )
        ]
        _table_choices(workspace, table)
        st.button(
            "Remove file",
            on_click=workspace.replace_inputs,
            args=(workspace.inputs.without([table.grid.file]),),
        )
    if table.columns:
        _column_choices(workspace, table)
    _cells(workspace, table)


def _kind(table: Table) -> str:
    return _KINDS.get(table.kind, "Distances or times: not known")


def _unit(measure: str, unit: str) -> str:
    """A load may be in any one unit; distances and durations have a usual one."""
    return unit or (
        vocabulary.unit_names(measure)[0] if measure in ("distance", "duration") else ""
    )


def _understood(table: Table) -> str:
    if not table.columns:
        unit = _unit(vocabulary.BLOCK_MEASURES.get(table.kind, ""), table.unit)
        return "" if table.kind == "unused" else "A block of figures" + (unit and f", in {unit}")
    parts = []
    for column in table.by_field.values():
        label = vocabulary.label(column.field)
        unit = _unit(vocabulary.holds(column.field), column.unit)
        unit = "" if unit.rstrip("s") in label else unit
        same = vocabulary.squash(column.header) in (
            vocabulary.squash(label),
            vocabulary.squash(column.field),
        )
        parts.append((label if same else f"“{column.header}” as {label}") + (unit and f" ({unit})"))
    return " · ".join(parts)


def _remember(workspace: Workspace, answers: dict[str, str]) -> None:
    workspace.answer(answers)
    st.rerun()


def _choose(label: str, options: dict[str, str], present: str, key: str) -> str | None:
    """Return the choice if the planner has just changed it."""
    index = list(options).index(present) if present in options else None
    chosen = st.selectbox(
        label, list(options), index, options.__getitem__, f"{key} {label} {present}"
    )
    return chosen if chosen != present else None


def _table_choices(workspace: Workspace, table: Table) -> None:
    key, told = f"{table.grid.key} {workspace.revision}", table.correction
    if kind := _choose("It holds", _KINDS, table.kind, key):
        inputs = workspace.inputs
        stale = [correction_key(table.grid, "fields", column) for column in told.fields]
        answers = {name: answer for name, answer in inputs.answers.items() if name not in stale}
        if kind != "unused":  # a file that is set aside today may be wanted tomorrow
            answers[correction_key(table.grid, "kind")] = kind
        own = Correction(kind=kind, cells=told.cells)
        corrections = {**inputs.corrections, table.grid.key: own}
        workspace.replace_inputs(replace(inputs, answers=answers, corrections=corrections))
        st.rerun()
    choices = {
        "decimal_mark": (
            "Decimal mark",
            {"": "As found", ".": "Point: 1.5", ",": "Comma: 1,5"},
            told.decimal_mark,
        )
    }
    if not table.columns and table.kind in vocabulary.BLOCK_MEASURES:
        measure = vocabulary.BLOCK_MEASURES[table.kind]
        choices["unit"] = (
            "Unit",
            {u: u for u in vocabulary.unit_names(measure)},
            _unit(measure, table.unit),
        )
        label = "Down the side" if table.kind == "orders" else "First, if unlabelled"
        choices["first"] = (
            label,
            {"": "As found", "customers": "Customers", "suppliers": "Suppliers"},
            told.first,
        )
    for name, (label, options, present) in choices.items():
        if (chosen := _choose(label, options, present, key)) is not None:
            _remember(workspace, {correction_key(table.grid, name): chosen})


def _column_choices(workspace: Workspace, table: Table) -> None:
    meanings = {"": "Not used"} | {f: vocabulary.label(f) for f in vocabulary.fields_of(table.kind)}
    by_title = {f"{column_letter(c.index)}: {c.header}": c for c in table.columns}
    told = table.correction
    with st.container(horizontal=True):
        column = by_title[
            st.selectbox("Correct a column", list(by_title), key=f"column {table.grid.key}")
        ]
        key = f"{table.grid.key} {column.index} {workspace.revision}"
        if (field := _choose("It is", meanings, column.field, key)) is not None:
            fields = {at: "" for at, name in told.fields.items() if name == field} | {
                column.index: field
            }
            _remember(
                workspace,
                {correction_key(table.grid, "fields", at): name for at, name in fields.items()},
            )
        measure = vocabulary.measure_of(column.field) if column.field else ""
        units = {name: name for name in vocabulary.unit_names(measure)}
        if units and (
            unit := _choose(
                "Its unit", units, _unit(vocabulary.holds(column.field), column.unit), key
            )
        ):
            _remember(workspace, {correction_key(table.grid, "units", column.index): unit})


def _cells(workspace: Workspace, table: Table) -> None:
    """A window on the sheet, with spare rows and a spare column to add to it."""
    grid, top, left = table.grid, 0, 0
    if len(grid.rows) > _WINDOW_ROWS or grid.width > _WINDOW_COLUMNS:
        wanted = st.text_input(
            "This sheet is large. Go to cell", "A1", key=f"corner {grid.key}", width=240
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

    st.caption("Click a cell to change it. Your file itself is not touched.")
    key = f"cells {grid.key} {top} {left} {workspace.revision}"
    editor.show(key, frame, take, disabled=["_index"])
