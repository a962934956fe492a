"""The small file that keeps a planner's answers for tomorrow's export."""

import json

from msvrp.language import tr
from msvrp.tables.problems import Place, refusal
from msvrp.tables.questions import DAY, Answer, Answers

FORMAT = 1
FILE_NAME = "msvrp-answers.json"
_MARK = "msvrp answers"


def is_answers_file(content: bytes) -> bool:
    return (
        content.lstrip(b"\xef\xbb\xbf \r\n\t").startswith(b"{") and _MARK.encode() in content[:80]
    )


def lasting(answers: Answers) -> dict[str, Answer]:
    return {key: answer for key, answer in answers.items() if key != DAY}


def save_answers(answers: Answers) -> bytes:
    document = {"type": _MARK, "format": FORMAT, "answers": lasting(answers)}
    return json.dumps(document, ensure_ascii=False, indent=1).encode()


def open_answers(name: str, content: bytes) -> dict[str, Answer]:
    try:
        document = json.loads(content)
        is_readable = document["type"] == _MARK and document["format"] <= FORMAT
        if is_readable and all(map(_is_answer, document["answers"].values())):
            return lasting(document["answers"])
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        pass
    raise refusal(
        Place(name),
        tr("This is not a file of answers, or it is damaged or from a newer release."),
        tr("Save the answers again, from the dashboard or with --save-answers."),
    )


def _is_answer(value: object) -> bool:
    ticks = isinstance(value, dict) and all(isinstance(tick, bool) for tick in value.values())
    return ticks or isinstance(value, str)
