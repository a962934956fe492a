"""What a planner is told of a solve."""

from collections.abc import Iterator, Sequence

from msvrp.language import tr
from msvrp.model.network import Network
from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.model.units import money
from msvrp.solvers.budget import Budget
from msvrp.solvers.task import Task


def of_search(task: Task, plan: Plan, budget: Budget, has_pins: bool = False) -> Iterator[str]:
    rank = task.rank(plan)
    is_provable = plan.routes and not (task.locked or has_pins or rank.over_caps)
    if budget.stop.is_set():
        yield tr(
            "The search was stopped early. Both plans may improve with a full run, so the saving "
            "may be too high or too low."
        )
    elif task.settings.solver == "cp-sat" and plan.lower_bound is None and is_provable:
        yield tr("OR-Tools proved no bound: the network is too large for it in this time limit.")
    if idle := rank.idle_trucks:
        yield tr(
            "No plan was found that uses every truck: this one leaves {trucks:,} idle.", trucks=idle
        )


def no_time(is_booked: bool) -> str:
    if is_booked:
        return tr(
            "No time was left to coordinate, so the coordinated plan is the booked one. Allow more "
            "time."
        )
    return tr("No time was left to coordinate, so the plans do not differ yet. Allow more time.")


def fell_back(network: Network, found: Plan) -> str:
    return tr(
        "The chosen method's own plan costs {cost}. Uncoordinated routes do better, so they are "
        "shown as the coordinated plan.",
        cost=money(network, found.cost),
    )


def held_for_pins(held: Sequence[Route], present: Plan) -> str:
    if len(held) == len(present.routes):
        return tr(
            "No plan was found that keeps both the pins and every rule, so the plan was left as it "
            "is."
        )
    return tr(
        "No plan was found that keeps both the pins and every rule, so some trucks with pinned "
        "slots were left as they are. Unpin their stops to free them."
    )
