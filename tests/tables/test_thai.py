"""The reader speaks Thai, and reads the same whichever language it speaks."""

import re

import pytest

from msvrp import Defaults, InputError, read_network
from msvrp.language import speaking, tr
from msvrp.tables.cells import dates, marks, vocabulary
from msvrp.tables.files.grid import Correction, File, Grid
from msvrp.tables.reading import read_files
from msvrp.tables.recognise.kinds import as_kind
from msvrp.tables.samples import SAMPLES, sample_files
from msvrp.tables.wording import term, unit_name
from tests.tables.exports import PLACES, files_of, loads, read
from tests.tables.sheets import said, workbook
from tests.tables.thai import english_in, texts_of, what_was_read

ORDERS = "customer,kg\nInn,10\nCafe,20"
KM = ",Ice,Inn,Cafe\nIce,0,{},7\nInn,6,0,3\nCafe,7,3,0"
LINES = [["order", "supplier", "customer", "kg"], ["A", "Ice", "Inn", 5]]
COPIES = workbook({"orders": LINES, "more orders": LINES})
UPLOADS = {
    "a slip in a name": {"orders": "customer,kg,colour\nInn,10,red\nCafee,20,red\nMart,0,red"},
    "dates": {"orders": "customer,kg,delivery date\nInn,1,03/04/2026\nCafe,2,05/06/2026\nMart,2,"},
    "weekdays": {"orders": "customer,Mon,Tue\nInn,1,2\nCafe,2,1"},
    "statuses": {"orders": "customer,kg,status\nInn,1,Open\nCafe,2,Cancelled\nMart,3,"},
    "units": {"orders": "customer,weight\nInn,1 kg\nCafe,2 boxes"},
    "times": {"orders": "customer,kg,opens,closes\nInn,1,30,90\nCafe,2,60,150"},
    "bad cells": {"orders": "customer,kg,unloading,window\nInn,1,x,8-12\nCafe,2,5,8-9\nMart,3,5,?"},
    "a doubtful rule": {"orders": ORDERS, "trucks": "id,capacity,Range\nVan,900,100"},
    "features": {
        "orders": "customer,kg,reefer\nInn,1,yes\nCafe,2,no",
        "trucks": "id,capacity,reefer\nVan,900,yes",
    },
    "copies": {"orders": COPIES},
    "two matrices": {"orders": ORDERS, "distances": KM.format(6), "distances 2": KM.format(9)},
    "a word in a matrix": {"orders": ORDERS, "distances": KM.format("far")},
    "a matrix in metres": {
        "orders": ORDERS,
        "distances": re.sub("([1-9])", r"\g<1>000", KM.format(6)),
    },
    "no places": {"orders": "supplier," + ORDERS.replace("\n", "\nIce,"), "customers": None},
    "a missing column": {"orders": ORDERS, "traffic": "from,note\n07:00,slow"},
    "no table": {"orders": File("orders.csv", b"%PDF")},
    "needs": {
        "orders": "customer,kg,needs\nInn,1,crane\nCafe,5000,",
        "trucks": "capacity,features\n900,cranes",
    },
}
FILES = {name: files_of(PLACES | tables) for name, tables in UPLOADS.items()}
FILES["a sample"] = sample_files("week-of-orders")


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("trusting", [False, True])
def test_the_language_changes_every_word_and_nothing_that_is_read(name, trusting):
    files = FILES[name]
    english = read_files(files, trusting=trusting)
    with speaking("th"):
        thai = read_files(files, trusting=trusting)
        assert english_in(thai, files) == []
        assert list(texts_of(english)) == list(texts_of(thai))
    assert what_was_read(thai) == what_was_read(english)
    assert list(texts_of(thai)) == list(texts_of(english))
    assert english_in(english, files)


def test_a_reading_comes_in_the_present_language():
    with speaking("th"):
        reading = read_files(FILES["dates"], Defaults(currency="THB"), trusting=True)
    order, day, _ = reading.questions
    assert order.choices["day first"] == "วันขึ้นก่อน: 3 เมษายน 2569"
    assert day.choices["2026-04-03"] == "วันศุกร์ที่ 3 เมษายน 2569 มี 1 รายการ"
    assert reading.assumed["cost_per_km"] == "3.00 บาท ต่อ กม."
    assert reading.problems[0].message.startswith(order.text)


def test_a_refusal_speaks_the_language_in_which_it_is_shown(tmp_path):
    with pytest.raises(InputError, match="No such file") as refused:
        read_network(tmp_path / "nothing.csv")
    with speaking("th"):
        assert "อ่านไฟล์ไม่ได้: ไม่พบไฟล์หรือโฟลเดอร์นี้" in str(refused.value)


