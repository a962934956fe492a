"""The timeline in which stops are dragged: a component whose scripts are in `scripts/`."""

from functools import cache
from pathlib import Path

import streamlit as st

from msvrp.language import joined, retold, tr, tr_n
from msvrp.model.plan import HALF_CENT
from msvrp.model.units import money, unit_name
from msvrp_dashboard.editor.actions import Editor
from msvrp_dashboard.editor.board import board
from msvrp_dashboard.editor.words import words

_KEY = "timeline"
_SCRIPTS = "parts", "rows", "dock", "aim", "drag", "timeline"
"""They are joined into one module, since the page cannot fetch them one by one."""
_MOST_FAULTS = 50


@cache
def _sources() -> dict[str, str]:
    folder = Path(__file__).with_name("scripts")
    return {
        "html": (folder / "timeline.html").read_text("utf-8"),
        "css": (folder / "timeline.css").read_text("utf-8"),
        "js": "\n".join((folder / f"{name}.js").read_text("utf-8") for name in _SCRIPTS),
    }


def show(editor: Editor) -> None:
    workspace, comparison, supplier = editor.workspace, editor.comparison, editor.supplier
    network, picked, order = comparison.network, workspace.selection, editor.order
    sources = _sources()
    faults = sorted(
        comparison.violations, key=lambda v: not v.truck or v.truck.supplier != supplier
    )
    st.components.v2.component(
        "msvrp_editor", html=sources["html"], css=sources["css"], js=sources["js"]
    )(
        key=_KEY,
        data={
            "board": board(comparison, supplier),
            "revision": workspace.revision,
            "answered": editor.answered,
            "picked": {
                "truck": picked.truck if picked.supplier == supplier else None,
                "customer": picked.customer,
                "order": order and network.orders_of[supplier].index(order),
            },
            "change": last_change(editor),
            "refusal": "" if editor.by_keyboard else retold(editor.refusal),
            "faults": [retold(each.message) for each in faults[:_MOST_FAULTS]],
            "units": [unit_name(network.load_unit), unit_name(network.volume_unit)],
            "words": words(),
        },
        on_request_change=lambda: editor.answer(st.session_state[_KEY]["request"]),
    )


def last_change(editor: Editor) -> str:
    """What it did to the cost, to the orders served, and to the rules."""
    now, previous = editor.comparison, editor.workspace.previous
    network, after = now.network, now.coordinated
    before = previous.coordinated if previous else after
    cost, change = money(network, after.cost), after.cost - before.cost
    if previous is None:
        said = [tr("The coordinated plan costs {cost}.", cost=cost)]
    elif abs(change) < HALF_CENT:
        said = [tr("The last change left the cost at {cost}.", cost=cost)]
    else:
        said = [
            tr(
                "The last change took the cost from {before} to {after} ({change}).",
                before=money(network, before.cost),
                after=cost,
                change=money(network, change, signed=True),
            )
        ]
    if (more := len(before.unserved) - len(after.unserved)) > 0:
        said.append(
            tr_n("It serves {count:,} more order.", "It serves {count:,} more orders.", more)
        )
    elif more < 0:
        said.append(
            tr_n("It serves {count:,} order fewer.", "It serves {count:,} orders fewer.", -more)
        )
    if broken := len(now.violations):
        said.append(tr_n("{count:,} rule is broken:", "{count:,} rules are broken:", broken))
    return joined(*said)
