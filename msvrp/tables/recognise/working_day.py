"""Settle the columns for a working day's rules. One that only sounds like a rule is asked about."""

import math
import re
from collections.abc import Mapping
from statistics import median

from msvrp.language import tr
from msvrp.tables.cells import marks, values, vocabulary
from msvrp.tables.cells.lists import Spellings
from msvrp.tables.questions import Interview
from msvrp.tables.recognise import contents
from msvrp.tables.recognise.day_fields import is_clean
from msvrp.tables.recognise.second_periods import with_second_period
from msvrp.tables.recognise.table import Column, Table
from msvrp.tables.wording import composed, unit_name

_NO = "none"
_MOST_LIKELY = {
    "trips": 12,
    "max_km": 3000,
    "max_minutes": 2880,
    "load_minutes": 240,
    "break_minutes": 240,
}
_SMALL_UNITS = {"duration": "seconds", "distance": "metres"}
_MOST_LIKELY_HOURS = {"max_minutes": 24, "load_minutes": 2, "break_minutes": 2}
_MOST_LIKELY_RANKS = 10
_FLEETS = ("suppliers", "trucks")


def settle(tables: list[Table], ask: Interview) -> list[Table]:
    settled = []
    for table in tables:
        for field in (field for field in table.by_field if _is_for_the_day(table, field)):
            column = table.by_field[field]
            if column.index not in table.correction.fields:
                table = _Doubt(table, column, tables, ask).as_field()
            if table.has(field) and not table.by_field[field].unit:
                table = _Doubt(table, table.by_field[field], tables, ask).with_unit()
        settled.append(with_second_period(table, ask) if table.columns else table)
    return settled


def _is_for_the_day(table: Table, field: str) -> bool:
    return field == "factor" or field in vocabulary.day_fields(table.kind)


