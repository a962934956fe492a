"""Code pages, limits, and our own files among the input."""

import io

import openpyxl
import pytest

from msvrp.export.stops_csv import stops_csv
from msvrp.export.workbook import route_workbook
from msvrp.language import LANGUAGES, speaking
from msvrp.tables import limits
from msvrp.tables.files.grid import File
from msvrp.tables.reading import read_files
from msvrp.tables.samples import sample_files
from tests.networks import report_comparison
from tests.tables.exports import asked, loads, read_alone
from tests.tables.sheets import assert_is_the_report, read, report_tables, said, workbook

T = report_tables()


def stop_list(names, encoding):
    rows = "".join(f"{name},13.7,100.{n},1\n" for n, name in enumerate(names, 1))
    return {"stops": File("stops.csv", f"name,lat,lon,kg\nDepot,13,100,0\n{rows}".encode(encoding))}


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1251", ["Булочная", "Гостиница Север", "Рынок у моста"]),
        ("koi8-r", ["Булочная", "Гостиница Север", "Рынок у моста"]),
        ("gb18030", ["北京饭店", "长城超市", "东方酒店"]),
        ("big5hkscs", ["台北飯店", "長城超市", "東方酒店"]),
        ("cp932", ["さくらホテル", "山田商店", "東京マート"]),
        ("cp949", ["서울호텔", "한강마트", "부산식당"]),
        ("cp874", ["โรงแรมบัว", "ร้านริมน้ำ", "ตลาดสด"]),
        ("cp1253", ["Φαρμακείο Αθήνα", "Ξενοδοχείο", "Αγορά"]),
        ("cp1250", ["Łódź Sklep", "Żabka Kraków", "Piekarnia Śląska"]),
        ("cp1254", ["Şişli Bakkal", "Güneş Oteli", "Kadıköy Çarşı"]),
        ("cp1252", ["Café Müller", "São João", "Hôtel"]),
    ],
)
def test_a_code_page_is_found_or_is_the_likeliest_answer(encoding, names):
    tables = stop_list(names, encoding)
    assert asked(read_alone(tables)) in ({}, {"encoding": encoding})
    reading = read_files(list(tables.values()), trusting=True)
    assert list(loads(reading)) == names


def test_too_few_letters_to_tell_the_code_page_are_asked_about():
    tables = stop_list(["東方"], "big5hkscs")
    assert list(asked(read_alone(tables))) == ["encoding"]
    assert list(loads(read_alone(tables, encoding="big5hkscs"))) == ["東方"]


@pytest.mark.parametrize("name", ["stops", "routes", "orders for drivers"])
@pytest.mark.parametrize("language", LANGUAGES)
def test_our_own_sheets_are_not_read_as_input(name, language):
    plan = report_comparison()
    with speaking(language):
        ours = [File(f"{name}.csv", stops_csv(plan)), File(f"{name}.xlsx", route_workbook(plan))]
    reading = read_files([*sample_files("report-example"), *ours])
    assert_is_the_report(reading)
    assert (reading.network.current_routes, said(reading, "warning")) == ((), "")
    assert said(reading, "note").count("a plan that msvrp wrote") == 2


def with_a_far_cell(sheets):
    book = openpyxl.load_workbook(io.BytesIO(workbook(T).content))
    for number in range(sheets):
        (book["orders"] if number == 0 else book.create_sheet())["C1048576"] = " "
    book.save(file := io.BytesIO())
    return read_files([File("book.xlsx", file.getvalue())])


def test_a_space_in_the_last_row_adds_no_rows():
    reading = with_a_far_cell(1)
    assert_is_the_report(reading)
    assert max(len(table.grid.rows) for table in reading.tables) == 16


def test_many_such_sheets_are_refused_with_one_message():
    (problem,) = with_a_far_cell(12).problems
    assert "too large together" in problem.message


@pytest.mark.parametrize("end", ["\n", "\r", "\r\n"])
def test_every_kind_of_line_end_counts_towards_the_limits(end, monkeypatch):
    monkeypatch.setattr(limits, "SHEET_CELLS", 100)
    (problem,) = read_files([File("orders.csv", f"a{end}".encode() * 200)]).problems
    assert "over 100 cells" in problem.message


@pytest.mark.parametrize("as_workbook", [False, True])
def test_only_a_table_of_legs_may_be_very_long(as_workbook, monkeypatch):
    monkeypatch.setattr(limits, "LIST_ROWS", 20)
    ids = T["distances"][0][1:]
    legs = [["from", "to", "km"], *([a, b, 5] for a in ids for b in ids)]
    tables = T | {"distances": legs}
    for orders, error in ((T["orders"], ""), (T["orders"] * 2, "It has 32 rows; the limit is 20.")):
        given = tables | {"orders": orders}
        reading = read_files([workbook(given)]) if as_workbook else read(given)
        assert [p.message for p in reading.problems if p.severity == "error"] == [error] * bool(
            error
        )


def test_too_many_kinds_of_truck_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "TRUCK_KINDS", 9)
    trucks = [["supplier", "id", "capacity"], *(["S1", n, 900] for n in range(8))]
    assert "10 different trucks" in said(read(T | {"trucks": trucks}), "error")
