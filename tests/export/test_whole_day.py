"""The day of `working_day.py`, in every output."""

import io
import json
import zipfile
from dataclasses import replace

import pytest

from msvrp.cli.printout import summary_lines
from msvrp.export import phrases, sheets
from msvrp.export.packs import supplier_packs
from msvrp.export.pauses import Cause, after_work, before_loading
from msvrp.export.pdf import dock_pdf, route_pdf
from msvrp.export.pdf.navigation import navigation_links
from msvrp.export.result_json import result_json
from msvrp.export.stops_csv import stops_csv
from msvrp.export.workbook import route_workbook
from msvrp.model.clock import Period
from msvrp.model.network import Point, Supplier
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from tests.export.plans import csv_rows, detailed_comparison, pages, placed, read, timed, workbook
from tests.export.working_day import HOURS, working_day
from tests.networks import small_network


@pytest.fixture(scope="module")
def day():
    return working_day()


def truck_sheet(result, number=1):
    return sheets.truck_sheet(result.network, result.coordinated.routes[number - 1])


def test_the_json(day):
    plan = json.loads(result_json(day))["coordinated"]
    route, _, rested = plan["routes"]
    keys = "load_start", "load_end", "departure", "return", "load", "volume"
    assert [[trip[key] for key in keys] for trip in route["trips"]] == [
        [480, 500, 500, 590, 400, 0],
        [630, 650, 650, 850, 450, 0],
    ]
    assert route["breaks"] == [{"start": 700, "end": 745}]
    stops = [[s[key] for key in ("trip", "leave", "collect", "priority")] for s in route["stops"]]
    assert stops == [[1, 540, 40, 1], [1, 580, 0, None], [2, 690, 0, None], [2, 840, 0, None]]
    assert (rested["stops"][0]["end"], rested["stops"][0]["leave"]) == (520, 550)
    assert [plan[key] for key in ("trips", "loading", "resting", "standing")] == [4, 60, 75, 125]


def test_a_drivers_sheet_has_a_row_for_each_thing_to_do(day):
    sheet = truck_sheet(day)
    assert read(sheet, "Stop", "Customer", "Arrive", "Start", "Leave", "km") == [
        ("", "Load trip 1", "", "08:00", "08:20", ""),
        ("1", "Hotel", "08:30", "08:30", "09:00", "10.0"),
        ("2", "Mall", "09:10", "09:10", "09:40", "10.0"),
        ("", "Back at depot", "09:50", "", "", "10.0"),
        ("", "Waiting for goods until 10:30", "", "09:50", "", ""),
        ("", "Load trip 2", "", "10:30", "10:50", ""),
        ("3", "Cafe", "11:00", "11:00", "11:30", "10.0"),
        ("", "Break until 12:25", "11:40", "11:40", "", ""),
        ("4", "Shop", "11:40", "12:25", "14:00", "10.0"),
        ("", "No driving until 14:00", "", "12:55", "", ""),
        ("", "Back at depot", "14:10", "", "", "10.0"),
    ]
    assert sorted(sheet.shaded) == [0, 3, 4, 5, 7, 9, 10]
    assert read(sheet, "Collect (kg)")[1] == ("40",)
    assert [note for (note,) in read(sheet, "Notes")] == [
        "For stops 1–2 · load 400 of 500 kg",
        "Receives 08:00–09:00, 13:00–16:00 · Needs chilled, tail lift · Priority 1",
        "",
        "Unload returns of 40 kg",
        "40 min at the depot",
        "For stops 3–4 · load 450 of 500 kg · goods ready at 10:30",
        "",
        "45 min at Shop, before unloading",
        "Receives from 12:25 · Unloaded by 12:55",
        "1 h 05 min at Shop, off the dock; the ban is 13:00–14:00",
        "",
    ]
    assert sheet.remarks == [
        "2 trips · 60.0 km · 6 h 10 min on duty, 08:00 to 14:10",
        "No driving 13:00–14:00 · A break of 45 min starts between 11:00 and 12:00 · "
        "At most 10 h 00 min on duty · At most 180.0 km",
    ]


def test_a_wait_for_the_depots_dock_and_a_break_after_unloading(day):
    assert read(truck_sheet(day, 2), "Customer", "Start")[:2] == [
        ("Waiting to load until 08:20", "08:00"),
        ("Load at depot", "08:20"),
    ]
    assert read(truck_sheet(day, 3), "Customer", "Start", "Leave") == [
        ("Leave depot", "", "08:00"),
        ("Park", "08:10", "09:10"),
        ("Break until 09:10", "08:40", ""),
        ("Back at depot", "", ""),
    ]


