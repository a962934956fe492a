"""Seeded fuzzing: a saved file is refused with a message, or opens as a plan that can be used."""

import base64
import json
import random
import tracemalloc
import zlib
from pathlib import Path

import pytest

from msvrp import SavedFileError, open_comparison, save_comparison
from msvrp.cli.printout import summary_lines
from msvrp.export.result_json import result_json
from msvrp.export.stops_csv import stops_csv
from msvrp.export.workbook import route_workbook
from msvrp_dashboard.timetable import gantt, rows
from tests.export.plans import detailed_comparison
from tests.export.working_day import working_day

FILES = {
    1: (Path(__file__).parents[1] / "fixtures" / "format-1.msvrp").read_bytes(),
    2: save_comparison(detailed_comparison()),
    3: (Path(__file__).parents[1] / "fixtures" / "format-3.msvrp").read_bytes(),
    "working day": save_comparison(working_day()),
}
JUNK = [
    *(None, True, [], {}, [[]], [1], [1e300, 1e300], {"a": 1}),
    *("", "x", "\ud800", "\x00", "0001-01-01", "optimal", "x" * 40_000),
    *(-1, 0, 2, 0.5, 1e-320, 1e15, 1e300, 1.7e308, -1e308, 2**63, 10**400),
]


def damaged(content, draw):
    if draw.random() < 0.15:
        at = draw.randrange(len(content))
        return content[:at] + draw.randbytes(draw.randrange(3)) + content[at + draw.randrange(9) :]
    node = document = json.loads(content)
    while True:
        key = draw.choice(list(node) if isinstance(node, dict) else range(len(node)))
        if not (isinstance(node[key], dict | list) and node[key] and draw.random() < 0.9):
            break
        node = node[key]
    if draw.random() < 0.1:
        del node[key]
    elif isinstance(node, list) and draw.random() < 0.2:
        node.append(node[key])
    else:
        node[key] = draw.choice(JUNK)
    return json.dumps(document).encode()


def first_suppliers_workbook(comparison):
    return route_workbook(comparison, comparison.network.suppliers[0].id)


def refused_or_usable(content):
    try:
        opened = open_comparison(content)
    except SavedFileError:
        return None
    for export in (result_json, stops_csv, route_workbook, first_suppliers_workbook):
        export(opened)
    "".join(summary_lines(opened)).encode()
    gantt.frame(opened, rows.Choice())
    gantt.tile(opened, rows.Choice(), 0)
    assert open_comparison(save_comparison(opened)).coordinated == opened.coordinated
    return opened


@pytest.mark.parametrize("version", FILES)
def test_no_damage_ends_in_a_traceback_or_another_cost(version):
    cost = open_comparison(FILES[version]).coordinated.cost
    outcomes = [refused_or_usable(damaged(FILES[version], random.Random(n))) for n in range(400)]
    costs = [opened.coordinated.cost for opened in outcomes if opened]
    assert 0 < len(costs) < len(outcomes) / 2
    assert costs == pytest.approx([cost] * len(costs))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"reloads": [0]}, "a trip with no order"),
        ({"reloads": [2.0]}, "not of the expected kind"),
        ({"reloads": []}, "do not match its trips"),
        ({"loadings": [[0, 480, 480, 500], [10, 590, 620, 640, 10]]}, "are ready at 10:30"),
        ({"loadings": [[0, 480, 480, 500, 0, 490], [10, 590, 630, 650]]}, "damaged"),
        ({"intended_rest": 3}, "where it does not call"),
        ({"intended": [480]}, "one intended start for each call"),
    ],
)
def test_a_damaged_working_day_is_refused(changes, words):
    document = json.loads(FILES["working day"])
    document["coordinated"]["routes"][0] |= changes
    with pytest.raises(SavedFileError, match=words):
        open_comparison(json.dumps(document).encode())


def with_network(**changes):
    document = json.loads(FILES[2])
    document["network"] |= changes
    return json.dumps(document).encode()


def swelling_matrix():
    plane = base64.b64encode(zlib.compress(bytes(10**8), 1)).decode()
    return with_network(times={"values": [plane] * 8, "count": 25})


def too_many_sites():
    site = json.loads(FILES[2])["network"]["suppliers"][0]
    suppliers = [site | {"id": str(number)} for number in range(20_000)]
    return with_network(suppliers=suppliers, distances={"values": [], "count": 20_000**2})


@pytest.mark.parametrize(
    "make",
    [
        swelling_matrix,
        too_many_sites,
        lambda: with_network(times=[["x" * 10**6] + [0] * 4] * 5),
        lambda: b"[" + b"[]," * 5_000_000 + b"0]",
        lambda: b"[" * 100_000,
    ],
)
def test_a_file_cannot_take_far_more_memory_than_its_size(make):
    content = make()
    tracemalloc.start()
    try:
        with pytest.raises(SavedFileError, match="damaged"):
            open_comparison(content)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 50 * 2**20
