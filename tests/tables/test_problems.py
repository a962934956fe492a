"""Bad input is named, with its place and a remedy, and never ends in a traceback."""

import pytest

from msvrp.language import words
from msvrp.tables import limits
from msvrp.tables.files.grid import File
from msvrp.tables.reading import read_files
from tests.tables.sheets import (
    figures,
    numeric,
    read,
    report_tables,
    said,
    text_file,
    workbook,
)
from tests.tables.test_layouts import WIDE

T = report_tables()


def with_cell(name, row, column, cell, tables=T):
    rows = [list(each) for each in tables[name]]
    rows[row][column] = cell
    return tables | {name: rows}


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        (
            with_cell("orders", 4, 1, "C44"),
            'orders.csv, cell B5: The customer "C44" is in the orders, but not in '
            'times.csv. Did you mean "C4"?',
        ),
        (with_cell("orders", 4, 2, ""), "orders.csv, cell C5: This order has no quantity"),
        (with_cell("orders", 4, 0, ""), "orders.csv, cell A5: This order has no supplier"),
        (
            T | {"orders": [row[:2] for row in T["orders"]]},
            "orders.csv, cell A1: The orders table has no quantity column",
        ),
        (
            with_cell("distances", 2, 4, "-1"),
            'distances.csv, cell E3: The distance from "C2" to "C4" is "-1", which is negative',
        ),
        (
            with_cell("times", 3, 5, "closed?"),
            'times.csv, cell F4: The time from "C3" to "C5" is "closed?"',
        ),
        (with_cell("customers", 1, 1, "0"), "customers.csv, cell B2: Docks"),
        (with_cell("suppliers", 1, 5, "dawn"), "suppliers.csv, cell F2: Shift starts"),
        (
            T | {"trucks": [["supplier", "capacity", "count"], ["S1", 900, "n/a"]]},
            "cell C2: Number",
        ),
        (with_cell("orders", 2, 2, "lots", T | {"orders": WIDE}), "orders.csv, cell C3"),
        (T | {"distances": [*T["distances"], T["distances"][2]]}, 'cell A10: "C2" is listed twice'),
        (
            T | {"customers": [*T["customers"], ["C2", 2, 30]]},
            'cell B7: The customer "C2" is listed twice',
        ),
        (T | {"orders": [*T["orders"][:3], ["S1", "C3", 1, 200]]}, "cell D4: This row has 4 cells"),
        (T | {"orders copy": T["orders"]}, "is also in orders.csv"),
        (T | {"orders": None}, "No orders table"),
        (T | {"orders": T["orders"][:1]}, "It holds no orders"),
        (T | {"times": None, "distances": None}, "no source of travel"),
        (
            T | {"times": None, "distances": None, "sheet": T["times"]},
            "whether it holds distances or times",
        ),
        (
            T | {"routes": [["supplier", "truck", "customer"], ["S1", "1", "C9"]]},
            "routes.csv, cell C2: There is no order",
        ),
    ],
)
def test_an_error_names_its_place(tables, message):
    reading = read(tables)
    assert reading.network is None
    assert message in said(reading, "error")
    assert all(problem.remedy for problem in reading.problems if problem.severity == "error")


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        (
            T | {"times": None, "times (min)": figures(T["times"], lambda x: x * 60)},
            "implausible speed",
        ),
        (
            T
            | {"times": None, "distances": None, "km": figures(T["distances"], lambda x: x * 1000)},
            "implausibly long",
        ),
        (with_cell("times", 1, 2, "9999"), "far more than most legs"),
        (with_cell("times", 1, 3, "0"), "is 0 here, but far"),
        (with_cell("customers", 0, 1, "Gates"), 'cell B1: The column "Gates" was not used'),
        (
            with_cell("customers", 2, 0, "C22"),
            '"C2" is not in the customers table, so the settings apply to it. Did you mean "C22"?',
        ),
        (with_cell("orders", 1, 2, "0"), "quantity of 0"),
        (with_cell("orders", 1, 2, "5000"), "heavier than"),
    ],
)
def test_what_is_probably_wrong_gets_a_warning(tables, message):
    reading = read(tables)
    assert reading.network is not None
    assert message in said(reading, "warning")


def test_all_problems_appear_at_once_with_their_sheet():
    tables = with_cell(
        "suppliers", 1, 2, "big", with_cell("times", 1, 2, "?", with_cell("orders", 1, 2, "x"))
    )
    places = {tuple(problem.place) for problem in read_files([workbook(tables)]).problems}
    assert places == {
        ("network.xlsx", *at) for at in (("orders", "C2"), ("times", "C2"), ("suppliers", "C2"))
    }


@pytest.mark.parametrize("cell", ["#N/A", "=1+2"])
def test_a_formula_without_a_result_is_not_taken_for_a_blank(cell):
    reading = read_files([workbook(with_cell("orders", 1, 1, cell, T | {"orders": numeric(WIDE)}))])
    assert "sheet orders, cell B2" in said(reading, "error")


def test_a_number_that_could_mean_two_things_gets_a_question():
    tables = with_cell("suppliers", 1, 2, "1.200") | {"distances": figures(T["distances"], round)}
    reading = read_files([text_file(name, rows, ";") for name, rows in tables.items()])
    assert "could mean 1200 or 1.2" in said(reading, "error")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"PK\x03\x04 torn", "cannot be opened"),
        (b"%PDF-1.7", "not a spreadsheet"),
        (b'supplier,customer,quantity,notes\nS1,C1,1,"open\nS1,C2,1,\n', "never closed"),
    ],
)
def test_an_unreadable_file(content, message):
    assert message in said(read_files([File("orders.csv", content)]), "error")


@pytest.mark.parametrize(
    ("limit", "value", "message"),
    [
        ("FILE_BYTES", 100, "larger than"),
        ("UNPACKED_BYTES", 100, "unpacks to"),
        ("SHEET_CELLS", 50, "span 9 rows and 9 columns"),
        ("SITES", 7, "8 sites"),
        ("ORDERS", 14, "more than 14 orders"),
    ],
)
@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_past_a_limit_the_input_is_refused(limit, value, message, suffix, monkeypatch):
    monkeypatch.setattr(limits, limit, value)
    assert message in said(read_files([workbook(T, suffix)]), "error")


@pytest.mark.parametrize(
    ("cells", "answers", "severity"),
    [
        ("-1,", {}, "error"),
        ("0,", {}, "warning"),
        ("1,ring first", {}, "error"),
        ("1,ring first", {"odd-times": "remarks"}, "warning"),
    ],
)
def test_faults_past_the_first_fifty_are_not_put_into_words(monkeypatch, cells, answers, severity):
    def messages_for(count):
        rows = [f"S1,C1,{cells}"] * count + ["S1,C2,1,8-12"] * 3 * count
        orders = [row.split(",") for row in ("supplier,customer,quantity,window", *rows)]
        languages = []
        monkeypatch.setattr(words, "current", lambda: languages.append("en") or "en")
        reading = read(report_tables() | {"orders": orders}, answers=answers)
        made = len(languages)
        assert f"There are more {severity}s like these." in said(reading, severity)
        return made

    assert messages_for(60) == messages_for(120)
