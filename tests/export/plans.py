"""Plans with every detail that a hand-out can show, and ways to read the hand-outs."""

import csv
import datetime
import io
import re
from dataclasses import replace

import openpyxl
import pypdf
import pypdfium2

from msvrp.export.table import shown_column
from msvrp.model.network import Point
from msvrp.model.orders import Line, Order
from msvrp.model.plan import Plan, Unserved
from msvrp.model.settings import Settings
from msvrp.model.trucks import Itinerary, Truck, TruckType
from msvrp.planning.comparison import Comparison
from msvrp.rules.schedule import first_come_first_served
from tests.networks import small_network

THAI = re.compile("[ก-๛]")
MANY_NUMBERS = [f"SO-2026-{number:05}" for number in range(200)]


def numbered(supplier, customer, quantity, *ids, **details):
    lines = tuple(Line(quantity / len(ids), id=each) for each in ids)
    return Order(supplier, customer, quantity, lines=lines, **details)


def timed(network, *routes, unserved=(), reloads=()):
    """Each route, a list of orders, goes on a truck of its own. Both plans are the same."""
    itineraries = [
        Itinerary(
            Truck(f"T{number}", network.fleet_of[orders[0].supplier][0]), tuple(orders), reloads
        )
        for number, orders in enumerate(routes, 1)
    ]
    settings = Settings(baseline="cost", threads=1)
    left_out = tuple(Unserved(order, "It fits no truck.", "Split it.") for order in unserved)
    plan = Plan(first_come_first_served(network, itineraries, settings), left_out)
    return Comparison(network, settings, plan, plan)


def placed(network):
    customers = (
        replace(customer, location=Point(13.7 + index / 100, 100.5))
        for index, customer in enumerate(network.customers)
    )
    return replace(network, customers=tuple(customers))


def detailed_comparison():
    """T1 calls twice at Hotel, and at Mall with 200 orders. T2 to T4 share one heavy line."""
    noi = {"contact": "Khun Noi", "phone": "0812345678"}
    first = numbered("ICE", "Hotel", 100, "A1", "A2", volume=1.25, closes=540, **noi)
    many = numbered("ICE", "Mall", 400, *MANY_NUMBERS, volume=2, phone="+66 2 123 4567")
    again = numbered("ICE", "Hotel", 50, "A3", visit=2, opens=780, **noi)
    parts = [
        numbered("ICE", "Works", load, "B7", visit=part, part=part, parts=3)
        for part, load in enumerate((1000, 1000, 300), 1)
    ]
    heavy = numbered("VEG", "Mall", 5000, "V9", volume=30, contact="Lek")
    trucks = [TruckType("ICE", volume=8), TruckType("VEG")]
    network = replace(
        placed(small_network([first, many, again, *parts, heavy], trucks)),
        date=datetime.date(2026, 3, 17),
        weekday="Tuesday",
        load_unit="kg",
        volume_unit="m³",
        currency="THB",
    )
    return timed(network, [first, many, again], *([part] for part in parts), unserved=[heavy])


def read(sheet, *titles):
    """The rows of these columns, as they are printed."""
    columns = {
        heading.title: shown_column([row[index] for row in sheet.rows], heading.style)
        for index, heading in enumerate(sheet.headings)
    }
    return list(zip(*(columns[title] for title in titles), strict=True))


def workbook(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def pages(content):
    return [page.extract_text() for page in pypdf.PdfReader(io.BytesIO(content)).pages]


def printed(content):
    """Like `pages`, for Thai. PDFium takes a raised mark for a new line, and may repeat a syllable
    that has two marks, such as the second of ใบขึ้นของ."""
    texts = (page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(content))
    return [re.sub(f"(?<={THAI.pattern})\r\n(?={THAI.pattern})", "", text) for text in texts]


def csv_rows(content, **dialect):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""), **dialect))
