"""Read clock times and spans of time, as people write them."""

import re

from msvrp.language import marked
from msvrp.model.clock import MINUTES_PER_DAY
from msvrp.tables.cells import vocabulary
from msvrp.tables.cells.dates import date_in, weekday_called
from msvrp.tables.cells.values import CellError, minutes, plain
from msvrp.tables.files.grid import Cell

Span = tuple[float | None, float | None]

NOT_ONE_SPAN = (
    marked('{subject} is "{cell}", which is not one span of time.'),
    marked("Write it like 08:00-12:00."),
)
_NOON = 12 * 60
COUNTS_FROM_START = re.compile(
    r"(?:from|after|since|desde|ab|หลัง|นับจาก)[ _]*(?:the[ _])?"
    r"(?:(?:shift|start|departure|route|of|the|inicio|beginn|เริ่มงาน|เริ่ม|ออกรถ)[ _]*)+(?![a-z])"
    r"|elapsed|offset|relative"
)
BARE_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_CLOCK = re.compile(r"(\d{1,2})(?:[:.h]([0-5]\d)(?:[:.]([0-5]\d)(?:[.,]\d+)?)?)?")
_SUFFIX = re.compile(
    r" ?(?:([ap])\.? ?m?\.?|น\.?|นาฬิกา|uhr|uur|hrs?\.?|hours|hs|horas|h|ч\.?|wib|o'clock)$"
)
_NEXT_DAY = re.compile(r" ?\(?\+(\d)(?: ?d| days?)?\)?$")
_ZONE = re.compile(
    r"(\d:\d\d)(?:\.\d+)?(?: ?(?:z\b|(?:utc|gmt)(?:[-+][\d:]+)?|\+\d\d:?\d\d)"
    r"|(?:(?<=:\d\d:\d\d)|(?<=t\d\d:\d\d)|(?<=\.\d{3}))-\d\d:?\d\d(?![:\d]))"
)
_UTC = re.compile(r"\d(?: ?z| ?utc| ?gmt|\+00:?00)(?:$|[ /])")
_SPOKEN = tuple(
    (re.compile(pattern), clock)
    for pattern, clock in (
        (r"เที่ยงคืน|midnight", "24:00"),
        (r"เที่ยง(?:วัน|ตรง)?|(?:12 ?)?\b(?:noon|midday)", "12:00"),
        (r"บ่ายโมง", "บ่าย 1"),
        (r"(\d+) ?(โมง(?:เช้า|เย็น)?|ทุ่ม)? ?ครึ่ง", r"\1:30 \2"),
        (r"(\d+) ?[时時点시](?: ?半| ?반)", r"\1:30"),
        (r"(\d+) ?[时時点시] ?(\d\d) ?[分분]?", r"\1:\2"),
        (r"(\d+) ?[时時点시]", r"\1"),
        (r"(?:บ่าย|下午|晚上|午後|오후) ?(\d[\d:.]*)(?: ?โมง)?", r"\1 pm"),
        (r"(?:ตี|上午|早上|午前|오전) ?(\d[\d:.]*)", r"\1 am"),
        (r"(\d[\d:.]*) ?โมงเย็น|(?<![\d:.])([2-6](?::30)?) ?โมง(?!เช้า)", r"\1\2 pm"),
        (r"(\d[\d:.]*) ?โมง(?:เช้า)?", r"\1 am"),
    )
)
_BEFORE, _AFTER, _LEAD_IN, _BETWEEN, _BEFORE_IT, _AFTER_IT = map(
    vocabulary.pattern_of, ("before", "after", "lead_in", "between", "before_it", "after_it")
)
_DATE_WITH_YEAR = re.compile(r"\d{4}|\d/\d+/\d|\d[-.]\d+[-.]\d+ \d|\d-[a-z]+-\d")


def is_utc(cell: Cell) -> bool:
    return bool(_UTC.search(plain(cell)))


def _undated(text: str) -> str:
    """Without dates and zones. A time is taken as it is written, in its own zone."""
    text = _ZONE.sub(r"\1", text)
    while _DATE_WITH_YEAR.search(text) and not is_span_of_numbers(text):
        if not (written := date_in(text)):
            break
        text = re.sub(r" t(?=\d)", " ", written.rest).strip(" ,")
        first, _, rest = text.replace(",", " ").partition(" ")
        text = rest if first.isalpha() and weekday_called(first) else text
    return " ".join(text.split())


def _in_figures(text: str) -> str:
    if not text.isascii() or "noon" in text or "mid" in text:
        for pattern, clock in _SPOKEN:
            text = pattern.sub(clock, text)
        text = re.sub(r"([1-5])(:30)? ?ทุ่ม", lambda m: f"{int(m[1]) + 18}{m[2] or ':00'}", text)
    return text.strip()


def moment(cell: Cell, unit: str = "", closing: bool = False) -> float | None:
    """An opening or a closing time; None where the cell sets none, as with `EOD` or a bare date."""
    text = _undated(plain(cell))
    if not text or vocabulary.is_word("no_limit", text):
        return None
    return clock(re.sub(f"^{_BEFORE if closing else _AFTER} ?", "", text), unit)


