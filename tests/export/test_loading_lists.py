import io
import zipfile
from dataclasses import replace

import pypdfium2

from msvrp.export import sheets
from msvrp.export.packs import supplier_packs
from msvrp.export.pdf import route_pdf
from msvrp.export.workbook import route_workbook
from msvrp.model.orders import Line, Order
from msvrp.model.trucks import TruckType
from msvrp.rules.visits import with_split_orders
from tests.export.plans import MANY_NUMBERS, detailed_comparison, pages, read, timed, workbook
from tests.export.working_day import working_day
from tests.networks import small_network


def lists_of(result):
    return list(sheets.loading_lists(result.network, result.coordinated.routes))


def ice_for_two():
    bags = Line(100, id="A1", product="Tube ice", pieces=5, volume=0.15, needs=("chilled",))
    block = Line(50.5, id="A2", product="Block", volume=0.1)
    inn = Order("S", "Inn", 150.5, volume=0.25, lines=(bags, block, Line(0, id="R1", collect=9)))
    orders = [inn, Order("S", "Bar", 0, collect=30), Order("S", "Cafe", 20)]
    network = small_network(orders, [TruckType("S", 500, volume=6)])
    return timed(replace(network, load_unit="kg", volume_unit="m³"), orders)


def test_the_last_stop_is_loaded_first_line_by_line_and_totalled_against_the_truck():
    (sheet,) = lists_of(ice_for_two())
    titles = "Loaded", "Stop", "Customer", "Orders", "Product", "Count", "Load (kg)", "Volume (m³)"
    assert read(sheet, *titles) == [
        ("☐", "3", "Cafe", "", "", "", "20.0", ""),
        ("", "2", "Bar", "", "", "", "", ""),
        ("☐", "1", "Inn", "A1", "Tube ice", "5", "100.0", "0.15"),
        ("☐", "1", "Inn", "A2", "Block", "", "50.5", "0.10"),
        ("", "", "Total", "", "", "", "170.5", "0.25"),
        ("", "", "The truck holds", "", "", "", "500.0", "6.00"),
    ]
    notes = ["", "Nothing to load: it is a collection", "Needs chilled", "", "", ""]
    assert [note for (note,) in read(sheet, "Notes")] == notes


def test_each_trip_has_a_list_in_order_of_loading_with_the_drivers_stop_numbers():
    found = lists_of(working_day())
    assert [sheet.title.removeprefix("Loading list · ") for sheet in found] == [
        "ICE: truck T1, trip 1 of 2",
        "ICE: truck T2",
        "ICE: truck T1, trip 2 of 2",
        "VEG: truck T3",
    ]
    assert read(found[2], "Stop", "Customer", "Load (kg)")[:3] == [
        ("4", "Shop", "200"),
        ("3", "Cafe", "250"),
        ("", "Total", "450"),
    ]
    assert found[2].remarks[0] == "Loads 10:30–10:50, and leaves at 10:50 · goods ready at 10:30"
    assert found[3].remarks[0] == "Leaves at 08:00"


def test_a_part_of_a_split_line_lists_only_its_own_share():
    whole = Order("S", "Works", 1300, lines=(Line(1300, id="B7", pieces=65),))
    network = with_split_orders(small_network([whole]))
    found = lists_of(timed(network, *([part] for part in network.orders)))
    assert [read(sheet, "Orders", "Count", "Load", "Notes")[0] for sheet in found] == [
        ("B7", "", "1,000", "Part 1 of 2"),
        ("B7", "", "300", "Part 2 of 2"),
    ]


def test_an_overloaded_truck_is_pointed_out():
    order = Order("S", "Inn", 1001)
    (sheet,) = lists_of(timed(small_network([order]), [order]))
    assert read(sheet, "Load", "Notes")[1] == ("1,001", "OVER what the truck holds")
    assert [h.title for h in sheet.headings] == [
        "Loaded",
        "Stop",
        "Customer",
        "Load",
        "Notes",
        "Short by",
    ]


def test_the_pdf_adds_them_after_the_drivers_pages_and_loses_no_line():
    result = detailed_comparison()
    drivers, whole = pages(route_pdf(result, loading_lists=False)), pages(route_pdf(result))
    assert whole[: len(drivers)] == drivers
    lists = whole[len(drivers) :]
    assert all(text.startswith("Loading list") and "17 March 2026" in text for text in lists)
    assert [number for number in MANY_NUMBERS if number not in "".join(lists)] == []


def test_the_pdf_draws_a_box_for_each_line():
    page = pypdfium2.PdfDocument(route_pdf(ice_for_two()))[1]
    shapes = [each.get_bounds() for each in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_PATH])]
    assert sum(10 < x2 - x1 < 14 and 10 < y2 - y1 < 14 for x1, y1, x2, y2 in shapes) == 3


def test_the_workbook_prints_each_on_a_page_with_figures_that_can_be_summed():
    assert len(workbook(route_workbook(working_day()))["Loading lists"].row_breaks.brk) == 3
    row = next(
        r for r in workbook(route_workbook(ice_for_two()))["Loading lists"] if r[3].value == "A1"
    )
    assert [cell.value for cell in row[:8]] == ["☐", 1, "Inn", "A1", "Tube ice", 5, 100, 0.15]
    assert [cell.number_format for cell in row[5:8]] == ["#,##0", "#,##0.0", "#,##0.00"]


def test_a_pack_has_its_own_lists_in_a_file_for_the_depot():
    archive = zipfile.ZipFile(io.BytesIO(supplier_packs(working_day())))
    (text,) = pages(archive.read("VEG/loading-lists.pdf"))
    assert ("V1" in text, "ICE" in text) == (True, False)
    assert "Loading list" not in "".join(pages(archive.read("VEG/route-sheets.pdf")))
    assert "Loading lists" in workbook(archive.read("VEG/route-sheets.xlsx")).sheetnames


def test_the_contents_name_and_make_every_sheet():
    day = working_day()
    given = day.network, day.coordinated.routes
    others = [
        *(sheets.truck_sheet(day.network, route) for route in day.coordinated.routes),
        *sheets.dock_sheets(*given),
        *sheets.loading_sheets(*given),
    ]
    assert [entry.make() for entry in sheets.contents(*given, False)] == others
    entries = sheets.contents(*given, True)
    assert [entry.make() for entry in entries] == [*others, *lists_of(day)]
    assert all(entry.title == entry.make().title for entry in entries)
