"""The sheets in Thai, and the files that must not change with the language."""

import datetime
import io
import json
import re
import zipfile
from dataclasses import replace

import pypdf
import pytest

from msvrp import open_comparison, read_network, save_comparison, speaking
from msvrp.export import retelling
from msvrp.export.days import date_line, day_text, gregorian
from msvrp.export.packs import supplier_packs
from msvrp.export.pdf import dock_pdf, route_pdf
from msvrp.export.pdf.layout import pages_of
from msvrp.export.result_json import result_json
from msvrp.export.stops_csv import stops_csv
from msvrp.export.table import Heading, Sheet
from msvrp.export.template import template_workbook
from msvrp.export.workbook import route_workbook
from msvrp.language import joined, retold, tr
from msvrp.model.orders import Order
from msvrp.rules.unserved import plan_of
from msvrp.tables.files.load import is_our_plan
from tests.export.plans import THAI, detailed_comparison, printed, timed, workbook
from tests.export.working_day import working_day
from tests.networks import small_network

ESTIMATE = "Distances and times are an estimate: straight lines × {detour:g}, at {speed:g} km/h."
USERS_WORDS = "ICE VEG Hotel Mall Cafe Shop Park Works Khun Noi Lek chilled tail lift frozen"


def explained(result):
    """With the reasons and the note that a solve would give it."""
    network = replace(result.network, travel_note=tr(ESTIMATE, detour=1.35, speed=25))
    plan = plan_of(network, result.coordinated.routes, result.settings)
    return replace(result, network=network, independent=plan, coordinated=plan, own_best=None)


def cells(content):
    book = workbook(content)
    found = (cell for sheet in book for row in sheet.values for cell in row)
    return [*book.sheetnames, *(cell for cell in found if isinstance(cell, str))]


@pytest.mark.parametrize("made", [working_day, detailed_comparison])
@pytest.mark.parametrize("is_reopened", [False, True])
def test_no_english_is_left_but_the_users_own(made, is_reopened):
    result = explained(made())
    result = open_comparison(save_comparison(result)) if is_reopened else result
    with speaking("th"):
        archive = zipfile.ZipFile(io.BytesIO(supplier_packs(result)))
        pdfs = [archive.read(name) for name in archive.namelist() if name.endswith(".pdf")]
        pdfs += route_pdf(result), dock_pdf(result)
        books = route_workbook(result), archive.read("ICE/route-sheets.xlsx")
    texts = [*(t for pdf in pdfs for t in printed(pdf)), *(t for b in books for t in cells(b))]
    words = re.findall("[A-Za-z]{3,}", re.sub(r"--[a-z-]+", "", " ".join(texts)))
    assert set(words) - set(USERS_WORDS.split()) == set()
    assert "1.35" in printed(pdfs[0])[0]
    assert pypdf.PdfReader(io.BytesIO(pdfs[0])).root_object["/Lang"] == "th"
    assert workbook(books[0]).worksheets[-1]["B6"].font.name == "Tahoma"


def test_a_drivers_sheet_has_the_date_numbers_phone_unit_and_currency():
    result = detailed_comparison()
    cost = f"{result.coordinated.routes[0].cost:,.2f}"
    for language, own in (
        ("en", ("Tuesday 17 March 2026", "(kg)", f"{cost} THB")),
        ("th", ("วันอังคารที่ 17 มีนาคม พ.ศ. 2569", "(กก.)", f"{cost} บาท")),
    ):
        with speaking(language):
            page, book = printed(route_pdf(result))[0], workbook(route_workbook(result))
        for text in (page, " ".join(str(cell) for row in book["T1"].values for cell in row)):
            assert [words for words in (*own, "A1; A2", "0812345678") if words not in text] == []


def test_with_no_date_there_is_a_blank_for_it():
    network = small_network([Order("S", "C", 1)])
    assert re.fullmatch("Date: _+", date_line(network))
    with speaking("th"):
        assert re.fullmatch("วันศุกร์ · วันที่ _+", date_line(replace(network, weekday="Friday")))
        assert day_text(replace(network, date=datetime.date(2027, 1, 3))).startswith(
            "วันอาทิตย์ที่ 3 มกราคม"
        )
    result = timed(network, network.orders)
    assert all("Date: __" in t for t in (*printed(route_pdf(result)), *printed(dock_pdf(result))))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("2569-03-17", "2026-03-17"), ("2026-03-17", "2026-03-17"), ("2568-02-29", "2025-03-01")],
)
def test_a_buddhist_year_is_understood(typed, meant):
    assert str(gregorian(datetime.date.fromisoformat(typed))) == meant


def test_thai_runs_on_sooner_than_shrink_past_reading():
    sheet = Sheet("", (Heading("A"),), [["a"]] * 31)
    assert [page["points"] for page in pages_of(sheet)] == [7]
    with speaking("th"):
        assert [page["points"] for page in pages_of(sheet)] == [9, 9]


def test_what_programs_read_is_the_same_in_every_language():
    def keys(value):
        if isinstance(value, dict):
            return {key: keys(each) for key, each in value.items()}
        return (
            list(map(keys, value)) if isinstance(value, list) else isinstance(value, str) or value
        )

    english = explained(detailed_comparison())
    with speaking("th"):
        result = explained(detailed_comparison())
        made = stops_csv(result), save_comparison(result), json.loads(result_json(result))
    assert made[:2] == (stops_csv(english), save_comparison(english))
    assert keys(made[2]) == keys(json.loads(result_json(english)))
    assert result_json(result) == result_json(english)


def test_a_thai_workbook_is_known_as_our_own(tmp_path):
    with speaking("th"):
        (tmp_path / "plan.xlsx").write_bytes(route_workbook(working_day()))
    assert is_our_plan(tmp_path / "plan.xlsx")


def test_the_template_advises_in_thai_and_reads_as_the_english_one(tmp_path):
    with speaking("th"):
        (tmp_path / "th.xlsx").write_bytes(content := template_workbook())
    (tmp_path / "en.xlsx").write_bytes(template_workbook())
    (advice, *tables), (_, *english) = workbook(content), workbook(template_workbook())
    assert all(THAI.search(line) for (line,) in advice.values if line)
    assert [(t.title, [*t.values]) for t in tables] == [(t.title, [*t.values]) for t in english]
    assert read_network(tmp_path / "th.xlsx").orders == read_network(tmp_path / "en.xlsx").orders


def test_a_reopened_plan_gives_the_reasons_that_it_gave_before(monkeypatch):
    result = explained(working_day())
    with monkeypatch.context() as patch:
        patch.setattr(retelling, "plan_of", None)  # English works nothing out
        reopened = open_comparison(save_comparison(result))
        assert result_json(reopened) == result_json(result)
    with speaking("th"):
        assert result_json(reopened) == result_json(result)
        said = retold(reopened.coordinated.unserved[0].reason)
    assert THAI.search(said)
    assert retold(said) == result.coordinated.unserved[0].reason


def test_a_saved_note_is_translated_sentence_by_sentence_and_never_guessed():
    estimate = tr(ESTIMATE, detour=1.35, speed=22.5)
    gaps = tr("For {count:,} of the {total:,} places, travel is an estimate.", count=2, total=1500)
    note = joined(estimate, "Ask {Noi} first.", gaps)
    with speaking("th"):
        assert retold(retelling.note(str(note))) == retold(note) != note
        assert retold(retelling.note("For most of the 9 places, travel is an estimate.")).isascii()
