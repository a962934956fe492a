"""The coordinated plan as CSV that Excel opens with Thai intact.

Programs read it, so its own words are English whatever language is spoken.
"""

import re

from msvrp.export.stop_list import stop_list
from msvrp.export.table import Style, Value
from msvrp.language import speaking
from msvrp.language.choice import ENGLISH
from msvrp.model.clock import clock_time
from msvrp.planning.comparison import Comparison

# A spreadsheet splits a line at the separator of its own country, which may not be the comma.
_NEEDS_QUOTES = re.compile(r'[,;\t\r\n"]')
# One that expects semicolons sees no quote at the start of its cell, and so splits inside ours.
_INNER_FORMULA = re.compile(r'(?<=[;\t\r\n])(?="*[=+\-@])')


@speaking(ENGLISH)
def stops_csv(comparison: Comparison, supplier: str | None = None) -> bytes:
    plan = comparison.coordinated
    sheet = stop_list(comparison.network, plan.routes_of(supplier) if supplier else plan.routes)
    styles: list[Style] = [heading.style for heading in sheet.headings]
    lines = [
        ",".join(heading.title for heading in sheet.headings),
        *(",".join(map(_cell, row, styles)) for row in sheet.rows),
    ]
    # Without the byte order mark, Excel assumes a code page.
    return "".join(f"{line}\r\n" for line in lines).encode("utf-8-sig")


def _cell(value: Value, style: Style) -> str:
    if value is None:
        return ""
    if not isinstance(value, str):
        return clock_time(value) if style == "clock" else f"{value:.3f}".rstrip("0").rstrip(".")
    # CSV has no cell types. An apostrophe or a space keeps a spreadsheet from running a name as a
    # formula, and the reader passes over both when it matches ids.
    text = f"'{value}" if value.startswith(("=", "+", "-", "@", "\t", "\r")) else value
    text = _INNER_FORMULA.sub(" ", text)
    return '"{}"'.format(text.replace('"', '""')) if _NEEDS_QUOTES.search(text) else text
