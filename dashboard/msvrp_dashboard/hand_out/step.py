"""Step 3: sheets for drivers, for customers' docks and for each supplier."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import streamlit as st

from msvrp.export import packs, pdf, result_json, saved, sheets, stops_csv, workbook
from msvrp.export.phrases import day_text
from msvrp.findings.summary import counted
from msvrp.planning.comparison import Comparison
from msvrp_dashboard import text
from msvrp_dashboard.compare.step import warnings
from msvrp_dashboard.workspace import Step, Workspace


class Download(NamedTuple):
    label: str
    file_name: str
    export: Callable[[Comparison], bytes]


_CARDS: dict[str, tuple[str, list[Download]]] = {
    "For drivers": (
        "A page per truck, with times, loads, addresses and a signature column. The workbook adds "
        "the summary and the dock schedules.",
        [
            Download("Route sheets (PDF)", "route-sheets.pdf", pdf.route_pdf),
            Download("Workbook (Excel)", "route-sheets.xlsx", workbook.route_workbook),
        ],
    ),
    "For customers": (
        "A page per customer: which truck comes when, and to which dock.",
        [
            Download("Dock schedules (PDF)", "dock-schedules.pdf", pdf.dock_pdf),
        ],
    ),
    "For suppliers": (
        "A folder per supplier that holds nothing of the others' orders or costs. Send each "
        "supplier only its own.",
        [
            Download("Supplier packs (zip)", "supplier-packs.zip", packs.supplier_packs),
        ],
    ),
    "For you": (
        "A saved plan reopens, locks included, when it is dropped on this page.",
        [
            Download("Save the plan", f"plan{saved.SUFFIX}", saved.save_comparison),
            Download("All stops (CSV)", "stops.csv", stops_csv.stops_csv),
            Download("Both plans (JSON)", "result.json", result_json.result_json),
        ],
    ),
}
_LOADING = " Its loading schedule is in it too."


def show(workspace: Workspace) -> None:
    comparison = workspace.comparison
    if comparison is None or workspace.job:
        st.info("Route sheets appear here once the plans have been compared.")
        st.button("Go to the comparison", on_click=setattr, args=(workspace, "step", Step.COMPARE))
        return
    plan = comparison.coordinated
    left_out = (
        f" {counted(len(plan.unserved), 'order')} could not be served." if plan.unserved else ""
    )
    day = day_text(comparison.network)
    text.lead(
        f"The coordinated plan{day and f' for {day}'}: {counted(plan.totals.trucks, 'truck')} and "
        f"{counted(plan.totals.deliveries, 'delivery', 'deliveries')}.{left_out}"
    )
    warnings(workspace, comparison)
    has_loading = plan.totals.loading > 0
    for column, (title, (words, downloads)) in zip(
        st.columns(4, border=True), _CARDS.items(), strict=True
    ):
        column.markdown(f"##### {title}")
        column.caption(words + _LOADING * (has_loading and title == "For suppliers"))
        for each in downloads:
            column.download_button(
                each.label,
                partial(each.export, comparison),
                each.file_name,
                on_click="ignore",
                icon=":material/download:",
                type="primary" if title == "For drivers" else "secondary",
                width="stretch",
            )
    _preview(comparison)


@st.fragment
def _preview(comparison: Comparison) -> None:
    network, routes = comparison.network, comparison.coordinated.routes
    pages = [
        *(sheets.truck_sheet(network, r) for r in routes),
        *sheets.dock_sheets(network, routes),
        *sheets.loading_sheets(network, routes),
    ]
    if pages:
        index = st.selectbox(
            "Look at a sheet", range(len(pages)), format_func=lambda i: pages[i].title
        )
        text.remarks(filter(None, [pages[index].day, *pages[index].remarks]))
        text.table(pages[index])
