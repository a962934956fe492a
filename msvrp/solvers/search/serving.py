"""Fit every order in, before cost matters.

An unserved order grows more urgent until it is worth ejecting others for, as in guided ejection
search (Nagata and Bräysy, 2009). Urgency grows ever more slowly, and fades, so that the number of
unserved orders settles as in annealing.
"""

from functools import partial

from msvrp.solvers.search import tuning
from msvrp.solvers.search.pace import Pace
from msvrp.solvers.search.solution import use_profile
from msvrp.solvers.search.state import BEST, Search
from msvrp.solvers.search.team import Team
from msvrp.solvers.search.tuning import between

_PHASES = 30


def serve_all(team: Team, paces: list[Pace]) -> None:
    """Threads do not compare notes here: one that is stuck would hold the others back."""
    problem, size = team.problem, len(team.problem.orders)
    profile = tuning.serving_profile(problem.profile, problem.is_plain, problem.has_rivals)
    temperature = problem.scale * problem.profile.cooling[0]

    def serve(thread: int, search: Search, until: float) -> None:
        pace = paces[thread]
        use_profile(search.status, profile)
        while search.scores[BEST]["unserved"] and pace.is_before(until):
            # Past its share, it shakes the plan up again and again, in case that is a dead end.
            urging = between(tuning.URGING, pace.done / tuning.SERVING_SHARE % 1)
            search.status["urging"], made = urging / size, pace.made
            pace.run(search, temperature)
            half_lives = (pace.made - made) / (size * tuning.URGENCY_HALF_LIFE)
            search.urgency[:] = 1 + (search.urgency - 1) * 0.5**half_lives
        use_profile(search.status, problem.profile)
        search.status["urging"] = 0

    end, fewest = tuning.SERVING_SHARE, team.unserved
    for phase in range(1, _PHASES + 1):
        until = tuning.MOST_SERVING_SHARE * phase / _PHASES
        if not team.unserved or paces[0].done >= end:
            break
        team.race(partial(serve, until=min(until, end)))
        paces[0].budget.report(paces[0].done)
        if team.unserved < fewest and team.unserved <= tuning.FEW_UNSERVED * size:
            end = max(end, tuning.SERVING_SHARE + until * tuning.SERVING_PATIENCE)
        fewest = team.unserved
    team.return_to_best()
