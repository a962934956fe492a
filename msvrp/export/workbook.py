"""The route-sheet workbook: which sheets it holds, and in which order."""

from dataclasses import replace

from msvrp.export import accounts, sheets
from msvrp.export.book import Book
from msvrp.findings.summary import broken_rules, findings, headline
from msvrp.language import tr
from msvrp.planning.comparison import Comparison


def route_workbook(
    comparison: Comparison, supplier: str | None = None, *, loading_lists: bool = True
) -> bytes:
    """With a supplier, the workbook holds nothing of the others' orders or costs."""
    network, plan = comparison.network, comparison.coordinated
    routes = plan.routes_of(supplier) if supplier else plan.routes
    unserved = [each for each in plan.unserved if supplier in (None, each.order.supplier)]
    book = Book()
    if supplier:
        book.add(tr("Summary"), [accounts.totals_sheet(comparison, supplier)])
    else:
        _add_accounts(book, comparison)
    if unserved:
        book.add(tr("Not served"), [sheets.unserved_sheet(network, unserved)])
    book.add(tr("All stops"), [sheets.stop_list(network, routes)], flat=True)
    if supplier:
        for schedule in sheets.loading_sheets(network, routes):
            book.add(tr("Loading schedule"), [schedule])
    else:
        book.add_pages(tr("Dock schedules"), sheets.dock_sheets(network, routes))
    if loading_lists:
        book.add_pages(tr("Loading lists"), list(sheets.loading_lists(network, routes)))
    for route in routes:
        book.add(route.truck.id, [sheets.truck_sheet(network, route)])
    return book.close()


def _add_accounts(book: Book, comparison: Comparison) -> None:
    totals = accounts.totals_sheet(comparison)
    remarks = [
        headline(comparison),
        *totals.remarks,
        *findings(comparison),
        *broken_rules(comparison),
    ]
    book.add(tr("Summary"), [replace(totals, remarks=remarks), accounts.supplier_sheet(comparison)])
    for sheet in (accounts.steps_sheet(comparison), accounts.transfer_sheet(comparison)):
        if sheet.rows:
            book.add(sheet.title, [sheet])
