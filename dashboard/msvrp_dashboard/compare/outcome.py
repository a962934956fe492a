"""The headline, its figures, and what qualifies it, in as few lines as is honest."""

from html import escape
from typing import NamedTuple

import streamlit as st

from msvrp.export.sheets import unserved_sheet
from msvrp.findings import summary
from msvrp.findings.expected import expected, most_at_risk, percent
from msvrp.findings.saving import weak_baseline
from msvrp.language import retold, tr, tr_n
from msvrp.model.plan import Plan
from msvrp.model.units import KM_DECIMALS, MONEY_DECIMALS, figure, with_unit
from msvrp.planning.comparison import Comparison
from msvrp.rules.replay.outlook import has_closing_times
from msvrp_dashboard import text
from msvrp_dashboard.kept import kept

_MOST_UNSERVED_SHOWN = 200

broken_rules = kept(summary.broken_rules)
_headline = kept(summary.headline)


class _Change(NamedTuple):
    label: str
    old: float
    new: float
    decimals: int = 0
    help: str | None = None


def show(comparison: Comparison) -> None:
    text.lead(_headline(comparison))
    with st.container(key="figures", horizontal=True):
        for label, old, new, decimals, explanation in _changes(comparison):
            change = round(round(new, decimals) - round(old, decimals), decimals)  # as it is read
            is_shown = change and _is_like_for_like(comparison)
            st.metric(
                label,
                f"{figure(old, decimals)} → {figure(new, decimals)}",
                figure(change, decimals, signed=True) if is_shown else None,
                delta_color="inverse",
                help=explanation,
                width="content",
            )
    st.html(_findings(comparison))


@kept
def _is_like_for_like(comparison: Comparison) -> bool:
    return comparison.same_orders


@kept
def _changes(comparison: Comparison) -> list[_Change]:
    before, after = comparison.independent.totals, comparison.coordinated.totals
    cost = text.literal(with_unit(tr("Cost"), comparison.network.currency))
    changes = [
        _Change(cost, before.cost, after.cost, MONEY_DECIMALS, tr("Independent → coordinated")),
        _Change(tr("Queueing (min)"), before.queueing, after.queueing),
        _Change(tr("Distance (km)"), before.distance, after.distance, KM_DECIMALS),
        _Change(tr("Trucks"), before.trucks, after.trucks),
    ]
    if has_closing_times(comparison.network) and (outlook := expected(comparison)):
        late = outlook.independent.late_deliveries, outlook.coordinated.late_deliveries
        when = tr("On an average day, when times vary by {spread}", spread=percent(outlook.spread))
        changes.insert(0, _Change(tr("Late deliveries"), *late, 1, when))
    return changes


@kept
def _findings(comparison: Comparison) -> str:
    """Only what does not bear on the saving is folded away. A doubt about it comes first."""
    sentences, doubt = summary.findings(comparison), weak_baseline(comparison)
    background = most_at_risk(comparison), retold(comparison.network.travel_note)
    folded = [each for each in sentences if each in background]
    parts = [f'<p class="doubt">{escape(doubt)}</p>'] if doubt in sentences else []
    parts += (f"<p>{escape(each)}</p>" for each in sentences if each not in (doubt, *folded))
    if folded:
        title = tr_n("{count:,} more note", "{count:,} more notes", len(folded))
        parts.append(_folded(title, "".join(f"<p>{escape(each)}</p>" for each in folded)))
    if left := len(comparison.coordinated.unserved):
        title = tr_n(
            "{count:,} order not served in the coordinated plan",
            "{count:,} orders not served in the coordinated plan",
            left,
        )
        parts.append(_unserved(comparison, comparison.coordinated, title))
    if (left := len(comparison.independent.unserved)) and not comparison.same_orders:
        title = tr_n(
            "{count:,} order not served in the independent plan",
            "{count:,} orders not served in the independent plan",
            left,
        )
        parts.append(_unserved(comparison, comparison.independent, title))
    return f'<div class="findings">{" ".join(parts)}</div>'


def _unserved(comparison: Comparison, plan: Plan, title: str) -> str:
    most = _MOST_UNSERVED_SHOWN
    body = text.table_markup(unserved_sheet(comparison.network, plan.unserved[:most]))
    if len(plan.unserved) > most:
        cut = tr("These are the first {count:,}; the JSON file lists all.", count=most)
        body += f"<p>{escape(cut)}</p>"
    return _folded(title, body, "unserved")


def _folded(title: str, body: str, style: str = "") -> str:
    return f'<details class="{style}"><summary>{escape(title)}</summary>{body}</details>'
