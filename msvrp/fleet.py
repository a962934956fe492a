"""Hand out a network's trucks, each under an id that a planner recognises."""

from collections import Counter
from collections.abc import Iterable
from itertools import count

from msvrp.network import Truck, TruckType


class Yard:
    """The trucks that have no route yet."""

    def __init__(self, in_use: Iterable[Truck] = ()) -> None:
        trucks = list(in_use)
        self._ids = {(truck.supplier, truck.id) for truck in trucks}
        self._taken = Counter(truck.type for truck in trucks)

    def has(self, kind: TruckType) -> bool:
        return kind.count is None or self._taken[kind] < kind.count

    def take(self, kind: TruckType) -> Truck:
        """Return the next truck: the type's own name if it is one truck, else `S1-1`, `S1-2`..."""
        truck_id = kind.name
        if not kind.name or kind.count != 1 or (kind.supplier, truck_id) in self._ids:
            numbered = (f"{kind.name or kind.supplier}-{number}" for number in count(1))
            truck_id = next(name for name in numbered if (kind.supplier, name) not in self._ids)
        self._ids.add((kind.supplier, truck_id))
        self._taken[kind] += 1
        return Truck(truck_id, kind)
