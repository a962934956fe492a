"""Whether a kept message can be said whole in the other language."""

import re
from functools import reduce

from msvrp.language import retold, speaking

NAMES = re.compile(
    r"Van|Lorry|chilled|dry|tail lift|lift|crane|kg|m³|OR-Tools|MILP|--split-orders|--solver [\w-]+"
)
"""The tests' own names, and what is typed the same in every language."""


def assert_retold_in_thai(*messages, besides=()):
    """`besides` are the planner's own words, which stay as they are."""
    for message in messages:
        with speaking("th"):
            thai = retold(message)
        ours = NAMES.sub("", reduce(lambda text, own: text.replace(own, ""), besides, thai))
        assert not re.search("[A-Za-z][a-z]", ours), thai
        assert retold(thai) == message
