"""A code that is given by a generator of its words."""

from typing import Any, Iterable, Iterator, Optional, Tuple

from ._adapter import Adapter, Steps
from ._code import Code
from ._errors import WrongCode, blame
from ._word import bits, move_between, shown, why_apart


class Listed(Adapter):
    def _start(self) -> Tuple[str, Steps]:
        return follow(self.code, "words")

    def _next(self, word: str) -> Optional[int]:
        self._walk_to(word, lambda: self._known.get(word) is not None)
        return self._known[word]


def follow(code: Code, method: str) -> Tuple[str, Steps]:
    """Run one of the author's generators, and return its first word and the steps from it."""
    words = _checked(getattr(code, method)(), method)
    first = next(words, None)
    if first is None:
        raise WrongCode(f"{method} yields no word; to decline an (n, w), raise NotServed in setup")
    if len(first) != code.n or first.count("1") != code.w:
        raise WrongCode(f"the first word, {shown(first)}, has length {len(first)} and weight {first.count('1')}, "
                        f"not {code.n} and {code.w}; is a count off by one?")
    return first, _steps(first, words)


def _checked(values: Any, method: str) -> Iterator[str]:
    if not isinstance(values, Iterable) or isinstance(values, str):
        raise TypeError(f"{method} must yield words, but it returns {values!r:.60}; is a `yield` missing?")
    word = None
    try:
        for value in values:
            word = bits(value, "a word")
            yield word
    except Exception as error:
        blame(error, "before the first word" if word is None else f"after the word {shown(word)}")
        raise


def _steps(first: str, words: Iterator[str]) -> Steps:
    word = mark = first
    for index, after in enumerate(words, 1):
        move = move_between(word, after)
        if move is None:
            raise WrongCode(f"word {index}, {shown(after)}, is not one move from {shown(word)}: "
                            + why_apart(word, after))
        if after == first:
            return
        yield move, after
        if after == mark:  # Brent's method
            raise WrongCode(f"the words run in a loop through {shown(after)} that misses the first")
        word = after
        if index & (index - 1) == 0:
            mark = after
