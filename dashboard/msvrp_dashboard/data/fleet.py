"""Edit trucks and their rates."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from msvrp.language import tr
from msvrp.model.network import Network
from msvrp_dashboard.data import editor, faults, headings
from msvrp_dashboard.edits import trucks
from msvrp_dashboard.workspace import Workspace


def show(workspace: Workspace) -> None:
    as_read = workspace.inputs.reading.network
    if as_read is None:
        return
    st.caption(
        tr(
            "Double-click a cell to change it. Add a row for another kind of truck. Leave Trucks "
            "blank for as many as needed."
        )
    )
    rows = trucks.rows(as_read, workspace.inputs.edits.fleets)
    has_volume = any(order.volume for order in as_read.orders) or any("Volume" in r for r in rows)
    columns = [column for column in trucks.COSTS if has_volume or column.field != "volume"]
    suppliers = st.column_config.SelectboxColumn(
        tr(trucks.SUPPLIER),
        options=list(trucks.supplier_choices(as_read)),
        required=True,
        pinned=headings.is_phone(),
    )
    edit(
        workspace,
        as_read,
        trucks.FLEET,
        [column.title for column in columns],
        num_rows="dynamic",
        column_config=headings.of(columns, as_read) | {trucks.SUPPLIER: suppliers},
    )


def edit(
    workspace: Workspace, as_read: Network, table: str, titles: Sequence[str], **options: Any
) -> None:
    """Show some columns of the trucks. The others stay with their rows, unseen."""

    def take(rows: editor.Rows) -> None:
        edits = workspace.inputs.edits
        workspace.take_edits(replace(edits, fleets=trucks.taken(rows, as_read, edits.fleets)))

    edits = workspace.inputs.edits
    editor.show(
        f"{table} {workspace.revision}",
        lambda: trucks.frame(as_read, edits.fleets),
        take,
        column_order=[trucks.SUPPLIER, trucks.KIND, *titles],
        hide_index=True,
        alt=tr(table),
        **options,
    )
    faults.below(workspace, table)
    if edits.fleets:
        typed = {title for own in edits.fleets.values() for row in own for title in row}
        has_rules = table == trucks.TRUCKS or any(c.title in typed for c in trucks.RULES)
        st.button(
            tr("Return to the fleet as read, costs and rules alike")
            if has_rules
            else tr("Return to the fleet as read"),
            on_click=lambda: workspace.replace_edits(replace(workspace.inputs.edits, fleets={})),
        )
