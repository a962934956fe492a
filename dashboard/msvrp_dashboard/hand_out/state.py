"""What a planner has chosen for the sheets. Free of Streamlit."""

import datetime
from dataclasses import dataclass

from msvrp.export.dating import on_day
from msvrp.export.days import gregorian
from msvrp.model.network import Network
from msvrp_dashboard.inputs import Inputs


@dataclass
class HandOut:
    language: str = ""
    """Empty while the sheets follow the page."""
    loading_lists: bool = True
    _date: datetime.date | None = None
    _orders: object = None

    def give_date(self, date: datetime.date | None, inputs: Inputs, network: Network) -> None:
        """The year may be the Buddhist one."""
        self._date, self._orders = date and gregorian(date), _orders_of(inputs, network)

    def dated(self, inputs: Inputs, network: Network) -> Network:
        """A date outlasts edits and solves, but is never carried over to another day's orders."""
        if self._date and self._orders == _orders_of(inputs, network):
            return on_day(network, self._date)
        return network


def _orders_of(inputs: Inputs, network: Network) -> object:
    return inputs.files, inputs.reopened, network.date, network.weekday