def one_stop(kind, **details):
    order = Order("X", "C", 1, **details)
    return timed(small_network([order], [kind]), [order])


def test_a_truck_that_is_loaded_during_a_ban_stands_at_the_depot():
    sheet = truck_sheet(one_stop(TruckType("X", load_minutes=20, no_driving=(Period(360, 540),))))
    assert read(sheet, "Customer", "Start", "Leave", "Notes")[:2] == [
        ("Load at depot", "08:00", "09:00", "For stop 1 · load 1 of 1,000 · loaded by 08:20"),
        (
            "No driving until 09:00",
            "08:20",
            "",
            "40 min at the depot, off the dock; the ban is 06:00–09:00",
        ),
    ]


def test_a_break_while_the_goods_are_not_ready():
    result = one_stop(TruckType("X", break_minutes=30, break_from=500, break_to=510), ready=560)
    assert read(truck_sheet(result), "Customer", "Start")[:4] == [
        ("Waiting for goods until 08:20", "08:00"),
        ("Break until 08:50", "08:20"),
        ("Waiting for goods until 09:20", "08:50"),
        ("Load at depot", "09:20"),
    ]
    head, line = csv_rows(stops_csv(result))
    assert (head[-1], line[-1]) == ("Break", "08:20–08:50 at the depot")


def test_standing_for_a_break_to_be_due_is_blamed_on_neither_a_ban_nor_the_dock(day):
    route = day.coordinated.routes[0]
    stop = replace(route.stops[-1], stays=120, rest=Period(850, 895))  # the ban ends at 840
    assert [pause.cause for pause in after_work(route, stop)] == [Cause.OTHER, Cause.BREAK]
    trip = route.trips[0]
    trip = trip._replace(loading=replace(trip.loading, start=560, end=580, rest=Period(500, 545)))
    causes = [pause.cause for pause in before_loading(day.network, route, trip)]
    assert causes == [Cause.OTHER, Cause.BREAK, Cause.DEPOT_DOCK]


@pytest.mark.parametrize(
    ("start", "rule"),
    [
        (480, "Only if the day runs past 12:00, a break of 45 min starts between 11:00 and 12:00"),
        (700, ""),
    ],
)
def test_a_crew_with_no_break_in_its_plan_is_not_told_to_take_one(start, rule):
    kind = TruckType("X", start=start, break_minutes=45, break_from=660, break_to=720)
    assert "".join(truck_sheet(one_stop(kind)).remarks[1:]) == rule


def test_an_overrun_of_the_longest_duty_stands_on_the_sheet():
    assert "OVER its longest duty by 5 min" in " ".join(
        truck_sheet(one_stop(TruckType("X", max_minutes=45))).remarks
    )
    assert "OVER" not in " ".join(truck_sheet(one_stop(TruckType("X", max_minutes=50))).remarks)


@pytest.mark.parametrize(
    ("details", "text"),
    [
        ({"opens": 510, "closes": 800}, "08:30–09:00, 13:00–13:20"),
        ({"opens": 600}, "13:00–16:00"),
        ({"ends_in_hours": True}, "08:00–09:00, 13:00–16:00, unloading included"),
    ],
)
def test_an_order_is_received_where_its_window_and_the_periods_agree(details, text):
    assert phrases.window_text(Order("X", "C", 1, hours=HOURS, **details)) == text


def test_each_trips_load_is_set_against_the_capacity(day):
    fill = phrases.fill_text(day.network, day.coordinated.routes[0])
    assert fill == "trip 1: load 400 of 500 kg; trip 2: load 450 of 500 kg"


def test_a_customer_sees_when_its_dock_is_free(day):
    schedules = {s.title: s for s in sheets.dock_sheets(day.network, day.coordinated.routes)}
    ((leave, notes),) = read(schedules["Dock schedule: Shop"], "Leave", "Notes")
    assert leave == "14:00"
    assert notes.endswith("Break 11:40–12:25 · Dock free at 12:55 · No driving 13:00–14:00")
    assert read(schedules["Dock schedule: Hotel"], "Collect (kg)") == [("40",), ("",)]


def test_the_csv_adds_its_columns_at_the_end(day):
    head, *rows = csv_rows(stops_csv(day))
    assert ",".join(head[12:]) == (
        "Orders,Load unit,Collect,Needs,Priority,Trip,Loading starts,Leaves depot,Back at depot,"
        "Unloading ends,Break"
    )
    assert ",".join(rows[0][14:]) == "40,chilled; tail lift,1,1,08:00,08:20,09:50,09:00,"
    assert ",".join(rows[3][14:]) == ",,,2,10:30,10:50,14:10,12:55,11:40–12:25"
    assert (rows[3][2], rows[3][8]) == ("4", "14:00")


