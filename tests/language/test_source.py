"""The catalogues can only miss what is marked. This finds the sentences that nobody marked."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
SOURCES = [*(ROOT / "msvrp").rglob("*.py"), *(ROOT / "dashboard").rglob("*.py")]
SENTENCE = re.compile(r"[A-Z][a-z]+(,? [a-z]+){2}|^ ?[a-z]+( [a-z]+){3}")
TRANSLATING = {"tr", "tr_n", "tr_as", "marked"}
FOR_PROGRAMMERS = {"ValueError", "TypeError", "RuntimeError", "IndexError", "exception", "warning"}
ENGLISH_ON_PURPOSE = {
    "msvrp/language/upkeep.py": "for translators",
    "msvrp/model/orders.py": "the reader has refused such values before",
    "msvrp/rules/verify/timeline.py": "faults of a solver",
    "msvrp/rules/verify/whole_plan.py": "faults of a solver",
    "msvrp/export/saved.py": "lists of fields",
    "msvrp/export/template.py": "an example of a planner's own note",
    "msvrp/tables/cells/dates.py": "a list of locales",
}


def unmarked(node):
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    if is_docstring or isinstance(node, ast.Assert):
        return
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Call):
        name = ast.unparse(node.func).rpartition(".")[2]
        if name in FOR_PROGRAMMERS:
            return
        children = node.keywords if name in TRANSLATING else children
    elif isinstance(node, ast.Constant) and SENTENCE.search(str(node.value)):
        yield node
    for child in children:
        yield from unmarked(child)


def test_an_unmarked_sentence_is_found():
    source = 'show("Load your tables first.", tr("Go to the {step}", step="Not this one either"))'

    assert len(list(unmarked(ast.parse(source)))) == 2


def test_every_sentence_is_marked():
    found = [
        f"{path.relative_to(ROOT)}:{node.lineno}: {node.value[:60]}"
        for path in SOURCES
        if path.relative_to(ROOT).as_posix() not in ENGLISH_ON_PURPOSE
        for node in unmarked(ast.parse(path.read_bytes()))
    ]

    assert found == []
