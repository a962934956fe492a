"""Edit the rules of a working day, one table at a time."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from msvrp.language import joined, marked, tr
from msvrp.language.choice import ENGLISH, current
from msvrp.model.network import Network
from msvrp_dashboard import text
from msvrp_dashboard.data import choices, editor, faults, fleet, headings
from msvrp_dashboard.edits import presets, traffic, trucks
from msvrp_dashboard.edits.listings import CUSTOMER, CUSTOMERS, DEPOTS, ORDERS, Listing
from msvrp_dashboard.workspace import Workspace

_HINTS = {
    trucks.TRUCKS: marked("Blank is one trip, and no limit. Write durations like 45 min or 10 h."),
    DEPOTS.title: marked(
        "How many trucks a depot loads at once. It counts if they have a loading time."
    ),
    CUSTOMERS.title: marked(
        "Write periods like 08:00-11:30; 13:00-16:00, and needs like tail lift."
    ),
    ORDERS.title: marked(
        "A row for each order line of this day. Point at a heading for an example."
    ),
    traffic.TRAFFIC: marked(
        "From each time until the next, driving takes so many times as long. Click the last row "
        "to add one."
    ),
}
_RETURNS = {
    DEPOTS.title: marked("Return to the depots as read"),
    CUSTOMERS.title: marked("Return to the customers as read"),
    ORDERS.title: marked("Return to the orders as read"),
}
_TO_CHECK = marked("An example from old sources: check it, and change it in the table.")


def show(workspace: Workspace) -> None:
    as_read, network = workspace.inputs.reading.network, workspace.inputs.network
    if as_read is None or network is None:
        return
    tables: dict[str, Callable[[Workspace, Network], None]] = {
        trucks.TRUCKS: _trucks,
        **{each.title: partial(_listing, each) for each in (DEPOTS, CUSTOMERS, ORDERS)},
        traffic.TRAFFIC: _traffic,
    }
    with st.container(horizontal=True, vertical_alignment="center"):
        title = st.segmented_control(
            tr("Rules for"),
            list(tables),
            format_func=tr,
            required=True,
            label_visibility="collapsed",
            **choices.held("rules table", list(tables), trucks.TRUCKS),
        )
        st.caption(tr(_HINTS[title]))
    tables[title](workspace, as_read)
    if lacking := _features_lacking(network):
        warning = tr("No truck has these features, which are needed: {names}.", names=lacking)
        text.callout("warning", warning)


def _features_lacking(network: Network) -> str:
    needs = {need for o in network.orders for need in o.needs + network.customer(o.customer).needs}
    features = {name for own in network.fleet_of.values() for k in own for name in k.features}
    return "; ".join(sorted(needs - features))


def _trucks(workspace: Workspace, as_read: Network) -> None:
    titles = [column.title for column in trucks.RULES]
    fleet.edit(
        workspace,
        as_read,
        trucks.TRUCKS,
        titles,
        editable=titles,
        column_config=headings.of(trucks.RULES, as_read, trucks.SUPPLIER),
    )
    rows = trucks.rows(as_read, workspace.inputs.edits.fleets)
    labels = trucks.labels(rows)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        ban = st.selectbox(
            tr("Bangkok's truck ban (an example, to be checked)"),
            list(presets.BANS),
            format_func=lambda name: f"{tr(name)}: {presets.BANS[name]}",
            help=tr(_TO_CHECK),
            width=380,
            **choices.held("ban", list(presets.BANS), next(iter(presets.BANS))),
        )
        chosen = st.multiselect(
            tr("For these trucks"),
            range(len(rows)),
            format_func=labels.__getitem__,
            key=f"banned {workspace.revision}",
            placeholder=tr("Choose kinds of truck"),
            select_all=current() == ENGLISH,  # its words cannot be translated
        )
        if st.button(tr("Fill in the ban"), disabled=not chosen):
            workspace.replace_edits(presets.with_ban(workspace.inputs.edits, as_read, ban, chosen))
            st.rerun()


def _listing(listing: Listing, workspace: Workspace, as_read: Network) -> None:
    def take(rows: editor.Rows) -> None:
        edits = workspace.inputs.edits
        typed = listing.taken(rows, as_read, edits.typed_in(listing))
        workspace.take_edits(edits.with_typed(listing, typed))

    edits = workspace.inputs.edits
    editor.show(
        f"{listing.title} {workspace.revision}",
        lambda: listing.frame(as_read, edits.typed_in(listing)),
        take,
        editable=[column.title for column in listing.columns],
        column_config=headings.of(listing.columns, as_read, CUSTOMER),
        alt=tr(listing.title),
        hide_index=True,
        width=560 if listing is DEPOTS else "stretch",
    )
    faults.below(workspace, listing.title)
    if edits.typed_in(listing):
        st.button(
            tr(_RETURNS[listing.title]),
            on_click=lambda: workspace.replace_edits(
                workspace.inputs.edits.with_typed(listing, {})
            ),
        )


def _traffic(workspace: Workspace, as_read: Network) -> None:
    def take(rows: editor.Rows) -> None:
        workspace.take_edits(replace(workspace.inputs.edits, traffic=traffic.taken(rows, as_read)))

    edits = workspace.inputs.edits
    table, beside = st.columns([2, 3], gap="large")
    with table:
        editor.show(
            f"{traffic.TRAFFIC} {workspace.revision}",
            lambda: traffic.frame(as_read, edits.traffic),
            take,
            column_config=headings.of(traffic.COLUMNS, as_read),
            alt=tr(traffic.TRAFFIC),
            hide_index=True,
            num_rows="dynamic",
        )
        faults.below(workspace, traffic.TRAFFIC)
    if beside.button(tr("Fill in Bangkok's rush hours")):
        workspace.replace_edits(presets.with_rush_hours(edits, as_read))
        st.rerun()
    effect = tr("It replaces these rows, and suits driving times taken outside the rush hours.")
    beside.caption(joined(tr(_TO_CHECK), effect))
    if edits.traffic is not None and beside.button(tr("Return to the traffic as read")):
        workspace.replace_edits(replace(edits, traffic=None))
        st.rerun()
