"""The sheets as PDF. Typst shapes Thai and breaks its lines correctly."""

import io
import json
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Any

import fontpkg
import pypdf
import typst

from msvrp.export import sheets
from msvrp.export.pdf.layout import pages_of
from msvrp.export.pdf.lettering import FONTS
from msvrp.export.pdf.navigation import Code, navigation_links
from msvrp.export.table import BOX, Heading, Sheet
from msvrp.language import current, in_present_language, tr
from msvrp.model.network import Network
from msvrp.model.route import Route
from msvrp.planning.comparison import Comparison

ROWS_AT_ONCE = 300
"""Typst holds all that it has drawn in its last ten calls, and ends the process if memory fails."""
_CALLS_AT_ONCE = 2

_Page = dict[str, Any]


def route_pdf(
    comparison: Comparison, supplier: str | None = None, *, loading_lists: bool = True
) -> bytes:
    """A page per truck, the orders that are not served, and a loading list per trip.

    Drivers' and loaders' pages are not mixed, so that either can be printed alone.
    """
    network, plan = comparison.network, comparison.coordinated
    routes = plan.routes_of(supplier) if supplier else plan.routes
    unserved = [each for each in plan.unserved if supplier in (None, each.order.supplier)]
    drivers = (page for route in routes for page in _truck_pages(network, route))
    left_out = [sheets.unserved_sheet(network, unserved)] if unserved else []
    lists = sheets.loading_lists(network, routes) if loading_lists else ()
    return _render(chain(drivers, _pages(left_out), _pages(lists)))


def dock_pdf(comparison: Comparison) -> bytes:
    """A page per customer."""
    return sheets_pdf(sheets.dock_sheets(comparison.network, comparison.coordinated.routes))


def loading_pdf(comparison: Comparison, supplier: str) -> bytes:
    """The depot's loading schedule; nothing where loading takes no time."""
    routes = comparison.coordinated.routes_of(supplier)
    schedules = sheets.loading_sheets(comparison.network, routes)
    return sheets_pdf(schedules) if schedules else b""


def loading_lists_pdf(comparison: Comparison, supplier: str) -> bytes:
    """A page per trip; nothing where the supplier makes none."""
    routes = comparison.coordinated.routes_of(supplier)
    return sheets_pdf(sheets.loading_lists(comparison.network, routes)) if routes else b""


def sheets_pdf(found: Iterable[Sheet]) -> bytes:
    """Each begins on a page of its own."""
    return _render(_pages(found))


def _pages(found: Iterable[Sheet]) -> Iterator[_Page]:
    return (page for sheet in found for page in pages_of(sheet))


def _truck_pages(network: Network, route: Route) -> list[_Page]:
    sheet = sheets.truck_sheet(network, route)
    signature = Heading(tr("Signature"), "signature", 20)
    signed = replace(
        sheet, headings=(*sheet.headings, signature), rows=[[*row, ""] for row in sheet.rows]
    )
    return pages_of(signed, [Code(*link) for link in navigation_links(network, route).items()])


def _render(pages: Iterable[_Page]) -> bytes:
    parts = _compiled(_batches(pages))
    first, second = next(parts), next(parts, None)
    return _merged(chain((first, second), parts)) if second else first


def _batches(pages: Iterable[_Page]) -> Iterator[list[_Page]]:
    batch: list[_Page] = []
    rows = 0
    for page in pages:
        if rows >= ROWS_AT_ONCE:
            yield batch
            batch, rows = [], 0
        batch.append(page)
        rows += len(page["rows"])
    yield batch


def _compiled(batches: Iterable[list[_Page]]) -> Iterator[bytes]:
    """Typst frees the GIL, so the next pages are laid out and the last merged while it draws."""
    with ThreadPoolExecutor(_CALLS_AT_ONCE) as executor:
        waiting = deque[Future[bytes]]()
        for batch in batches:
            waiting.append(executor.submit(in_present_language(_compile), batch))
            if len(waiting) > _CALLS_AT_ONCE:
                yield waiting.popleft().result()
        yield from (future.result() for future in waiting)


def _compile(pages: list[_Page]) -> bytes:
    return typst.compile(
        Path(__file__).with_name("pages.typ"),
        font_paths=_fonts(),
        sys_inputs={
            "pages": json.dumps(pages),
            "title": tr("Delivery sheets"),
            "language": current(),
            "box": BOX,
        },
        pdf_tags=False,  # they triple the time, and these sheets are for printing
    )


@cache
def _fonts() -> typst.Fonts:
    """The system's fonts stay available, for scripts that the bundled ones lack."""
    return typst.Fonts(font_paths=[fontpkg.path(family).parent for family in FONTS])


def _merged(parts: Iterable[bytes]) -> bytes:
    writer, file = pypdf.PdfWriter(), io.BytesIO()
    for part in parts:
        reader = pypdf.PdfReader(io.BytesIO(part))
        writer.pdf_header, writer.metadata = reader.pdf_header, reader.metadata
        for page in reader.pages:
            writer.add_page(page)
    writer.write(file)
    return file.getvalue()
