"""The date, order numbers, contacts, volume, parts and units, in every output."""

import io
import json
import zipfile
from dataclasses import replace

import pytest

from msvrp.cli.printout import summary_lines
from msvrp.export.packs import supplier_packs
from msvrp.export.pdf import dock_pdf, route_pdf
from msvrp.export.result_json import result_json
from msvrp.export.stops_csv import stops_csv
from msvrp.export.workbook import route_workbook
from tests.export.plans import MANY_NUMBERS, csv_rows, detailed_comparison, pages, workbook
from tests.networks import report_comparison

DAY = "Tuesday 17 March 2026"
RELEASED = "Supplier,Truck,Stop,Customer,Customer name,Arrive,Wait (min),Start,Leave,Load,km,Notes"


@pytest.fixture(scope="module")
def detailed():
    return detailed_comparison()


def texts(sheet):
    return [cell for row in sheet.values for cell in row if isinstance(cell, str)]


def test_the_json(detailed):
    result = json.loads(result_json(detailed))
    facts = [result[key] for key in ("date", "weekday", "load_unit", "volume_unit", "currency")]
    assert facts == ["2026-03-17", "Tuesday", "kg", "m³", "THB"]
    routes, (left_out,) = (result["coordinated"][key] for key in ("routes", "unserved"))
    assert [stop["orders"] for stop in routes[0]["stops"]] == [["A1", "A2"], MANY_NUMBERS, ["A3"]]
    first = {"volume": 1.25, "contact": "Khun Noi", "phone": "0812345678", "part": 1, "parts": 1}
    assert routes[0]["stops"][0].items() >= first.items()
    assert routes[0]["volume"] == 3.25
    assert routes[2]["stops"][0].items() >= {"orders": ["B7"], "part": 2, "parts": 3}.items()
    assert left_out.items() >= {"orders": ["V9"], "quantity": 5000, "volume": 30}.items()


def test_the_csv_adds_its_columns_at_the_end(detailed):
    head, *rows = csv_rows(stops_csv(detailed))
    added = "Orders,Part,Contact,Phone,Volume,Load unit,Volume unit,Date"
    assert ",".join(head) == f"{RELEASED},{added}"
    assert rows[0][12:] == [
        "A1; A2",
        "",
        "Khun Noi",
        "0812345678",
        "1.25",
        "kg",
        "m³",
        "2026-03-17",
    ]
    assert (rows[1][12].split("; "), rows[1][15]) == (MANY_NUMBERS, "'+66 2 123 4567")
    assert [row[12:14] for row in rows[3:]] == [["B7", f"{part} of 3"] for part in (1, 2, 3)]


def test_the_workbook(detailed):
    book = workbook(route_workbook(detailed))
    assert (book.properties.creator, book.properties.title) == ("msvrp", "msvrp route sheets")
    summary = {row[0]: row[1:3] for row in book["Summary"].values}
    assert {f"Summary · {DAY}", "Cost (THB)"} <= summary.keys()
    assert summary["Load delivered (kg)"] == (2850, 2850)
    assert summary["Volume delivered (m³)"] == (3.25, 3.25)
    phones = [row[15] for row in book["All stops"]][2:4]
    assert [(cell.value, cell.number_format) for cell in phones] == [
        ("0812345678", "@"),
        ("+66 2 123 4567", "@"),
    ]
    for name in ("T1", "Dock schedules"):
        cells = texts(book[name])
        assert cells[0].endswith(DAY)
        assert {"Load (kg)", "Volume (m³)", "A1; A2", "A3", "Khun Noi\n0812345678"} <= set(cells)
        across = [book[name].cell(area.min_row, 1).value for area in book[name].merged_cells]
        assert all(number in " ".join(across) for number in MANY_NUMBERS)
    assert "part 2 of 3" in texts(book["T3"])
    assert {"V9", "Lek"} <= set(texts(book["Not served"]))


def test_the_pdfs(detailed):
    first, *parts, left_out = pages(route_pdf(detailed, loading_lists=False))
    assert "Load 550 of 1,000 kg · volume 3.25 of 8 m³" in first
    assert [f"part {n} of 3" in text for n, text in enumerate(parts, 1)] == [True] * 3
    assert all(words in left_out for words in (DAY, "V9", "Lek", "5,000"))
    for text in (first, "".join(pages(dock_pdf(detailed)))):
        expected = DAY, "A1; A2", "A3", "Khun Noi", "0812345678", "+66 2 123 4567", "(kg)", "(m³)"
        assert [words for words in (*expected, *MANY_NUMBERS) if words not in text] == []


def test_a_pack_holds_only_its_own_order_numbers(detailed):
    archive = zipfile.ZipFile(io.BytesIO(supplier_packs(detailed)))
    for supplier, own, other in (("ICE", "B7", "V9"), ("VEG", "V9", "B7")):
        book = workbook(archive.read(f"{supplier}/route-sheets.xlsx"))
        assert book.properties.title == "msvrp route sheets"
        printed = "".join(pages(archive.read(f"{supplier}/route-sheets.pdf")))
        for text in (printed, " ".join(cell for sheet in book for cell in texts(sheet))):
            assert (DAY in text, own in text, other in text) == (True, True, False)


def test_the_printed_summary(detailed):
    lines = [" ".join(line.split()) for line in summary_lines(detailed)]
    assert lines[0] == f"Deliveries of {DAY}"
    assert "2,850 2,850 Load delivered (kg)" in lines
    assert "0.00 0.00 Cost of VEG (THB)" in lines
    assert "Not served: VEG to Mall (order V9; load 5,000 kg, volume 30 m³; Lek)." in lines[-1]


def test_a_weekday_stands_in_for_a_date(detailed):
    weekly = replace(detailed, network=replace(detailed.network, date=None))
    head, first, *_ = csv_rows(stops_csv(weekly))
    assert (head[-1], first[-1]) == ("Weekday", "Tuesday")
    assert "Tuesday" in pages(route_pdf(weekly))[0]


def test_a_plain_network_shows_none_of_it():
    plain = report_comparison()
    assert ",".join(csv_rows(stops_csv(plain))[0]) == RELEASED
    cells = [cell for sheet in workbook(route_workbook(plain)) for cell in texts(sheet)]
    text = " ".join([*cells, *pages(route_pdf(plain)), *summary_lines(plain)])
    for word in ("Orders", "olume", "Contact", "Phone", "delivered", "Deliveries of", "()"):
        assert word not in text
    result = json.loads(result_json(plain))
    assert (result["date"], result["coordinated"]["routes"][0]["stops"][0]["orders"]) == (None, [])
