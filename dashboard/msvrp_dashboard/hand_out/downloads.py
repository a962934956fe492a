"""The files on offer, by whom they are for. Free of Streamlit."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from msvrp.export import packs, pdf, result_json, saved, stops_csv, workbook
from msvrp.language import joined, speaking, tr
from msvrp.model.network import Network
from msvrp.planning.comparison import Comparison


class Download(NamedTuple):
    label: str
    stem: str
    suffix: str
    export: Callable[[Comparison], bytes]

    def file_name(self, network: Network) -> str:
        """With its date, today's file is not taken for yesterday's."""
        return (
            f"{self.stem}-{network.date}{self.suffix}" if network.date else self.stem + self.suffix
        )

    def content(self, comparison: Comparison, dated: Network, language: str) -> bytes:
        if dated is not comparison.network:
            comparison = replace(comparison, network=dated)
        with speaking(language):
            return self.export(comparison)


class Card(NamedTuple):
    title: str
    words: str
    downloads: list[Download]


def cards(comparison: Comparison, loading_lists: bool) -> list[Card]:
    route_pdf, route_workbook, supplier_packs = (
        partial(export, loading_lists=loading_lists)
        for export in (pdf.route_pdf, workbook.route_workbook, packs.supplier_packs)
    )
    has_loading = comparison.coordinated.totals.loading > 0
    drivers = Card(
        tr("For drivers and loaders") if loading_lists else tr("For drivers"),
        joined(
            tr("A page per truck, with times, loads, addresses and a signature column."),
            tr("The loading lists follow, a page per trip.") if loading_lists else "",
            tr("The workbook adds the summary and the dock schedules."),
        ),
        [
            Download(tr("Route sheets (PDF)"), "route-sheets", ".pdf", route_pdf),
            Download(tr("Workbook (Excel)"), "route-sheets", ".xlsx", route_workbook),
        ],
    )
    customers = Card(
        tr("For customers"),
        tr("A page per customer: which truck comes when, and to which dock."),
        [Download(tr("Dock schedules (PDF)"), "dock-schedules", ".pdf", pdf.dock_pdf)],
    )
    suppliers = Card(
        tr("For suppliers"),
        joined(
            tr(
                "A folder per supplier that holds nothing of the others' orders or costs. Send "
                "each supplier only its own."
            ),
            tr("Its loading schedule is in it too.") if has_loading else "",
        ),
        [Download(tr("Supplier packs (zip)"), "supplier-packs", ".zip", supplier_packs)],
    )
    planner = Card(
        tr("For you"),
        tr("A saved plan reopens, locks included, when it is dropped on this page."),
        [
            Download(tr("Save the plan"), "plan", saved.SUFFIX, saved.save_comparison),
            Download(tr("All stops (CSV)"), "stops", ".csv", stops_csv.stops_csv),
            Download(tr("Both plans (JSON)"), "result", ".json", result_json.result_json),
        ],
    )
    return [drivers, customers, suppliers, planner]
