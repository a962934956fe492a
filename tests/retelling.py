"""Whether a kept message can be said whole in the other language."""

import re

from msvrp.language import retold, speaking

NAMES = re.compile(
    r"Van|Lorry|chilled|dry|tail lift|lift|crane|kg|m³|OR-Tools|MILP|--split-orders|--solver [\w-]+"
)
"""The tests' own names, and what is typed the same in every language."""


def assert_retold_in_thai(*messages):
    for message in messages:
        with speaking("th"):
            thai = retold(message)
        assert not re.search("[A-Za-z][a-z]", NAMES.sub("", thai)), thai
        assert retold(thai) == message