def clock(cell: Cell, unit: str = "") -> float:
    """Return minutes after midnight. A bare number counts in `unit`, if the column has one."""
    text = _in_figures(_undated(plain(cell).lstrip("'")))
    if next_day := _NEXT_DAY.search(text):
        return clock(text[: next_day.start()], unit) + MINUTES_PER_DAY * int(next_day[1])
    if BARE_NUMBER.fullmatch(text):
        if unit and not (unit == "hours" and re.fullmatch(r"\d{3,4}", text)):
            return minutes(text.replace(",", "."), unit, lambda: ".")
        return _bare_clock(text.replace(",", "."), is_clock=False)
    suffix = _SUFFIX.search(text)
    body = text[: suffix.start()] if suffix else text
    found = _CLOCK.fullmatch(re.sub(r"^(\d{1,2})(\d\d)$", r"\1:\2", body))
    half_day = suffix[1] if suffix else None
    if not found or (half_day and int(found[1]) > 12 and not (found[2] and half_day == "p")):
        raise CellError(
            marked('{subject} is "{cell}", which is not a clock time.'),
            marked("Write it like 08:30."),
        )
    hour = int(found[1]) % 12 + 12 * (half_day == "p") if half_day else int(found[1])
    return 60 * hour + int(found[2] or 0) + int(found[3] or 0) / 60


def bare_clock(text: str) -> float:
    """The same for a number that the planner has said is a clock time, so that 540 is 05:40."""
    return _bare_clock(text.replace(",", "."), is_clock=True)


def _bare_clock(text: str, is_clock: bool) -> float:
    """Read `8`, `0830`, `8.30` or Excel's fraction of a day, unless it could mean two things."""
    whole, _, decimals = text.partition(".")
    value = float(text)
    if value < 2 and (len(decimals) > 2 or (whole == "0" and decimals.strip("0"))):
        return round(value * MINUTES_PER_DAY * 60) / 60
    is_decimal = decimals in ("5", "25") and not is_clock
    if len(whole) <= 2 and value <= 48 and len(decimals) <= 2 and not is_decimal:
        if (minute := int(decimals.ljust(2, "0"))) < 60:
            return 60 * int(whole) + minute
    elif len(whole) in (3, 4) and value.is_integer():
        hour, minute = divmod(int(value), 100)
        counts_minutes = whole[0] != "0" and value <= MINUTES_PER_DAY and value % 30 == 0
        if minute < 60 and hour <= 48 and (is_clock or not (counts_minutes and minute % 15)):
            return 60 * hour + minute
    elif re.fullmatch(r"[0-2]\d[0-5]\d00", text) or (is_clock and len(text) == 5):  # 083000
        return _bare_clock(whole[:-2].zfill(4), is_clock=True)
    raise CellError(
        marked('{subject} is "{cell}", which is not clear as a clock time.'),
        marked(
            "Write it like 08:30, "
            "or put (hours) or (minutes) in the header if it counts from midnight."
        ),
    )


def sides_of(cell: Cell) -> tuple[str, str]:
    """The two ends of a span as written; "" where it is open."""
    text = _undated(plain(cell).strip("()[] "))
    if vocabulary.is_word("no_limit", re.sub(f"^{_LEAD_IN} ?", "", text)):
        return "", ""
    if vocabulary.is_word("morning", text) or vocabulary.is_word("afternoon", text):
        return ("", "12:00") if vocabulary.is_word("morning", text) else ("12:00", "")
    text = re.sub(f"^{_BEFORE} ?(.*)|(.*?) ?{_BEFORE_IT}$", r"-\1\2", _in_figures(text))
    sides = re.split(_BETWEEN, re.sub(f"^{_LEAD_IN} ?", "", text))
    if len(sides) == 1:
        opening = re.fullmatch(f"{_AFTER} ?(.*)|(.*?) ?{_AFTER_IT}", text)
        sides = [opening[1] or opening[2] or "", ""] if opening else re.split(r"[,;]| ?/ ?", text)
    if len(sides) != 2:
        raise CellError(*NOT_ONE_SPAN)
    first, last = (side.strip() for side in sides)
    return first, "" if vocabulary.is_word("no_limit", last) else last


def span(cell: Cell) -> Span:
    """Read `08:00-12:00`, `1-3 pm`, `9 to 5`, or one side, as in `before 10`."""
    first, last = sides_of(cell)
    opens, closes = (clock(side) if side else None for side in (first, last))
    if opens is None or closes is None:
        is_afternoon = re.fullmatch(r"[1-5]", first or last)
        return (
            (opens and opens + _NOON, closes and closes + _NOON)
            if is_afternoon
            else (opens, closes)
        )
    return _in_daytime(first, last, opens, closes)


def _in_daytime(first: str, last: str, opens: float, closes: float) -> Span:
    """Add the `pm` that was written once, or that went without saying."""
    loose = r"(?:[1-9]|1[0-2])(?:[:.][0-5]\d)?"
    if re.fullmatch(loose, first) and (half := _SUFFIX.search(last)) and half[1]:
        # Of the two readings, the one that makes the shorter span.
        readings = opens % _NOON, opens % _NOON + _NOON
        return min(readings, key=lambda each: (closes - each - 1) % MINUTES_PER_DAY), closes
    if re.fullmatch(r"[1-5]", first) and re.fullmatch(r"[2-6]", last) and opens < closes:
        return opens + _NOON, closes + _NOON
    if re.fullmatch(loose, last) and closes <= opens < closes + _NOON and opens < _NOON + 6 * 60:
        return opens, closes + _NOON
    return opens, closes


def is_span_of_numbers(text: str) -> bool:
    """Whether text that has the look of a date, such as `08.00-12.00`, is a span of time."""
    return bool(re.fullmatch(r"[\d.]+ ?- ?[\d.]+", text))