class _Doubt:
    """About one column. Each method returns the table as it should be."""

    def __init__(self, table: Table, column: Column, tables: list[Table], ask: Interview) -> None:
        self._table, self._column, self._tables, self._ask = table, column, tables, ask
        self._field, self._header = column.field, " ".join(column.header.split())
        self._cells = [cell for cell in table.sample(column) if not values.is_blank(cell)]
        self._numbers = [n for cell in self._cells if (n := contents.number_in(cell)) is not None]
        self._is_clean = is_clean(column.field, column.header)
        self._is_listed = (
            vocabulary.header_rank(table.kind, column.field, column.header) is not None
        )

    def as_field(self) -> Table:
        field = self._field
        if field == "priority":
            return self._as_priority()
        if self._is_clean or not self._cells or field == "factor":
            return self._table
        if field == "docks" and not any(table.has("load_minutes") for table in self._tables):
            return self._unused()  # which makes a depot's docks of no account
        if field in ("needs", *vocabulary.tick_fields()) and self._table.kind not in _FLEETS:
            return self._as_need()
        if field in ("collect", "ready"):
            return self._as_returns() if field == "collect" else self._as_ready()
        is_odd = not self._column.unit and self._typical() > _MOST_LIKELY.get(field, math.inf)
        is_sure = self._is_listed and not is_odd and not self._may_be_storage()
        return self._table if is_sure or self._confirmed() else self._unused()

    def with_unit(self) -> Table:
        if not self._cells:
            return self._table
        find = {"priority": self._direction, "factor": self._sense}.get(self._field, self._scale)
        return self._table.with_unit(self._column, unit) if (unit := find()) else self._table

    def _unused(self) -> Table:
        return self._table.with_fields({self._column.index: ""})

    def _typical(self) -> float:
        return median([number for number in self._numbers if number] or [0])

    def _choose(
        self, topic: str, text: str, choices: Mapping[str, str], likeliest: str = "", **how: bool
    ) -> str:
        subject = self._table.grid.subject(self._table.header_row, self._column.index)
        topic = topic.replace("_", "-")
        return self._ask.choose(topic, subject, text, choices, likeliest=likeliest, **how)

    def _confirmed(self, likeliest: str = "") -> bool:
        rule = composed(_label_within_a_sentence, self._field)
        text = tr('Is "{header}" a rule for the plan?', header=self._header)
        choices = {"yes": tr("Yes: {rule}", rule=rule), _NO: tr("No")}
        return self._choose(self._field, text, choices, likeliest) == "yes"

    def _may_be_storage(self) -> bool:
        return self._field == "max_capacity" and not self._column.meaning.has("truck")

    def _as_need(self) -> Table:
        """What no truck has may be a mere description of the goods."""
        spellings = Spellings()
        spellings.unite()
        features = set[str]().union(
            *(
                _names_in(table, column, spellings)
                for table in self._tables
                if table.kind in _FLEETS or (table.kind == "sites" and table.has("capacity"))
                for column in table.by_field.values()
                if column.field in ("features", *vocabulary.tick_fields())
            )
        )
        needs = _names_in(self._table, self._column, spellings)
        if not needs or needs & features:
            return self._table
        if features:
            return self._table if self._confirmed(likeliest=_NO) else self._unused()
        self._ask.log.warn(
            self._table.grid.place(self._table.header_row, self._column.index),
            tr(
                '"{header}" may say what a truck needs, but no truck has any features.',
                header=self._header,
            ),
            tr("To keep to it, add a column headed features to the trucks."),
        )
        return self._unused()

    def _as_returns(self) -> Table:
        """`Returns` may count crates, or be money, or the record of another day."""
        table, load = self._table, self._table.by_field.get("quantity")
        loads = [contents.number_in(cell) or 0 for cell in table.sample(load)] if load else []
        has_unit = self._column.unit or not all(map(_is_bare, self._cells))
        is_like_a_load = self._typical() <= 3 * max(loads, default=0)
        is_plain = vocabulary.squash(self._header) == "collect" and is_like_a_load
        if not any(self._numbers) or is_plain or (self._is_listed and has_unit):
            return table
        choices = {"load": tr("Yes") if has_unit else tr("Yes, measured as the load is")}
        if load and vocabulary.unit_family(load.unit) in ("weight", "volume") and not has_unit:
            choices = {
                "load": tr("Yes, in {unit}", unit=unit_name(load.unit)),
                "pieces": tr("Yes, counted in pieces"),
            }
        answer = self._choose(
            "collect",
            tr('Is "{header}" a load that the truck takes back?', header=self._header),
            choices | {_NO: tr("No: it is money, or something else")},
            "" if is_like_a_load or has_unit else _NO,
        )
        if answer == "pieces":
            return table.with_unit(self._column, answer)
        return self._unused() if answer == _NO else table

    def _as_ready(self) -> Table:
        """Beside `Due`, `Ready` is the first half of a window."""
        table = self._table
        closes = table.by_field.get("closes")
        is_due = closes and vocabulary.squash(closes.header) != "closes"
        lacks_opening = is_due and not table.has("opens", "window")
        is_bare = not self._column.meaning.has("product", "depot", "pickup", "order")
        if self._is_listed and not (lacks_opening and is_bare):
            return table
        choices = {"opens": tr("When the customer is ready to receive")} if lacks_opening else {}
        choices |= {
            "ready": tr("When the goods can be loaded"),
            _NO: tr("Nothing that binds the plan"),
        }
        text = tr('What does "{header}" say?', header=self._header)
        answer = self._choose("ready", text, choices, "" if is_bare else "ready")
        return table.with_fields({self._column.index: "" if answer == _NO else answer})

    def _as_priority(self) -> Table:
        if self._cells and contents.share(self._cells, marks.rank) < 0.5:
            text = tr(
                '"{header}" holds words such as "{cell}", which have no order. '
                "Write numbers from 1, the highest, or do without priorities?",
                header=self._header,
                cell=self._cells[0],
            )
            self._choose("priority-words", text, {_NO: tr("Do without")})
            return self._unused()
        has_numbers = any(self._ranks())
        return (
            self._table if self._is_listed or has_numbers or self._confirmed() else self._unused()
        )

    def _ranks(self) -> list[float]:
        """All of the column's numbers."""
        ranks = marks.ranks_among(self._table.cells(self._column.index))
        return sorted({rank.number for rank in ranks if not rank.word})

    def _direction(self) -> str:
        """Ranks count from 1. Scores, in which more is more, start anywhere."""
        if not (numbers := self._ranks()):
            return ""
        are_ranks = numbers[0] >= 1 and all(number.is_integer() for number in numbers)
        says = re.search(r"(\d+) ?(?:=|is|:)? ?(high|low|สูง|ต่ำ)", self._header.casefold())
        if says:
            is_first = (int(says[1]) <= 1) == (says[2] in ("high", "สูง"))
            return marks.LOWEST_FIRST if is_first else marks.HIGHEST_FIRST
        is_usual = self._is_listed and numbers[-1] <= _MOST_LIKELY_RANKS
        if are_ranks and (self._is_clean or (is_usual and not all(map(_is_bare, self._cells)))):
            return ""
        if len(numbers) < 2 and not self._is_clean:
            return marks.LOWEST_FIRST
        if len(numbers) < 2:
            return ""
        ends = {"highest": numbers[-1], "lowest": numbers[0]}
        answer = self._choose(
            "priority",
            tr(
                '"{header}" runs from {lowest:g} to {highest:g}. '
                "Which orders go first, if not all can be served?",
                header=self._header,
                **ends,
            ),
            {end: tr("Those with {number:g}", number=number) for end, number in ends.items()},
            "lowest" if are_ranks and is_usual else "highest",
            assume=are_ranks and is_usual,
        )
        return marks.HIGHEST_FIRST if answer == "highest" else marks.LOWEST_FIRST

    def _scale(self) -> str:
        """Nobody works for ten minutes a day, or drives 150,000 km."""
        figures = [contents.number_in(cell) or 0 for cell in self._cells if _is_bare(cell)]
        largest, measure = max(figures, default=0), vocabulary.measure_of(self._field)
        if measure in _SMALL_UNITS and largest > _MOST_LIKELY.get(self._field, math.inf):
            unit = _SMALL_UNITS[measure]
        elif 0 < largest <= _MOST_LIKELY_HOURS.get(self._field, 0):
            unit = "hours"
        else:
            return ""
        if unit == "hours" and "ชั่วโมง" in self._header:
            return unit
        text = tr(
            '"{header}" is at most {largest:,.10g}. In which unit?',
            header=self._header,
            largest=largest,
        )
        units = {each: unit_name(each) for each in (unit, vocabulary.unit_names(measure)[0])}
        return self._choose(f"{self._field}-unit", text, units, assume=True)

    def _sense(self) -> str:
        meaning, texts = self._column.meaning, [values.plain(cell) for cell in self._cells]
        figures = [contents.number_in(text.strip("+-%x× ")) or 0 for text in texts]
        is_percent = vocabulary.is_percent(self._header) or any("%" in text for text in texts)
        is_signed = all(t[0] in "+-" for t, figure in zip(texts, figures, strict=True) if figure)
        if meaning.has("speed"):
            likeliest = "speed"
        elif is_percent and (meaning.has("delay") or is_signed):
            return marks.EXTRA
        elif self._is_clean or (self._is_listed and not (is_percent and min(figures) < 100)):
            return marks.TIMES
        else:
            likeliest = "extra" if min(figures) < (100 if is_percent else 1) else "times"
        choices = {
            "times": tr("How many times as long driving takes: 1.5 or 150%"),
            "extra": tr("How much longer driving takes: 0.5 or 50%"),
            "speed": tr("The share of the usual speed: 0.5 or 50% takes twice as long"),
        }
        answer = self._choose(
            "traffic", tr('What does "{header}" give?', header=self._header), choices, likeliest
        )
        return {"times": marks.TIMES, "extra": marks.EXTRA, "speed": marks.SPEED}[answer]


def _label_within_a_sentence(field: str) -> str:
    label = vocabulary.label(field)
    return label[0].lower() + label[1:]


def _names_in(table: Table, column: Column, spellings: Spellings) -> set[str]:
    cells = set(table.cells(column.index))
    if vocabulary.holds(column.field) == "tick":
        return {spellings.of(column.field)} if contents.share(list(cells), marks.tick) else set()
    names = {name for cell in cells for name in spellings.names_in(cell)}
    return {name for name in names if not vocabulary.is_word("no_need", name)}


def _is_bare(cell: values.Cell) -> bool:
    return not re.search(r"[^\d.,' ]", values.plain(cell))
