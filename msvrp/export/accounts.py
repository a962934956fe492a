"""The sheets that set the two plans side by side: totals, each supplier's, and payments."""

from msvrp.export.phrases import day_text, with_unit
from msvrp.export.table import Heading, Sheet, Value
from msvrp.findings.steps import steps
from msvrp.findings.summary import BASELINES, Figure, figures_of
from msvrp.findings.transfers import transfer_payments
from msvrp.model.network import Network
from msvrp.planning.comparison import Comparison


def label_of(figure: Figure, network: Network) -> str:
    return with_unit(figure.label, network.currency if figure.label == "Cost" else "")


def delivered(comparison: Comparison, supplier: str | None = None) -> dict[str, list[float]]:
    """By label, what each plan delivers, in the measures that the network names."""
    network, plans = comparison.network, (comparison.independent, comparison.coordinated)
    routes = [plan.routes_of(supplier) if supplier else plan.routes for plan in plans]
    loads = [round(sum(route.load for route in each), 3) for each in routes]
    volumes = [round(sum(route.volume for route in each), 3) for each in routes]
    found = {with_unit("Load delivered", network.load_unit): loads} if network.load_unit else {}
    if any(volumes):
        found[with_unit("Volume delivered", network.volume_unit)] = volumes
    return found


def totals_sheet(comparison: Comparison, supplier: str | None = None) -> Sheet:
    """The network's totals in both plans, or one supplier's."""
    network, plans = comparison.network, (comparison.independent, comparison.coordinated)
    before, after = (plan.totals_of(supplier) if supplier else plan.totals for plan in plans)
    headings = (
        Heading("", width=28),
        *(Heading(name, "amount", 14) for name in ("Independent", "Coordinated", "Change")),
    )
    rows: list[list[Value]] = []
    for figure in figures_of(comparison):
        old, new = (
            round(figure.of(totals), 2 if figure.decimals else 1) for totals in (before, after)
        )
        rows.append([label_of(figure, network), old, new, round(new - old, 2)])
    for label, loads in delivered(comparison, supplier).items():
        rows.append([label, *loads, round(loads[1] - loads[0], 3)])
    title = network.supplier(supplier).label if supplier else "Summary"
    baseline = comparison.settings.baseline or "cost"
    docks = "" if baseline == "booking" else ", with docks first come, first served"
    remarks = [f"Independent: {BASELINES[baseline]}{docks}."]
    return Sheet(title, headings, rows, remarks, day_text(network))


def steps_sheet(comparison: Comparison) -> Sheet:
    """It has no rows where there are no steps to show."""
    currency = comparison.network.currency
    headings = (
        Heading("Step", width=28),
        Heading(with_unit("Cost", currency), "decimal", 14),
        Heading(with_unit("Saved by this step", currency), "decimal", 14),
        *(Heading(title, "whole", 14) for title in ("Queueing (min)", "Late", "Not served")),
    )
    rows: list[list[Value]] = [
        [
            step.label,
            step.plan.cost,
            step.saving and round(step.saving, 2) + 0.0,
            step.plan.totals.queueing,
            step.plan.totals.late_deliveries,
            len(step.plan.unserved),
        ]
        for step in steps(comparison)
    ]
    remark = (
        "Alone, each supplier plans its cheapest routes and then queues. With a booking portal, "
        "they take turns, and each plans around the slots already taken."
    )
    return Sheet("Alone, booked, together", headings, rows, [remark])


def supplier_sheet(comparison: Comparison) -> Sheet:
    figures = figures_of(comparison)[:-3]  # those up to its trucks and their trips
    headings = (
        Heading("Supplier", width=28),
        Heading("Plan", width=14),
        *(
            Heading(label_of(f, comparison.network), "decimal" if f.decimals else "whole", 14)
            for f in figures
        ),
    )
    rows: list[list[Value]] = [
        [supplier.label, name, *(figure.of(totals) for figure in figures)]
        for supplier in comparison.network.suppliers
        for name, totals in (
            ("Independent", comparison.independent.totals_of(supplier.id)),
            ("Coordinated", comparison.coordinated.totals_of(supplier.id)),
        )
    ]
    return Sheet("By supplier", headings, rows)


def transfer_sheet(comparison: Comparison) -> Sheet:
    titles = ("Independent", "Coordinated", "Pays in", "Receives", "Cost after payment")
    headings = (
        Heading("Supplier", width=28),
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
    remarks = []
    if rows:
        share = 1 - comparison.coordinated.cost / comparison.independent.cost
        outcome = f"saves {share:.1%}" if share >= 0 else f"pays {-share:.1%} more"
        remarks = [f"After these payments, which sum to zero, every supplier {outcome}."]
    return Sheet("Transfer payments", headings, rows, remarks)
