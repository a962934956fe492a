"""What the data comes to, in a few sentences. Free of Streamlit."""

from msvrp.export.days import day_text
from msvrp.language import joined, retold, tr, tr_n
from msvrp.model.day_rules import rules_in
from msvrp.model.network import Network
from msvrp.model.units import weight
from msvrp.tables.samples import SAMPLES
from msvrp_dashboard.edits.listings import ORDERS, strays
from msvrp_dashboard.inputs import Inputs


def size_of(network: Network) -> str:
    load = weight(network, round(sum(order.quantity for order in network.orders), 3))
    return tr(
        "Ready: {suppliers}, {customers} and {orders}, {load} in all.",
        suppliers=tr_n("{count:,} supplier", "{count:,} suppliers", len(network.suppliers)),
        customers=tr_n("{count:,} customer", "{count:,} customers", len(network.customers)),
        orders=_orders(network),
        load=load if network.load_unit else tr("a load of {load}", load=load),
    )


def _orders(network: Network) -> str:
    """Where every order has a number, they are counted as the planner's own system counts them."""
    stops = count = len(network.orders)
    if all(order.ids for order in network.orders):
        count = len({(order.supplier, number) for order in network.orders for number in order.ids})
    orders = tr_n("{count:,} order", "{count:,} orders", count)
    if count == stops:
        return orders
    return tr_n("{orders} at {count:,} stop", "{orders} at {count:,} stops", stops, orders=orders)


def remarks(inputs: Inputs, network: Network) -> list[str]:
    assumed = joined(*inputs.reading.assumed.values(), between="; ")
    lost = strays(inputs.edits.typed_in(ORDERS), inputs.reading.network or network)
    rules = joined(*(rule.label for rule in rules_in(network)), between="; ")
    day = day_text(network)
    sentences = (
        joined(
            inputs.sample and tr("Sample: {title}.", title=tr(SAMPLES[inputs.sample])),
            tr("From a saved comparison.") if inputs.reopened else "",
            day and tr("For {day}.", day=day),
        ),
        assumed and tr("Assumed: {assumptions}.", assumptions=assumed),
        retold(network.travel_note),
        lost
        and tr_n(
            "The files no longer hold {count:,} order line that you changed.",
            "The files no longer hold {count:,} order lines that you changed.",
            lost,
        ),
        rules and tr("Rules of the day: {rules}.", rules=rules),
        network.current_routes
        and tr_n(
            "Today's routes were given: {count:,} truck.",
            "Today's routes were given: {count:,} trucks.",
            len(network.current_routes),
        ),
    )
    return [str(sentence) for sentence in sentences if sentence]
