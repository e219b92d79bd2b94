"""What a plugin's author writes."""

import itertools
from dataclasses import dataclass
from typing import Any, Callable, Iterable, Mapping, Optional, Sequence, Type

from ._errors import NotServed


@dataclass(frozen=True)
class Option:
    """A setting that users give as --opt NAME=VALUE.

    Conformance checks codes under each of try_values, or without them under some that it derives
    from the default.
    """

    name: str
    default: str
    help: str
    try_values: Sequence[object] = ()


class Code:
    """The code for one (n, w). Give it in one of three ways:

        first and next   a rule for the next move, and optionally rank and unrank
        words            a generator of its words
        necklaces        a generator of a path of necklaces, which is lifted by Lemma 11

    It has the attributes n, w and options. The last holds the text of every declared option, with
    its default where the user gave no value. In setup(), set the claims that you know:

        size             the number of words; a search may set it in build() instead
        cyclic           whether one move leads from the last word to the first
        single_track     whether the code is cyclic and its columns are shifts of one another
        search_seconds   about how long build() takes, from a formula and never from a clock

    The host checks the first three. The same n, w and options must always give the same code.
    Methods may be called from several threads at once.
    """

    size: Optional[int] = None
    cyclic: Optional[bool] = None
    single_track: Optional[bool] = None
    search_seconds: Optional[float] = None

    def __init__(self, n: int, w: int, options: Mapping[str, str]) -> None:
        self.n, self.w = n, w
        self.options = options

    def setup(self) -> None:
        """Quickly raise NotServed, or else set the claims. Declining (n, w) while serving
        (n, n - w) serves it through the mirror."""

    def build(self) -> None:
        """Do any slow work, such as a search, calling report() at least once a second. A search
        that gives up raises NotFound."""

    def first(self) -> str:
        """Return word 0."""
        raise NotImplementedError("a Code needs the methods first and next, or words, or necklaces")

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

    def words(self) -> Iterable[str]:
        """Instead of first and next, yield the words in order. The code ends with the generator, or
        when it comes back to its first word. It is run afresh for each enumeration."""
        raise NotImplementedError

    def necklaces(self) -> Iterable[str]:
        """Instead of first and next, yield words of full period from distinct necklaces, each one move
        after the last. One more move must lead to the first word rotated by l places, with
        gcd(l, n) = 1; yield that word too if there is a choice. The code is this path in its n
        rotations, and has rank, unrank and laps."""
        raise NotImplementedError


def defines(code: Type[Code], method: str) -> bool:
    return getattr(code, method) is not getattr(Code, method)


def from_function(words: Callable[..., Iterable[Any]]) -> Type[Code]:
    """Return the Code of a generator function, which takes n, w and the options by name."""

    class Generated(Code):
        def setup(self) -> None:
            listed = self.words()
            if isinstance(listed, Iterable) and not list(itertools.islice(listed, 1)):
                raise NotServed(f"the generator yields no word for n = {self.n} and w = {self.w}")

        def words(self) -> Iterable[str]:
            return words(self.n, self.w, **{name.replace("-", "_"): value for name, value in self.options.items()})

    return Generated
