import json
from dataclasses import replace

import pytest

from msvrp.export.result_json import result_json
from msvrp.findings.replay import replay
from tests.networks import OPPOSITE, SAME_WAY, comparison_of, crossing_network


def test_the_result_gives_what_to_expect_of_both_plans():
    result = comparison_of(crossing_network(closes=535), SAME_WAY, OPPOSITE)
    result = replace(result, settings=replace(result.settings, spread=0.3))
    written, days = json.loads(result_json(result))["expected"], replay(result, 0.3)
    assert (written["spread"], written["days"]) == (0.3, 500)
    for name in ("independent", "coordinated"):
        outcome = getattr(days, name)
        assert written[name] == {
            "cost": pytest.approx(outcome.costs.mean()),
            "late_deliveries": pytest.approx(outcome.late_deliveries.mean()),
            "worst_stop_late_share": pytest.approx(max(outcome.late_share.values())),
            "overrun_shifts": 0,
            "stays_on_time": False,
        }


def test_without_deadlines_or_a_spread_nothing_is_expected():
    result = comparison_of(crossing_network(), SAME_WAY, OPPOSITE)
    assert json.loads(result_json(result))["expected"] is None
