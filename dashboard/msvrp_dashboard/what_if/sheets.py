"""The tables of outcomes and of runs, and the page to take to a customer. Free of Streamlit."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from msvrp.advice import report
from msvrp.advice.carrying import goods_delivered
from msvrp.advice.changes import MoreTrucks
from msvrp.advice.outcome import Outcome, Verdict
from msvrp.export.days import day_text
from msvrp.export.pdf import sheets_pdf
from msvrp.export.table import Heading, Sheet, Value
from msvrp.findings.expected import expected, percent
from msvrp.language import tr
from msvrp.model.clock import duration
from msvrp.model.units import km, money
from msvrp.planning.comparison import Comparison
from msvrp.rules.replay.outlook import has_closing_times
from msvrp_dashboard.kept import kept

_goods = kept(lambda comparison: goods_delivered(comparison.coordinated))


def without_and_with(title: str, rows: Sequence[report.Row]) -> Sheet:
    sides = tr("Without"), tr("With the change")
    headings = Heading(title, width=40), *(Heading(side, "whole", 20) for side in sides)
    return Sheet(title, headings, [list(row) for row in rows])


def case_sheet(comparison: Comparison, outcome: Outcome) -> Sheet:
    """For the one who would pay. It holds no other firm's name or costs."""
    network, change = comparison.network, outcome.change
    if isinstance(change, MoreTrucks):
        label = network.supplier(change.kind.supplier).label
        rows = report.supplier_rows(comparison, outcome, change.kind.supplier)
    else:
        label = tr("At {customer}", customer=network.customer(change.customer).label)
        rows = report.customer_rows(outcome, change.customer)
    method = tr(
        "This one day was planned with the change and without it, with all suppliers planning "
        "together. Other days will differ."
    )
    remarks = [
        tr("For all suppliers together: {effect}", effect=report.in_brief(comparison, outcome)),
        report.noise(comparison, outcome) if outcome.verdict is Verdict.SAVES else "",
        method,
        report.price_left_out(outcome),
    ]
    sheet, title = without_and_with(label, rows), change.title(network)
    return replace(sheet, title=title, remarks=[*filter(None, remarks)], day=day_text(network))


def case_pdf(comparison: Comparison, outcome: Outcome) -> bytes:
    return sheets_pdf([case_sheet(comparison, outcome)])


def serve_alike(first: Comparison, second: Comparison) -> bool:
    return first is second or _goods(first) == _goods(second)


def runs_sheet(names: Sequence[str], runs: Sequence[Comparison]) -> Sheet:
    """Each run's coordinated plan. Costs are set against the first run's."""
    figures: Mapping[str, Callable[[Comparison], str]] = {
        tr("Cost a day"): lambda run: money(run.network, run.coordinated.cost),
        tr("Against the first run"): lambda run: _against(runs[0], run),
        tr("Orders served"): lambda run: report.served(run.coordinated),
        tr("Queueing"): lambda run: duration(run.coordinated.totals.queueing),
        **{_lateness_label(spread): partial(_lateness, spread) for spread in _spreads(runs)},
        tr("Distance"): lambda run: km(run.coordinated.totals.distance),
        tr("Trucks"): lambda run: f"{run.coordinated.totals.trucks:,}",
        tr("Saved by planning together"): _saving,
    }
    rows: list[list[Value]] = [[label, *map(of, runs)] for label, of in figures.items()]
    headings = Heading(tr("Coordinated plan")), *(Heading(name, "whole") for name in names)
    return Sheet("", headings, [row for row in rows if any(row[1:])])


def _against(first: Comparison, run: Comparison) -> str:
    if run is first:
        return ""
    if not serve_alike(first, run):
        return tr("other orders")
    if run.network.currency != first.network.currency:
        return tr("other currency")
    return money(run.network, run.coordinated.cost - first.coordinated.cost, signed=True)


def _spreads(runs: Sequence[Comparison]) -> list[float]:
    """Lateness under another spread does not compare, and so gets a row of its own."""
    return sorted({outlook.spread for run in runs if (outlook := expected(run))})


def _lateness_label(spread: float) -> str:
    return tr("Late deliveries a day, when times vary by {spread}", spread=percent(spread))


def _lateness(spread: float, run: Comparison) -> str:
    outlook = expected(run)
    if outlook is None or outlook.spread != spread or not has_closing_times(run.network):
        return ""
    return f"{outlook.coordinated.late_deliveries:,.1f}"


def _saving(run: Comparison) -> str:
    return tr("other orders") if run.saving is None else money(run.network, run.saving)
