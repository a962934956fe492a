"""What the planner can do in the editor, by pointer or by keyboard. Free of Streamlit."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from msvrp.language import joined, tr
from msvrp.model.orders import Order
from msvrp.model.trucks import Truck
from msvrp.planning.comparison import Comparison
from msvrp.planning.edit import Place, move_stop, pin_stop, trucks_for, unpin_stop
from msvrp_dashboard.selection import Selection
from msvrp_dashboard.workspace import Workspace


@dataclass
class Editor:
    """One supplier is edited at a time, since an order stays with its supplier's trucks."""

    workspace: Workspace
    answered: str = ""
    """The id of the timeline's last request, which it awaits before it sends another."""
    by_keyboard: bool = False
    """Whether the last change was asked for in the form, where a refusal then belongs."""
    _supplier: str = ""
    _order: Order | None = None
    _seen: Selection | None = None
    _refusal: tuple[int, str] = (-1, "")

    @property
    def comparison(self) -> Comparison:
        return self.workspace.results[-1].comparison

    @property
    def supplier(self) -> str:
        """It follows what is picked in other views."""
        network, picked = self.comparison.network, self.workspace.selection
        if picked != self._seen or self._supplier not in network.depot_of:
            serving = [o.supplier for o in network.orders if o.customer == picked.customer]
            wanted = picked.supplier, *[self._supplier] * (self._supplier in serving), *serving
            known = (
                s for s in (*wanted, self._supplier) if s is not None and s in network.depot_of
            )
            self._supplier, self._seen = next(known, network.suppliers[0].id), picked
        return self._supplier

    @property
    def order(self) -> Order | None:
        """The supplier's order for the customer that is picked: of several, the last in hand."""
        own = self.comparison.network.orders_of[self.supplier]
        visits = [order for order in own if order.customer == self.workspace.selection.customer]
        return self._order if self._order in visits else next(iter(visits), None)

    @property
    def refusal(self) -> str:
        """Why the last change was not made, until another is."""
        revision, reason = self._refusal
        return reason if revision == self.workspace.revision else ""

    def choose_supplier(self, supplier: str) -> None:
        if self.workspace.selection.supplier:
            self.workspace.selection = Selection(supplier)
        self._supplier, self._seen = supplier, self.workspace.selection

    def choose_order(self, order: Order) -> None:
        self._order = order
        self.workspace.selection = Selection(order.supplier, customer=order.customer)

    def move(self, order: Order, truck: Truck, place: Place) -> None:
        refused = tr("That move was not made.")
        self._change(order, refused, lambda now: move_stop(now, order, truck, *place))

    def pin(self, order: Order, minute: float | None) -> None:
        self._change(
            order, tr("That slot was not pinned."), lambda now: pin_stop(now, order, minute)
        )

    def unpin(self, order: Order) -> None:
        self._change(order, tr("That slot stays pinned."), lambda now: unpin_stop(now, order))

    def _change(self, order: Order, refused: str, edit: Callable[[Comparison], Comparison]) -> None:
        try:
            self.workspace.amend(edit(self.comparison))
            self._refusal = (-1, "")
        except ValueError as error:
            self._refusal = self.workspace.revision, joined(refused, error.args[0])
        self.choose_order(order)

    def answer(self, request: Mapping[str, Any]) -> None:
        """Do what the timeline asks, unless the plan has changed since it was drawn."""
        workspace, self.answered, self.by_keyboard = self.workspace, request["id"], False
        if workspace.job or workspace.comparison is None:
            return
        if request["action"] in ("undo", "redo"):
            workspace.undo() if request["action"] == "undo" else workspace.redo()
        elif request["revision"] == workspace.revision:
            self._act(request, request["supplier"])
        elif request["action"] in ("move", "pin"):
            self._refusal = workspace.revision, tr("The plan had changed meanwhile. Try again.")

    def _act(self, request: Mapping[str, Any], supplier: str) -> None:
        comparison = self.comparison
        in_use = [route.truck for route in comparison.coordinated.routes_of(supplier)]
        trucks = {truck.id: truck for truck in (*in_use, *trucks_for(comparison, supplier))}
        orders = comparison.network.orders_of[supplier]
        match request:
            case {"action": "move", "order": number, "truck": truck, "place": place}:
                self.move(orders[number], trucks[truck], Place(*place))
            case {"action": "pin", "order": number, "minute": minute}:
                self.pin(orders[number], minute)
            case {"action": "unpin", "order": number}:
                self.unpin(orders[number])
            case {"action": "lock", "truck": truck}:
                self.workspace.amend(comparison.with_locks(comparison.locked ^ {trucks[truck]}))
            case {"action": "choose", "order": number}:
                self.choose_order(orders[number])
            case {"action": "choose", "truck": truck}:
                picked = Selection(supplier, truck)
                is_again = picked == self.workspace.selection
                self.workspace.selection = Selection() if is_again else picked
