import datetime
import io
import zipfile

import pytest

from msvrp import Settings, compare_plans, read_network
from msvrp.export.packs import supplier_packs
from msvrp.export.pdf import dock_pdf, route_pdf
from msvrp.export.pdf.navigation import navigation_links
from msvrp.export.stops_csv import stops_csv
from msvrp.export.workbook import route_workbook
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.tables.cells.ids import loose
from msvrp.tables.samples import FOLDER
from tests.export.plans import csv_rows, pages, timed, workbook
from tests.networks import AWKWARD_NAMES, report_comparison, small_network


@pytest.fixture(scope="module")
def bangkok():
    return compare_plans(read_network(FOLDER / "bangkok-hotels"), Settings(iterations=5000))


def test_the_workbook_has_the_summary_each_truck_and_each_dock():
    book = workbook(route_workbook(report_comparison()))
    summary = {row[0]: row[1:4] for row in book["Summary"].values}
    assert summary["Cost"] == (6240.6, 5966.1, -274.5)
    assert summary["Queueing at docks (min)"] == (12, 6, -6)
    assert book.sheetnames[-6:] == ["S1-1", "S1-2", "S2-1", "S2-2", "S3-1", "S3-2"]
    stop = list(book["S1-1"].values)[4]
    assert stop[:8] == (
        1,
        "C2",
        datetime.time(9, 5),
        0,
        datetime.time(9, 5),
        datetime.time(9, 35),
        501,
        32.9,
    )
    assert len(book["Dock schedules"].row_breaks.brk) == 4
    assert all(sheet.page_setup.orientation == "landscape" for sheet in book)


def test_the_pdf_has_a_page_per_truck_with_a_way_to_navigate(bangkok):
    content, routes = route_pdf(bangkok, loading_lists=False), bangkok.coordinated.routes
    texts = pages(content)
    assert len(texts) == len(routes) + bool(bangkok.coordinated.unserved)
    for text, route in zip(texts, routes, strict=False):
        assert all(word in text for word in (route.truck.id, "Signature", "Navigate"))
    stops = routes[0].stops[:4]
    first, last = (bangkok.network.customer(stops[i].customer).location for i in (0, -1))
    link = next(iter(navigation_links(bangkok.network, routes[0]).values()))
    assert f"destination={last.lat:.5f},{last.lon:.5f}&waypoints={first.lat:.5f}" in link
    assert b"Sarabun" in content
    assert len(pages(dock_pdf(bangkok))) == len(bangkok.network.customers)


def test_a_pack_holds_nothing_of_other_suppliers(bangkok):
    archive = zipfile.ZipFile(io.BytesIO(supplier_packs(bangkok)))
    assert len(archive.namelist()) == 4 * len(bangkok.network.suppliers)
    book = workbook(archive.read("Seafood/route-sheets.xlsx"))
    cells = [cell for sheet in book for row in sheet.values for cell in row]
    text = " ".join(
        [
            *map(str, cells),
            *pages(archive.read("Seafood/route-sheets.pdf")),
            *pages(archive.read("Seafood/loading-lists.pdf")),
            archive.read("Seafood/stops.csv").decode(),
        ]
    )
    assert round(bangkok.coordinated.totals_of("SEA").cost, 2) in cells
    assert round(bangkok.coordinated.cost, 2) not in cells
    for other in bangkok.network.suppliers:
        assert (other.id in text, other.name in text) == (other.id == "SEA",) * 2


def test_the_csv_is_marked_as_utf_8(bangkok):
    content = stops_csv(bangkok)
    assert content.startswith(b"\xef\xbb\xbfSupplier,")
    assert "โรงแรมบัวคราม" in content.decode()


def test_names_stay_text_everywhere():
    orders = [Order(name, name, 1, notes=name) for name in AWKWARD_NAMES]
    result = compare_plans(small_network(orders), Settings(iterations=10))
    book = workbook(route_workbook(result))
    assert [row[3] for row in book["All stops"].values][2:] == AWKWARD_NAMES
    assert not [
        cell
        for sheet in book
        for row in sheet
        for cell in row
        if cell.data_type == "f" or cell.hyperlink
    ]
    rows = csv_rows(stops_csv(result))[1:]
    assert [row[3] for row in rows] == ["'=1+1", *AWKWARD_NAMES[1:]]
    for name, text in zip(AWKWARD_NAMES, pages(route_pdf(result))[: len(orders)], strict=True):
        assert name in text
    folders = zipfile.ZipFile(io.BytesIO(supplier_packs(result))).namelist()
    assert all(name.count("/") == 1 and not name.startswith(".") for name in folders)


@pytest.mark.parametrize("name", ["A;=1+1", "A\t=1+1", 'A;"@B', "A\n-1+1;", "A;B"])
def test_no_separator_that_a_spreadsheet_may_expect_frees_a_formula(name):
    order = Order("S", name, 1)
    content = stops_csv(timed(small_network([order]), [order]))
    assert loose(csv_rows(content)[1][3]) == loose(name)
    assert f'"{name[:2]}'.encode() in content
    for separator in ",;\t":
        cells = [cell for row in csv_rows(content, delimiter=separator) for cell in row]
        assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]


def test_packs_avoid_the_folder_names_that_windows_reserves():
    names = ["CON", "Aux", "nul.Ltd", "com1", "LPT² .x", "Conrad", "con_", "🚚" * 60]
    orders = [Order(name, "C", 1) for name in names]
    archive = zipfile.ZipFile(
        io.BytesIO(supplier_packs(timed(small_network(orders), unserved=orders)))
    )
    folders = [name.partition("/")[0] for name in archive.namelist()[::3]]
    assert folders == [
        "CON_",
        "Aux_",
        "nul_.Ltd",
        "com1_",
        "LPT²_ .x",
        "Conrad",
        "con_ (2)",
        "🚚" * 50,
    ]


def test_worksheet_names_fit_excel_whatever_the_trucks_are_called():
    orders = [Order("S", f"C{number}", 1000) for number in range(2)]
    network = small_network(orders, [TruckType("S", name="🚚" * 30)])
    book = workbook(route_workbook(compare_plans(network, Settings(iterations=10))))
    assert book.sheetnames[-2:] == ["🚚" * 12, "🚚" * 12 + " (2)"]