def test_a_sheet_is_answered_for_by_its_english_name():
    with speaking("th"):
        (question,) = read_files(FILES["copies"]).open_questions
    assert question.choices["network.xlsx, sheet orders"] == "เฉพาะ network.xlsx, ชีต orders"


def test_braces_in_a_planners_text_are_only_text():
    reading = read("customer,kg\nInn,{subject}{0}")
    with speaking("th"):
        assert '"{subject}{0}"' in said(reading, "error")


@speaking("th")
def test_every_name_in_the_vocabulary_has_its_thai():
    measures = ("distance", "duration", "load", "rank", "factor")
    names = [unit_name(unit) for each in measures for unit in vocabulary.unit_names(each)]
    names += map(term, (*vocabulary.LIST_KINDS, *vocabulary.MATRIX_KINDS))
    names += map(tr, SAMPLES.values())
    names += map(vocabulary.label, vocabulary.fields_of("orders") + vocabulary.fields_of("trucks"))
    assert [name for name in names if name.isascii()] == []
    assert unit_name("bag") == "bag"


def fields_under(headers, cells, kind):
    grid = Grid("a.csv", "", [[*headers, "colour"], [*cells, "red"]])
    return [column.field for column in as_kind(grid, kind, Correction()).columns[:-1]]


_CELLS = {"from_time": "07:00", "factor": 1.5, "quantity": 5.0, "capacity": 900.0}


@pytest.mark.parametrize("kind", vocabulary.LIST_KINDS)
def test_the_header_that_a_thai_remedy_asks_for_is_read(kind):
    fields = vocabulary.required_fields(kind)
    with speaking("th"):
        headers = [term(field) for field in fields]
    assert not any(header.isascii() for header in headers)
    assert fields_under(headers, [_CELLS.get(field, "A") for field in fields], kind) == fields


def quoted_in(remedy):
    with speaking("th"):
        return re.findall(r'["(](.+?)[")]', tr(remedy))


@pytest.mark.parametrize(
    ("remedy", "kind", "fields", "cell"),
    [
        ("Add a column of delivery dates.", "orders", ["date"], "2026-03-17"),
        (
            "If some are earlier, add a column with the delivery date.",
            "orders",
            ["date"],
            "2026-03-17",
        ),
        ("Add a column of weights.", "orders", ["quantity"], 5.0),
        ("Add a supplier column.", "trucks", ["supplier"], "Ice"),
        (
            "Add one with the columns supplier, customer and quantity.",
            "orders",
            ["supplier", "customer", "quantity"],
            5.0,
        ),
        (
            "Give like trucks one row, with their number in a column headed count.",
            "trucks",
            ["count"],
            5.0,
        ),
        (
            "To keep to it, add a column headed features to the trucks.",
            "trucks",
            ["features"],
            "crane",
        ),
        ("If it is latitude, add a longitude column.", "customers", ["lon"], 100.5),
        ('Head its figures "distance" or "time".', "legs", ["distance", "time"], 5.0),
    ],
)
def test_the_headers_that_thai_remedies_quote_are_read(remedy, kind, fields, cell):
    headers = quoted_in(remedy)
    assert fields_under(headers, [cell] * len(headers), kind) == fields


def test_the_names_and_words_that_thai_remedies_quote_are_read():
    names = quoted_in(
        "If it holds a table, name it orders, distances, times, suppliers or customers."
    )
    kinds = [kind for name in names for kind in vocabulary.kinds_named_in(name)]
    assert kinds == ["orders", "distances", "times", "suppliers", "customers"]
    levels = quoted_in("Enter a number from 1, the highest, or urgent, high, normal or low.")
    assert [marks.rank(word).number for word in levels] == [1, 2, 3, 4]
    assert list(map(marks.tick, quoted_in("Write yes or no."))) == [True, False]
    assert vocabulary.is_word("no_road", *quoted_in('Correct it, or write "no road".'))
    assert vocabulary.is_word("no_limit", *quoted_in('Enter how many there are, or "as needed".'))
    units = quoted_in("Put the unit in the header, such as (hours) or (seconds).")
    assert [vocabulary.unit_in_header("duration", each) for each in units] == ["hours", "seconds"]
    with speaking("th"):
        example = tr("Write it like 2026-03-17.").split()[-1]
    assert str(dates.date_of(example).day_first) == "2026-03-17"


def test_a_table_named_as_the_thai_remedy_says_is_read():
    tables = {
        "คำสั่งซื้อ": "ผู้จัดส่ง,ลูกค้า,ปริมาณ\nIce,Inn,10",
        "ผู้จัดส่ง": PLACES["suppliers"],
        "ลูกค้า": PLACES["customers"],
    }
    reading = read_files(files_of(tables))
    assert [table.kind for table in reading.tables] == ["orders", "suppliers", "customers"]
    assert loads(reading) == {"Inn": 10}
