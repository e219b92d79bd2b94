"""A code that is given by a generator of its words."""

from typing import Any, Iterable, Iterator, Optional, Tuple

from ._adapter import Adapter, Steps
from ._code import Code
from ._errors import WrongCode, blame
from ._space import Space
from ._word import bits


class Listed(Adapter):
    def _start(self) -> Tuple[str, Steps]:
        return follow(self.code, self.space, "words")

    def _next(self, word: str) -> Optional[int]:
        self._walk_to(word, lambda: self._known.get(word) is not None)
        return self._known[word]


def follow(code: Code, space: Space, method: str) -> Tuple[str, Steps]:
    """Run one of the author's generators, and return its first word and the steps from it."""
    words = _checked(getattr(code, method)(), space, method)
    first = next(words, None)
    if first is None:
        raise WrongCode(f"{method} yields no word; to decline a case, raise NotServed in setup")
    if misfit := space.misfit(first):
        raise WrongCode(f"the first word, {space.shown(first)}, is wrong: {misfit}; is a count off by one?")
    return first, _steps(space, first, words)


def _checked(values: Any, space: Space, method: str) -> Iterator[str]:
    if not isinstance(values, Iterable) or isinstance(values, str):
        raise TypeError(f"{method} must yield words, but it returns {values!r:.60}; is a `yield` missing?")
    word = None
    try:
        for value in values:
            word = bits(value, "a word")
            yield word
    except Exception as error:
        blame(error, "before the first word" if word is None else f"after the word {space.shown(word)}")
        raise


def _steps(space: Space, first: str, words: Iterator[str]) -> Steps:
    word = mark = first
    for index, after in enumerate(words, 1):
        move = space.move_between(word, after)
        if move is None:
            raise WrongCode(f"word {index}, {space.shown(after)}, is not one move from {space.shown(word)}: "
                            + space.why_apart(word, after))
        if after == first:
            if next(words, None) is not None:
                raise WrongCode(f"word {index} repeats the first, and the words go on; is there a round too many?")
            return
        yield move, after
        if after == mark:  # Brent's method
            raise WrongCode(f"the words run in a loop through {space.shown(after)} that misses the first")
        word = after
        if index & (index - 1) == 0:
            mark = after
