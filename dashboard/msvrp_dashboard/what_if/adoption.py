"""A change as the cells that a planner would type for it. Free of Streamlit."""

from dataclasses import replace

from msvrp.advice.changes import Change, MoreTrucks
from msvrp.model.network import Network
from msvrp_dashboard.edits import trucks
from msvrp_dashboard.edits.columns import Cells, shown
from msvrp_dashboard.edits.listings import CUSTOMERS
from msvrp_dashboard.inputs import Inputs


def with_change(inputs: Inputs, change: Change) -> Inputs:
    edits, as_read, present = inputs.edits, inputs.reading.network, inputs.network
    assert as_read, "a change is tried only on a network"
    assert present
    wanted = change.made_in(present)
    if isinstance(change, MoreTrucks):
        supplier = change.kind.supplier
        fleets = {name: rows for name, rows in edits.fleets.items() if name != supplier}
        typed = trucks.taken(trucks.rows(wanted, {}), as_read, {})
        fleets |= {name: rows for name, rows in typed.items() if name == supplier}
        return inputs.with_edits(replace(edits, fleets=fleets))
    key, others = (change.customer,), edits.typed_in(CUSTOMERS)
    old, new = (_cells(network, change.customer) for network in (present, wanted))
    cells = {title: new.get(title, "") for title in old | new if old.get(title) != new.get(title)}
    return inputs.with_edits(
        edits.with_typed(CUSTOMERS, {**others, key: others.get(key, {}) | cells})
    )


def _cells(network: Network, customer: str) -> Cells:
    entry = next(each for each in CUSTOMERS.entries(network) if each.key == (customer,))
    return shown(CUSTOMERS.columns, entry.values)
