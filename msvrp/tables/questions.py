"""Where a file could mean two things, the reader asks. A question is data, as a problem is."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from msvrp.language import joined, retold, tr, tr_as
from msvrp.tables.problems import Log, Place, Problem, some
from msvrp.tables.wording import composed

Answer = str | Mapping[str, bool]
"""A choice or a typed value. For ticks: each item's, or the ticked items with `;` between them."""
Answers = Mapping[str, Answer]
"""By a question's key, or by its topic alone for every table, which outranks that."""

DAY = "date"
"""The key of the one question whose answer does not hold tomorrow."""


@dataclass(frozen=True)
class Subject:
    """What a question is about. Files of the same `shape` get the same answer."""

    place: Place
    shape: str = ""


@dataclass(frozen=True)
class Question:
    topic: str
    subject: Subject
    text: str
    choices: Mapping[str, str]
    """By the value that answers it, the words for it."""
    chosen: tuple[str, ...]
    """The answer if it has one, else the likeliest."""
    form: Literal["one", "ticks"] = "one"
    typed: str = ""
    """What may be typed in place of a choice, such as "a latitude and longitude"."""
    state: Literal["open", "assumed", "answered"] = "open"

    @property
    def key(self) -> str:
        return key_of(self.topic, self.subject.shape)

    @property
    def answer(self) -> Answer:
        """The answer that confirms `chosen`."""
        if self.form == "ticks":
            return {item: item in self.chosen for item in self.choices}
        return self.chosen[0] if self.chosen else ""

    @property
    def chosen_words(self) -> str:
        words = [self.choices.get(each, each) for each in self.chosen]
        return some(words) if words else tr_as("answer", "none")

    def retold(self) -> "Question":
        choices = {value: retold(words) for value, words in self.choices.items()}
        return replace(self, text=retold(self.text), choices=choices, typed=retold(self.typed))


def key_of(topic: str, shape: str) -> str:
    return f"{topic}@{shape}" if shape else topic


class Interview:
    """Answers questions from what the planner has said, and keeps those that are still open.

    An open question is an error, but reading goes on with the likeliest answer, so that all of
    them are found in one pass.
    """

    def __init__(self, answers: Answers, log: Log, trusting: bool = False) -> None:
        self.answers, self.log, self._trusting = answers, log, trusting
        self.asked: dict[str, Question] = {}

    def told(self, topic: str, shape: str = "") -> Answer | None:
        return self.answers.get(topic, self.answers.get(key_of(topic, shape)))

    def is_open(self, topic: str, subject: Subject) -> bool:
        return self.asked[key_of(topic, subject.shape)].state == "open"

    def choose(
        self,
        topic: str,
        subject: Subject,
        text: str,
        choices: Mapping[str, str],
        *,
        assume: bool = False,
        likeliest: str = "",
    ) -> str:
        """The first choice is the likeliest, unless one is named. With `assume` it only warns."""
        question = Question(topic, subject, text, choices, (likeliest or next(iter(choices)),))
        told = self.told(topic, subject.shape)
        given = _spelt_as(told, choices) if isinstance(told, str) else None
        return self.settle(question, None if given is None else (given,), assume)[0]

    def tick(
        self,
        topic: str,
        subject: Subject,
        text: str,
        items: Mapping[str, str],
        likeliest: set[str],
        *,
        assume: bool = False,
    ) -> set[str]:
        """Return the ticked items. One that no earlier answer covers makes it a question again."""
        told = self.told(topic, subject.shape) or {}
        if isinstance(told, str):
            named = {_spelt_as(part, items) for part in told.split(";") if part != "none"}
            told = {} if None in named else {item: item in named for item in items}
        chosen = tuple(item for item in items if told.get(item, item in likeliest))
        question = Question(topic, subject, text, items, chosen, "ticks")
        return set(self.settle(question, chosen if told.keys() >= set(items) else None, assume))

    def settle(
        self, question: Question, answer: tuple[str, ...] | None, assume: bool = False
    ) -> tuple[str, ...]:
        if answer is not None:
            question = replace(question, chosen=answer, state="answered")
        elif assume or (self._trusting and (question.chosen or question.form == "ticks")):
            question = replace(question, state="assumed")
        self.insist(question)
        return question.chosen

    def insist(self, question: Question) -> None:
        """Keep the question in the state that it has."""
        if question.key not in self.asked and question.state != "answered":
            self.log.add(_as_problem(question))
        self.asked.setdefault(question.key, question)


def _spelt_as(text: str, choices: Mapping[str, str]) -> str | None:
    if text in choices:
        return text
    return next((each for each in choices if each.casefold() == text.strip().casefold()), None)


def _as_problem(question: Question) -> Problem:
    """For the command line, which cannot draw the question."""
    place, key, is_ticks = question.subject.place, question.key, question.form == "ticks"

    if question.state == "assumed":
        others = [each for each in question.choices if is_ticks or each not in question.chosen]
        example = ";".join(others if is_ticks else others[:1]) or "VALUE"
        message = joined(question.text, tr("Taken as: {answer}.", answer=question.chosen_words))
        remedy = tr("If not, give e.g. {flag}.", flag=f'--answer "{key}={example}"')
        return Problem("warning", place, message, remedy, key)
    likeliest = ";".join(question.chosen) or ("none" if is_ticks else "VALUE")
    flag = f"--date {likeliest}" if key == DAY else f'--answer "{key}={likeliest}"'
    options = [composed(_option, value, words) for value, words in question.choices.items()]
    listed = some([*options, *filter(None, [question.typed])], 12, "; ")
    if not options:
        remedy = tr("Answer with {flag}.", flag=flag)
    elif is_ticks:
        remedy = tr("Choose any of: {choices}. The likeliest is {flag}.", choices=listed, flag=flag)
    else:
        remedy = tr("Choose one of: {choices}. The likeliest is {flag}.", choices=listed, flag=flag)
    return Problem("error", place, question.text, remedy, key)


def _option(value: str, words: str) -> str:
    """The value must show, since that is what is typed."""
    words = retold(words)
    return words if words.startswith(value) else f"{value} ({words})"
