"""Leave out the lines that are not to be delivered: cancelled, filtered out, or there twice."""

from collections import Counter, defaultdict
from typing import NamedTuple

from msvrp.language import joined, marked, tr
from msvrp.tables.build.orders.rows import OrderRow
from msvrp.tables.cells import values
from msvrp.tables.cells.concepts import meaning_of
from msvrp.tables.cells.ids import loose
from msvrp.tables.problems import some
from msvrp.tables.questions import Interview
from msvrp.tables.recognise.table import Table

_BLANK = marked("(blank)")
_MOST_STATES = 30


def still_open(table: Table, states: list[str], ask: Interview) -> list[bool]:
    """Whether each of these states is to be planned."""
    column = table.by_field.get("status") or table.by_field["closed"]
    counts = Counter(state or _BLANK for state in states)
    verdicts = {state: _verdict(state) for state in counts}
    closed = {state for state, verdict in verdicts.items() if verdict.is_closed}
    is_clear = all(verdict.is_sure for verdict in verdicts.values()) and closed != counts.keys()
    if not closed and (is_clear or len(counts) == 1 or len(counts) > _MOST_STATES):
        return [True] * len(states)
    names = {state: tr(_BLANK) if state == _BLANK else state for state in counts}
    left_out = some([joined(f"{counts[state]:,}", names[state]) for state in sorted(closed)])
    wanted = ask.tick(
        "status",
        table.grid.subject(table.header_row, column.index),
        _which_to_plan(table, left_out),
        {state: joined(names[state], f"({count:,})") for state, count in counts.items()},
        counts.keys() - closed or set(counts),
        assume=is_clear,
    )
    return [(state or _BLANK) in wanted for state in states]


def _which_to_plan(table: Table, left_out: str) -> str:
    if table.kind == "trucks":
        lead = tr("Some trucks seem cancelled or done: {states}.", states=left_out)
        question = tr("Which trucks are to be planned, by their status?")
    else:
        lead = tr("Some lines seem cancelled or done: {states}.", states=left_out)
        question = tr("Which lines are to be planned, by their status?")
    return joined(lead, question) if left_out else question


class _Verdict(NamedTuple):
    is_closed: bool
    is_sure: bool


def _verdict(state: str) -> _Verdict:
    meaning = meaning_of(state)
    if state == _BLANK or meaning.is_only("yes") or meaning.is_only("no"):
        return _Verdict(meaning.is_only("no"), is_sure=True)
    if meaning.has("doubt", "no") or meaning.has("closed") == meaning.has("waiting"):
        return _Verdict(is_closed=False, is_sure=False)
    if meaning.has("waiting"):
        return _Verdict(is_closed=False, is_sure=True)
    # "Picking complete" has a word for done, yet is not.
    is_sure = meaning.is_only("closed", "order", "customer", "id", "delivery", "note")
    return _Verdict(not meaning.has("pickup", "past"), is_sure or "cancel" in state.casefold())


def _state_of(row: OrderRow) -> str:
    """A tick, a date or a reason under `Cancelled` outranks the status."""
    mark = row.text("closed")
    if values.is_blank(mark) or mark == "0" or meaning_of(mark).is_only("no"):
        return row.text("status")
    return row.table.by_field["closed"].header


def by_table(rows: list[OrderRow]) -> dict[Table, list[OrderRow]]:
    found = defaultdict(list)
    for row in rows:
        found[row.table].append(row)
    return found


def by_status(rows: list[OrderRow], ask: Interview) -> list[OrderRow]:
    kept = []
    for table, own in by_table(rows).items():
        if table.has("status", "closed"):
            wanted = still_open(table, list(map(_state_of, own)), ask)
            own = [row for row, is_wanted in zip(own, wanted, strict=True) if is_wanted]
        kept += own
    return kept


def by_visibility(rows: list[OrderRow], ask: Interview) -> list[OrderRow]:
    kept = []
    for table, own in by_table(rows).items():
        hidden = sum(row.row in table.grid.hidden_rows for row in own)
        if hidden:
            answer = ask.choose(
                "hidden",
                table.grid.subject(),
                tr(
                    "{count:,} of its {total:,} order lines are hidden, or filtered out. "
                    "Are those to be delivered?",
                    count=hidden,
                    total=len(own),
                ),
                {"no": tr("No, only the lines that show"), "yes": tr("Yes, all lines")},
                likeliest="yes" if hidden == len(own) else "no",
            )
            own = [row for row in own if answer == "yes" or row.row not in table.grid.hidden_rows]
        kept += own
    return kept


def without_copies(rows: list[OrderRow], ask: Interview) -> list[OrderRow]:
    """An order that is in two tables may be one order, exported twice."""
    tables = by_table(rows)
    seen: dict[tuple[str, str, str], OrderRow] = {}
    for row in rows if len(tables) > 1 else ():
        first = seen.setdefault((loose(row.supplier), loose(row.customer), row.text("order")), row)
        if first.table is not row.table:
            named = {table.grid.place().key: table for table in tables}
            choices = {key: tr("Only {place}", place=t.grid.place()) for key, t in named.items()}
            answer = ask.choose(
                "copies",
                row.table.grid.subject(row.row, by_name=True),
                tr(
                    'The order for "{customer}" is also in {place}. '
                    "Which tables are to be planned?",
                    customer=row.customer,
                    place=first.place("customer"),
                ),
                choices | {"all": tr("All, added up")},
            )
            return tables[named[answer]] if answer in named else rows
    return rows
