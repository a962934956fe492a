"""Show what each table and column was taken for. The planner can correct that, and the cells."""

from dataclasses import replace

import streamlit as st

from msvrp.export.table import Heading, Sheet, Value
from msvrp.language import joined, marked, retold, tr
from msvrp.tables.cells import vocabulary
from msvrp.tables.files.grid import Correction, column_letter
from msvrp.tables.recognise.corrections import correction_key
from msvrp.tables.recognise.table import Table
from msvrp.tables.wording import unit_name
from msvrp_dashboard import text
from msvrp_dashboard.data import cells
from msvrp_dashboard.data.choices import held
from msvrp_dashboard.workspace import Workspace

_KINDS = {
    "orders": marked("Orders"),
    "distances": marked("Distances"),
    "times": marked("Driving times"),
    "legs": marked("Legs, from and to"),
    "suppliers": marked("Suppliers"),
    "customers": marked("Customers"),
    "sites": marked("Sites of both kinds"),
    "trucks": marked("Trucks"),
    "products": marked("Products and their weights"),
    "traffic": marked("Traffic by hour"),
    "routes": marked("Today's routes"),
    "unused": marked("Not used"),
}


def show(workspace: Workspace) -> None:
    tables = workspace.inputs.reading.tables
    if not tables:
        return
    headings = tuple(map(Heading, (tr("File and sheet"), tr("Taken as"), tr("Columns and units"))))
    rows: list[list[Value]] = [[str(t.grid.place()), _kind(t), _understood(t)] for t in tables]
    with st.container(key="listed"):
        text.table(Sheet("", headings, rows))
    by_key = {table.grid.place().key: table for table in tables}
    problems = workspace.inputs.reading.problems
    faulty = (problem.place.key for problem in problems if problem.severity == "error")
    first = next((key for key in faulty if key in by_key), next(iter(by_key)))
    with st.container(horizontal=True, vertical_alignment="bottom", key="choices-table"):
        chosen = st.selectbox(
            tr("Correct a table"),
            list(by_key),
            format_func=lambda key: str(by_key[key].grid.place()),
            **held(f"table {st.session_state.uploads}", list(by_key), first),
        )
        table = by_key[chosen]
        _table_choices(workspace, table)
        st.button(
            tr("Remove file"),
            on_click=workspace.replace_inputs,
            args=(workspace.inputs.without([table.grid.file]),),
        )
    if table.columns:
        _column_choices(workspace, table)
    cells.show(workspace, table)


def _kind(table: Table) -> str:
    return tr(_KINDS.get(table.kind, marked("Distances or times: not known")))


def _unit(measure: str, unit: str) -> str:
    """A load may be in any one unit; distances and durations have a usual one."""
    return unit or (
        vocabulary.unit_names(measure)[0] if measure in ("distance", "duration") else ""
    )


def _understood(table: Table) -> str:
    if not table.columns:
        unit = _unit(vocabulary.BLOCK_MEASURES.get(table.kind, ""), table.unit)
        if unit:
            return tr("A block of figures, in {unit}", unit=unit_name(unit))
        return "" if table.kind == "unused" else tr("A block of figures")
    parts = []
    for column in table.by_field.values():
        label, english = vocabulary.label(column.field), vocabulary.english_label(column.field)
        unit = _unit(vocabulary.holds(column.field), column.unit)
        unit = "" if unit.rstrip("s") in english else unit_name(unit)
        names = map(vocabulary.squash, (label, english, column.field))
        same = vocabulary.squash(column.header) in names
        meaning = label if same else tr("“{header}” as {label}", header=column.header, label=label)
        parts.append(joined(meaning, unit and f"({unit})"))
    return " · ".join(parts)


def _remember(workspace: Workspace, answers: dict[str, str]) -> None:
    workspace.answer(answers)
    st.rerun()


def _choose(label: str, options: dict[str, str], present: str, key: str) -> str | None:
    """Return the choice if the planner has just changed it. The label is `marked`."""
    index = list(options).index(present) if present in options else None
    chosen = st.selectbox(
        tr(label),
        list(options),
        index,
        options.__getitem__,
        f"{key} {label} {present}",
        placeholder=tr("Choose one"),
    )
    return chosen if chosen != present else None


def _table_choices(workspace: Workspace, table: Table) -> None:
    key, told = f"{table.grid.key} {workspace.revision}", table.correction
    kinds = {kind: str(tr(title)) for kind, title in _KINDS.items()}
    if kind := _choose(marked("It holds"), kinds, table.kind, key):
        inputs = workspace.inputs
        stale = [correction_key(table.grid, "fields", column) for column in told.fields]
        answers = {name: answer for name, answer in inputs.answers.items() if name not in stale}
        if kind != "unused":  # a file that is set aside today may be wanted tomorrow
            answers[correction_key(table.grid, "kind")] = kind
        own = Correction(kind=kind, cells=told.cells)
        corrections = {**inputs.corrections, table.grid.key: own}
        workspace.replace_inputs(replace(inputs, answers=answers, corrections=corrections))
        st.rerun()
    choices: dict[str, tuple[str, dict[str, str], str]] = {
        "decimal_mark": (
            marked("Decimal mark"),
            {"": tr("As found"), ".": tr("Point: 1.5"), ",": tr("Comma: 1,5")},
            told.decimal_mark,
        )
    }
    if not table.columns and table.kind in vocabulary.BLOCK_MEASURES:
        measure = vocabulary.BLOCK_MEASURES[table.kind]
        choices["unit"] = (
            marked("Unit"),
            {u: unit_name(u) for u in vocabulary.unit_names(measure)},
            _unit(measure, table.unit),
        )
        label = (
            marked("Down the side") if table.kind == "orders" else marked("First, if unlabelled")
        )
        choices["first"] = (
            label,
            {"": tr("As found"), "customers": tr("Customers"), "suppliers": tr("Suppliers")},
            told.first,
        )
    for name, (label, options, present) in choices.items():
        if (chosen := _choose(label, options, present, key)) is not None:
            _remember(workspace, {correction_key(table.grid, name): chosen})


def _column_choices(workspace: Workspace, table: Table) -> None:
    meanings = {"": str(tr("Not used"))} | {
        f: vocabulary.label(f) for f in vocabulary.fields_of(table.kind)
    }
    columns = {column.index: column for column in table.columns}
    told = table.correction
    with st.container(horizontal=True, key="choices-column"):
        index = st.selectbox(
            tr("Correct a column"),
            list(columns),
            format_func=lambda index: f"{column_letter(index)}: {retold(columns[index].header)}",
            **held(f"column {table.grid.key}", list(columns), next(iter(columns))),
        )
        column = columns[index]
        key = f"{table.grid.key} {column.index} {workspace.revision}"
        if (field := _choose(marked("It is"), meanings, column.field, key)) is not None:
            fields = {at: "" for at, name in told.fields.items() if name == field} | {
                column.index: field
            }
            _remember(
                workspace,
                {correction_key(table.grid, "fields", at): name for at, name in fields.items()},
            )
        measure = vocabulary.measure_of(column.field) if column.field else ""
        units = {name: unit_name(name) for name in vocabulary.unit_names(measure)}
        if units and (
            unit := _choose(
                marked("Its unit"), units, _unit(vocabulary.holds(column.field), column.unit), key
            )
        ):
            _remember(workspace, {correction_key(table.grid, "units", column.index): unit})
