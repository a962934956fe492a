"""The sheets that set the two plans side by side: totals, each supplier's, and payments."""

from collections.abc import Iterator

from msvrp.export.days import day_text
from msvrp.export.table import Heading, Rounded, Sheet, Value, decimals_of
from msvrp.findings.steps import steps
from msvrp.findings.summary import BASELINES, figures_of
from msvrp.findings.transfers import transfer_payments
from msvrp.language import tr, tr_as
from msvrp.model.units import MONEY_DECIMALS, with_unit
from msvrp.planning.comparison import Comparison


def plan_names() -> tuple[str, str]:
    return tr("Independent"), tr("Coordinated")


def _delivered(comparison: Comparison, supplier: str | None) -> Iterator[list[Value]]:
    """What each plan delivers, in the measures that the network names."""
    network, plans = comparison.network, (comparison.independent, comparison.coordinated)
    routes = [plan.routes_of(supplier) if supplier else plan.routes for plan in plans]
    loads = [sum(route.load for route in each) for each in routes]
    volumes = [sum(route.volume for route in each) for each in routes]
    if network.load_unit:
        label = with_unit(tr("Load delivered"), network.load_unit)
        yield _change(label, decimals_of(loads, "amount"), *loads)
    if any(volumes):
        label = with_unit(tr("Volume delivered"), network.volume_unit)
        yield _change(label, decimals_of(volumes, "amount"), *volumes)


def _change(label: str, decimals: int, before: float, after: float) -> list[Value]:
    """The change is rounded last, so that it is the saving that the headline gives."""
    return [label, *(Rounded.to(decimals, each) for each in (before, after, after - before))]


def totals_sheet(comparison: Comparison, supplier: str | None = None) -> Sheet:
    """The network's totals in both plans, or one supplier's."""
    network, plans = comparison.network, (comparison.independent, comparison.coordinated)
    before, after = (plan.totals_of(supplier) if supplier else plan.totals for plan in plans)
    headings = (
        Heading("", width=28),
        *(Heading(name, "amount", 14) for name in (*plan_names(), tr_as("column", "Change"))),
    )
    rows = [
        _change(figure.title(network), figure.decimals, figure.of(before), figure.of(after))
        for figure in figures_of(comparison)
    ]
    rows += _delivered(comparison, supplier)
    title = network.supplier(supplier).label if supplier else tr("Summary")
    return Sheet(title, headings, rows, [_baseline_text(comparison)], day_text(network))


def _baseline_text(comparison: Comparison) -> str:
    baseline = comparison.settings.baseline or "cost"
    words = tr(BASELINES[baseline])
    if baseline == "booking":
        return tr("Independent: {baseline}.", baseline=words)
    return tr("Independent: {baseline}, with docks first come, first served.", baseline=words)


def steps_sheet(comparison: Comparison) -> Sheet:
    """It has no rows where there are no steps to show."""
    currency = comparison.network.currency
    counts = tr("Queueing (min)"), tr_as("column", "Late"), tr("Not served")
    headings = (
        Heading(tr_as("column", "Step"), width=28),
        Heading(with_unit(tr("Cost"), currency), "money", 14),
        Heading(with_unit(tr("Saved by this step"), currency), "money", 14),
        *(Heading(title, "whole", 14) for title in counts),
    )
    rows: list[list[Value]] = [
        [
            step.label,
            step.plan.cost,
            step.saving and round(step.saving, MONEY_DECIMALS) + 0.0,
            step.plan.totals.queueing,
            step.plan.totals.late_deliveries,
            len(step.plan.unserved),
        ]
        for step in steps(comparison)
    ]
    remark = tr(
        "Alone, each supplier plans its cheapest routes and then queues. With a booking portal, "
        "they take turns, and each plans around the slots already taken."
    )
    return Sheet(tr("Alone, booked, together"), headings, rows, [remark])


def supplier_sheet(comparison: Comparison) -> Sheet:
    network, plans = comparison.network, (comparison.independent, comparison.coordinated)
    figures = figures_of(comparison)[:-3]  # those up to its trucks and their trips
    headings = (
        Heading(tr("Supplier"), width=28),
        Heading(tr("Plan"), width=14),
        *(Heading(figure.title(network), "amount", 14) for figure in figures),
    )
    rows: list[list[Value]] = [
        [
            supplier.label,
            name,
            *(Rounded.to(f.decimals, f.of(plan.totals_of(supplier.id))) for f in figures),
        ]
        for supplier in network.suppliers
        for name, plan in zip(plan_names(), plans, strict=True)
    ]
    return Sheet(tr("By supplier"), headings, rows)


def transfer_sheet(comparison: Comparison) -> Sheet:
    titles = *plan_names(), tr("Pays in"), tr_as("money", "Receives"), tr("Cost after payment")
    headings = (
        Heading(tr("Supplier"), width=28),
        *(Heading(with_unit(title, comparison.network.currency), "money", 14) for title in titles),
    )
    rows: list[list[Value]] = [
        [
            comparison.network.supplier(each.supplier).label,
            each.independent,
            each.coordinated,
            each.cents / 100 if each.cents > 0 else None,
            -each.cents / 100 if each.cents < 0 else None,
            each.settled,
        ]
        for each in transfer_payments(comparison)
    ]
    remarks = [_share_text(comparison)] if rows else []
    return Sheet(tr("Transfer payments"), headings, rows, remarks)


def _share_text(comparison: Comparison) -> str:
    share = 1 - comparison.coordinated.cost / comparison.independent.cost
    if share >= 0:
        return tr(
            "After these payments, which sum to zero, every supplier saves {share:.1%}.",
            share=share,
        )
    return tr(
        "After these payments, which sum to zero, every supplier pays {share:.1%} more.",
        share=-share,
    )
