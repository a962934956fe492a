"""Step 3: sheets for drivers, for loaders, for customers' docks and for each supplier."""

from functools import partial

import streamlit as st

from msvrp.export import sheets
from msvrp.export.dating import other_day_warning
from msvrp.export.days import day_text
from msvrp.language import joined, speaking, tr, tr_n
from msvrp.model.network import Network
from msvrp.model.plan import Plan
from msvrp_dashboard import text
from msvrp_dashboard.compare.step import warnings
from msvrp_dashboard.hand_out import choices
from msvrp_dashboard.hand_out.downloads import cards
from msvrp_dashboard.workspace import Step, Workspace


def show(workspace: Workspace) -> None:
    comparison, chosen = workspace.comparison, workspace.hand_out
    if comparison is None or workspace.job:
        st.info(tr("Route sheets appear here once the plans have been compared."))
        go_back = workspace, "step", Step.COMPARE
        st.button(tr("Go to the comparison"), on_click=setattr, args=go_back)
        return
    dated = chosen.dated(workspace.results[-1].inputs, comparison.network)
    language = chosen.language or workspace.language
    text.lead(_lead(dated, comparison.coordinated))
    warnings(workspace, comparison)
    choices.show(workspace, dated)
    if warning := other_day_warning(comparison.network, dated):
        text.callout("warning", warning)
    offered = cards(comparison, chosen.loading_lists)
    for column, card in zip(st.columns(len(offered), border=True), offered, strict=True):
        column.markdown(f"##### {card.title}")
        column.caption(card.words)
        for each in card.downloads:
            column.download_button(
                each.label,
                partial(each.content, comparison, dated, language),
                each.file_name(dated),
                key=f"download-{each.stem}{each.suffix}",
                on_click="ignore",
                icon=":material/download:",
                type="primary" if card is offered[0] else "secondary",
                width="stretch",
            )
    _preview(dated, comparison.coordinated, language, chosen.loading_lists)


def _lead(network: Network, plan: Plan) -> str:
    day = day_text(network)
    size = {
        "trucks": tr_n("{count:,} truck", "{count:,} trucks", plan.totals.trucks),
        "deliveries": tr_n("{count:,} delivery", "{count:,} deliveries", plan.totals.deliveries),
    }
    left_out = tr_n(
        "{count:,} order could not be served.",
        "{count:,} orders could not be served.",
        len(plan.unserved),
    )
    return joined(
        tr("The coordinated plan for {day}: {trucks} and {deliveries}.", day=day, **size)
        if day
        else tr("The coordinated plan: {trucks} and {deliveries}.", **size),
        left_out if plan.unserved else "",
    )


@st.fragment
def _preview(network: Network, plan: Plan, language: str, loading_lists: bool) -> None:
    if not plan.routes:
        return
    with speaking(language):
        found = sheets.contents(network, plan.routes, loading_lists)
    index = st.selectbox(
        tr("Look at a sheet"), range(len(found)), format_func=lambda at: found[at].title
    )
    with speaking(language):
        sheet = found[index].make()
        text.remarks(filter(None, [sheet.day, *sheet.remarks]))
        text.table(sheet)
