"""The summary that a solve prints."""

import unicodedata
from collections.abc import Iterable, Iterator

from msvrp.export import accounts, phrases
from msvrp.export.days import day_text
from msvrp.export.table import shown
from msvrp.findings import summary
from msvrp.language import retold, tr
from msvrp.model.day_rules import rules_in
from msvrp.model.network import Network
from msvrp.model.plan import Unserved
from msvrp.model.units import with_unit
from msvrp.planning.comparison import Comparison

_MOST_UNSERVED_SHOWN = 20
_COLUMN_WIDTH = 14


def summary_lines(comparison: Comparison) -> Iterator[str]:
    network, plans = comparison.network, (comparison.independent, comparison.coordinated)
    if day := day_text(network):
        yield tr("Deliveries of {day}", day=day)
    if rules := rules_in(network):
        yield tr("Planned with: {rules}.", rules="; ".join(tr(rule.value) for rule in rules))
    yield summary.headline(comparison)
    yield from ("", _line("", accounts.plan_names()))
    totals = accounts.totals_sheet(comparison)
    for label, *figures, _ in totals.rows:
        yield _line(str(label), (shown(figure, "amount") for figure in figures))
    yield ""
    for supplier in network.suppliers:
        label = with_unit(tr("Cost of {supplier}", supplier=supplier.label), network.currency)
        yield _line(label, (shown(plan.cost_of(supplier.id), "money") for plan in plans))
    yield ""
    yield from totals.remarks
    yield from summary.findings(comparison)
    yield from summary.broken_rules(comparison)
    unserved = comparison.coordinated.unserved
    yield from (_not_served(network, each) for each in unserved[:_MOST_UNSERVED_SHOWN])
    if len(unserved) > _MOST_UNSERVED_SHOWN:
        yield tr(
            "In all, {count:,} orders are not served; --json and --xlsx list them.",
            count=len(unserved),
        )


def _line(label: str, cells: Iterable[str]) -> str:
    return "".join(cell.rjust(_COLUMN_WIDTH + _marks(cell)) for cell in cells) + f"  {label}"


def _marks(text: str) -> int:
    """Thai vowels and tones that sit above or below a letter take no room on a terminal."""
    return sum(unicodedata.category(letter) == "Mn" for letter in text)


def _not_served(network: Network, unserved: Unserved) -> str:
    order = unserved.order
    details = phrases.joined(*phrases.details(network, order), between="; ")
    delivery = tr(
        "Not served: {supplier} to {customer}{details}.",
        supplier=order.supplier,
        customer=order.customer,
        details=details and f" ({details})",
    )
    return f"{delivery} {retold(unserved.reason)} {retold(unserved.remedy)}"