def test_navigation_goes_by_the_depot_between_trips(day):
    links = navigation_links(day.network, day.coordinated.routes[0])
    assert list(links) == ["Trip 1: stops 1–2, depot", "Trip 2: stops 3–4"]
    assert links["Trip 1: stops 1–2, depot"].endswith(
        "destination=14.00000,101.00000&waypoints=13.70000,100.50000%7C13.71000,100.50000"
    )


@pytest.mark.parametrize(("depot", "between"), [(Point(14, 101), ["Trip 1: depot"]), (None, [])])
def test_no_link_has_more_places_than_a_phone_takes_or_spans_two_trips(depot, between):
    orders = [Order("X", name, 1) for name in "ABCDE"]
    network = placed(small_network(orders, [TruckType("X", trips=2)]))
    network = replace(network, suppliers=(Supplier("X", location=depot),))
    (route,) = timed(network, orders, reloads=(4,)).coordinated.routes
    assert list(navigation_links(network, route)) == [
        "Trip 1: stops 1–4",
        *between,
        "Trip 2: stop 5",
    ]


def test_the_loading_schedule(day):
    (sheet,) = sheets.loading_sheets(day.network, day.coordinated.routes)
    assert (sheet.title, sheet.remarks) == ("Loading schedule: ICE", ["1 loading dock"])
    assert read(sheet, "Truck", "Trip", "Dock", "Arrive", "Start", "Leave") == [
        ("T1", "1", "1", "08:00", "08:00", "08:20"),
        ("T2", "1", "1", "08:00", "08:20", "08:40"),
        ("T1", "2", "1", "09:50", "10:30", "10:50"),
    ]
    assert read(sheet, "Load", "In order of delivery", "Notes")[0] == (
        "Load 400 of 500 kg",
        "Hotel: 300 kg (A1)\nMall: 100 kg (A2)",
        "Back at 09:50 with returns of 40 kg",
    )


def test_the_loading_schedule_is_only_in_its_suppliers_pack(day):
    archive = zipfile.ZipFile(io.BytesIO(supplier_packs(day)))
    assert [name for name in archive.namelist() if "schedule" in name] == [
        "ICE/loading-schedule.pdf"
    ]
    assert "Loading schedule: ICE" in pages(archive.read("ICE/loading-schedule.pdf"))[0]
    books = [archive.read(f"{name}/route-sheets.xlsx") for name in ("ICE", "VEG")]
    found = ["Loading schedule" in workbook(b).sheetnames for b in (*books, route_workbook(day))]
    assert found == [True, False, False]
    assert "Loading" not in "".join(pages(dock_pdf(day)))


def test_the_pdf(day):
    first, _, _, left_out = pages(route_pdf(day, loading_lists=False))
    expected = "Load trip 2", "Break until 12:25", "No driving until", "Trip 1: stops 1–2, depot"
    assert [words for words in expected if words not in first] == []
    assert all(words in left_out for words in ("Needs", "frozen", "Priority"))


def test_the_printout_and_the_accounts(day):
    lines = [" ".join(line.split()) for line in summary_lines(day)]
    assert lines[0].startswith("Planned with: several trips a truck; loading time; a depot's docks")
    figures = (
        "4 4 Trips",
        "60 60 Loading (min)",
        "75 75 Breaks (min)",
        "125 125 Other standing (min)",
    )
    assert [each for each in figures if each not in lines] == []
    assert "load 10 kg; needs frozen; goods ready at 08:20; priority 2)" in lines[-1]
    rows = list(workbook(route_workbook(day))["Summary"].values)
    assert ("Breaks (min)", 75, 75, 0) in [row[:4] for row in rows]
    assert next(row for row in rows if row[0] == "Supplier")[-2:] == ("Trucks", "Trips")


def test_a_network_without_the_rules_shows_none_of_them():
    plain = detailed_comparison()
    cells = [
        cell for sheet in workbook(route_workbook(plain)) for row in sheet.values for cell in row
    ]
    names = zipfile.ZipFile(io.BytesIO(supplier_packs(plain))).namelist()
    text = " ".join([*map(str, cells), *summary_lines(plain), *names]).lower()
    words = (
        "trip",
        " loading (min)",
        "loading sch",
        "loading-sch",
        "loading starts",
        "break",
        "standing",
        "collect",
        "priority",
        "dut",
        "with:",
    )
    assert [word for word in words if word in text] == []
    assert not truck_sheet(plain).shaded
