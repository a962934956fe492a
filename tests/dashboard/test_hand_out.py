import datetime
from dataclasses import replace

from playwright.sync_api import expect

from msvrp import open_comparison
from msvrp.tables.files.grid import File
from msvrp_dashboard.edits.edits import Edits
from msvrp_dashboard.hand_out.state import HandOut
from msvrp_dashboard.inputs import Inputs
from tests.dashboard.hand_outs import (
    choose_sheets_language,
    date_sheets,
    open_hand_outs,
    print_dated_sheets,
    route_sheets,
)
from tests.dashboard.pages import download, look_up, settle
from tests.export.plans import detailed_comparison
from tests.networks import report_comparison

DAY = datetime.date(2026, 3, 17)
THAI_DAY = "วันอังคารที่ 17 มีนาคม พ.ศ. 2569"


def test_a_thai_planner_dates_the_sheets_and_prints_them(reopen):
    page = reopen(report_comparison(), locale="th-TH")
    open_hand_outs(page)
    name, blank = route_sheets(page)
    assert (name, "วันที่ ___" in blank[0]) == ("route-sheets.pdf", True)

    date_sheets(page, DAY.replace(year=2569))
    expect(page.locator(".lead")).to_contain_text(THAI_DAY)
    name, pages = route_sheets(page)
    assert name == "route-sheets-2026-03-17.pdf"
    assert [THAI_DAY in text for text in pages] == [True] * 12
    assert ["ลายเซ็นผู้รับ" in text for text in pages] == [True] * 6 + [False] * 6
    assert "ความจุของรถ 1,000" in pages[6]
    assert open_comparison(download(page, "บันทึกแผน")[1]).network.date == DAY

    page.get_by_text("แนบใบขึ้นของ").click()
    settle(page)
    choose_sheets_language(page, "en")
    page.reload()
    expect(page.locator(".lead")).to_contain_text(THAI_DAY)
    pages = route_sheets(page)[1]
    assert ["Tuesday 17 March 2026" in text for text in pages] == [True] * 6


def test_an_english_page_gives_drivers_thai_sheets_and_warns_of_another_day(reopen):
    page = reopen(detailed_comparison())
    first, *_ = print_dated_sheets(page, DAY.replace(day=18), "th")
    expected = "วันพุธที่ 18 มีนาคม พ.ศ. 2569", "A1; A2", "0812345678", "(กก.)", "บาท"
    assert [words for words in expected if words not in first] == []
    expect(page.get_by_text("This plan was made for Tuesday 17 March 2026")).to_be_visible()
    look_up(page, "Look at a sheet", "ใบขึ้นของ · ICE: รถ T2")
    expect(page.get_by_role("cell", name="ความจุของรถ")).to_be_visible()


def test_a_date_outlasts_an_edit_but_never_passes_to_other_orders():
    network, chosen = report_comparison().network, HandOut()
    inputs = Inputs((File("orders.csv", b"today"),))
    chosen.give_date(DAY, inputs, network)
    edited = replace(inputs, edits=Edits(traffic=())), replace(network, load_unit="kg")
    assert (chosen.dated(*edited).date, chosen.dated(*edited).weekday) == (DAY, "Tuesday")
    assert chosen.dated(Inputs((File("orders.csv", b"tomorrow"),)), network).date is None
    assert chosen.dated(inputs, replace(network, weekday="Friday")).date is None
    chosen.give_date(None, inputs, network)
    assert chosen.dated(inputs, network) is network
