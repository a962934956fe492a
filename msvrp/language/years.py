"""Thailand counts Buddhist years."""

from msvrp.language.choice import current

_BUDDHIST_LEAD = 543
_LAST_GREGORIAN_YEAR = 2400


def spoken_year(year: int) -> int:
    return year + _BUDDHIST_LEAD if current() == "th" else year


def gregorian_year(year: int) -> int:
    """Nobody plans for the year 2569: it is the Buddhist one."""
    return year - _BUDDHIST_LEAD if year > _LAST_GREGORIAN_YEAR else year
