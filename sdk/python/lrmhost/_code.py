"""What a plugin's author writes, and the errors that survive the wire."""

import operator
from dataclasses import dataclass
from typing import Any, Mapping, Optional


class Answer(Exception):
    """An error that is an answer. Its kind is a Failure.Kind of the protocol."""

    kind = "OTHER"


class NotServed(Answer):
    """Raise this, with the reason, for an (n, w) that the family has no code for."""

    kind = "NOT_SERVED"


class BadInput(Answer):
    """Raise this for an option whose value makes no sense."""

    kind = "BAD_INPUT"


class NotInCode(Answer):
    kind = "NOT_IN_CODE"


class EndOfCode(Answer):
    kind = "END_OF_CODE"


class WrongCode(Answer):
    kind = "WRONG_CODE"


@dataclass(frozen=True)
class Option:
    """A setting that users give as --opt NAME=VALUE."""

    name: str
    default: str
    help: str


class Code:
    """The code for one (n, w), given by its first word and a rule for the next move.

    The same n, w and options must always give the same code. Methods may be called from
    several threads at once.
    """

    #: Claims, which the host checks. Set in setup() those that you know.
    size: Optional[int] = None
    cyclic: Optional[bool] = None
    single_track: Optional[bool] = None

    def __init__(self, n: int, w: int, options: Mapping[str, str]) -> None:
        self.n, self.w = n, w
        #: Every declared option, with its default where the user gave no value.
        self.options = options

    def setup(self) -> None:
        """Quickly raise NotServed, or else set the claims. Declining (n, w) while serving
        (n, n - w) serves it through the mirror."""

    def build(self) -> None:
        """Do any slow work, such as a search, calling report() at least once a second."""

    def first(self) -> str:
        """Return word 0."""
        raise NotImplementedError("a Code needs a method first")

    def next(self, word: str) -> Optional[int]:
        """Return the move from a word of the code. The code ends when a move leads back to the
        first word, or when this returns None."""
        raise NotImplementedError("a Code needs a method next")

    def rank(self, word: str) -> Optional[int]:
        """Optionally, return the index of any word of weight w, or None if it is not in the code.
        A Code that defines rank also defines unrank and sets size."""
        raise NotImplementedError("a Code with unrank needs a method rank")

    def unrank(self, index: int) -> str:
        """Optionally, return the word at an index below size."""
        raise NotImplementedError("a Code with rank needs a method unrank")


def whole(value: Any, what: str) -> int:
    """Return a number that the author gave. Sage's and NumPy's integers count."""
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{what} must be a whole number, not {value!r:.60}") from None


def bits(value: Any, what: str) -> str:
    """Return a word that the author gave."""
    if not isinstance(value, str) or value.strip("01"):
        raise TypeError(f"{what} must be a string of 0s and 1s, not {value!r:.60}")
    return value


def apply_move(word: str, move: int) -> Optional[str]:
    """Return the word after a move, or None if the move is illegal."""
    last = len(word) - 1
    if move == last and word[last] + word[0] == "10":
        return "1" + word[1:last] + "0"
    if 0 <= move < last and word[move:move + 2] == "10":
        return word[:move] + "01" + word[move + 2:]
    return None
