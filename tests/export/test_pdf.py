import io
import re
from dataclasses import replace
from itertools import combinations
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pypdf
import pypdfium2
import pytest
import zxingcpp

from msvrp.export import pdf
from msvrp.export.pdf.layout import pages_of
from msvrp.export.pdf.lettering import wrap
from msvrp.export.pdf.navigation import navigation_links
from msvrp.export.table import Heading, Sheet
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from tests.export.plans import numbered, pages, placed, timed
from tests.networks import small_network


def one_route(stops):
    orders = [Order("S", f"C{number:03}", 1) for number in range(stops)]
    return timed(placed(small_network(orders)), orders)


def rendered(content, dots_per_inch):
    for page in pypdfium2.PdfDocument(content):
        yield page.render(dots_per_inch / 72, grayscale=True).to_numpy().squeeze().copy()


@pytest.mark.parametrize("stops", [1, 9, 41])
def test_the_printed_codes_scan_and_lead_through_every_stop_three_waypoints_at_a_time(stops):
    result, visited = one_route(stops), []
    links = list(navigation_links(result.network, result.coordinated.routes[0]).values())
    for link in links:
        query = parse_qs(urlsplit(link).query)
        waypoints = query["waypoints"][0].split("|") if "waypoints" in query else []
        assert len(waypoints) <= 3
        visited += [*waypoints, *query["destination"]]
    assert visited == [f"{13.7 + stop / 100:.5f},100.50000" for stop in range(stops)]
    images = rendered(pdf.route_pdf(result), 200)
    assert {code.text for image in images for code in zxingcpp.read_barcodes(image)} == set(links)


@pytest.mark.parametrize("stops", [9, 21])
def test_a_code_has_four_blank_modules_around_it(stops):
    images = rendered(pdf.route_pdf(one_route(stops)), 400)
    found = [(image, code) for image in images for code in zxingcpp.read_barcodes(image)]
    assert len(found) == (stops + 3) // 4
    for image, code in found:
        first, last = code.position.top_left, code.position.bottom_right
        module = (last.x - first.x) / (17 + 4 * int(code.extra["Version"]))
        image = image.copy()
        image[first.y - 2 : last.y + 3, first.x - 2 : last.x + 3] = 255
        zone = int(4 * module) - 2
        assert image[first.y - zone : last.y + zone, first.x - zone : last.x + zone].min() == 255


def test_a_repeat_visit_is_no_waypoint():
    orders = [Order("S", "C", 1), Order("S", "C", 1, visit=2)]
    result = timed(placed(small_network(orders)), orders)
    ((caption, link),) = navigation_links(result.network, result.coordinated.routes[0]).items()
    assert (caption, "waypoints" in link) == ("Navigate: stops 1–2", False)


def test_a_long_route_runs_on_with_its_heading_and_loses_no_stop():
    texts = pages(pdf.route_pdf(one_route(80), loading_lists=False))
    assert re.findall(r"C\d{3}", " ".join(texts)) == [f"C{number:03}" for number in range(80)]
    for number, text in enumerate(texts, 1):
        assert all(each in text for each in ("truck T1", "Signature", f"{number} of {len(texts)}"))


def test_typst_gets_a_large_plan_in_small_portions_which_join_in_order(monkeypatch):
    orders = [Order("S", "C", 1, visit=visit) for visit in range(1, 251)]
    result = timed(placed(small_network(orders)), *([order] for order in orders))
    portions, compile_pages = [], pdf._compile
    monkeypatch.setattr(pdf, "_compile", lambda p: portions.append(len(p)) or compile_pages(p))
    content = pdf.route_pdf(result, loading_lists=False)
    assert sorted(portions) == [50, 100, 100]
    assert [text.splitlines()[0] for text in pages(content)] == [
        f"S: truck T{number}" for number in range(1, 251)
    ]
    (link,) = pypdf.PdfReader(io.BytesIO(content)).pages[-1].annotations
    assert link.get_object()["/A"]["/URI"].endswith("destination=13.70000,100.50000")


def test_no_text_runs_into_other_text_or_off_the_page():
    notes = [
        "W" * 150,
        "กรุณาโทรหาผู้รับก่อนถึงสิบห้านาทีแล้วเข้าทางประตูหลัง" * 3,
        "Позвоните заранее\n\nЖДИТЕ У ШЛАГБАУМА " * 4,
        "word " * 3000,
    ]
    orders = [
        numbered("S", f"{n} {note[:90]}", 1e6, "M" * 40, notes=note, opens=1500, phone="0" * 30)
        for n, note in enumerate(notes)
    ]
    network = small_network(orders, [TruckType("S", 1e9)])
    network = replace(placed(network), travel_note="An estimate. " * 30, weekday="Monday")
    for export in (pdf.route_pdf, pdf.dock_pdf):
        for page in pypdfium2.PdfDocument(export(timed(network, orders))):
            runs = page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_TEXT])
            boxes = np.array([run.get_bounds() for run in runs])
            assert (boxes[:, :2].min(axis=0) > (30, 15)).all()
            assert (boxes[:, 2:].max(axis=0) < (812, 566)).all()
            wide = [box for box in boxes if box[2] - box[0] > 12]  # marks sit on their letters
            for a, b in combinations(wide, 2):
                assert (np.minimum(a[2:], b[2:]) - np.maximum(a[:2], b[:2])).min() < 4


def test_a_house_number_in_a_spaceless_address_stays_whole():
    assert wrap("旧宫镇小红门路39号", 7.7) == ["旧宫镇小红门路", "39号"]
    assert "".join(wrap("1234567890" * 3, 4)) == "1234567890" * 3


def test_a_line_parts_a_figure_from_a_text_that_begins_with_one():
    headings = Heading("Load", "whole"), Heading("Orders"), Heading("km", "whole"), Heading("Notes")
    (page,) = pages_of(Sheet("", headings, [[88, "6", 2, "Side gate"]]))
    assert [column["is_ruled"] for column in page["columns"]] == [False, True, False, False]


def test_a_customer_known_by_its_address_is_not_given_it_twice():
    orders = [Order("S", "3 Main St", 1)]
    network = small_network(orders)
    network = replace(network, customers=(replace(network.customers[0], address="3 Main St"),))
    assert pages(pdf.route_pdf(timed(network, orders)))[0].count("3 Main St") == 1
