"""What a plugin's author writes."""

import itertools
from dataclasses import dataclass
from typing import Any, Callable, Iterable, List, Mapping, Optional, Sequence, Type

from ._errors import NotServed
from ._scheme import Scheme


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
    """The code for one (n, w), or one (s,t,n). Give it in one of three ways:

        first and next   a rule for the next move, and optionally rank and unrank
        words            a generator of its words. Its last word may repeat its first, to close
                         the cycle. It is run afresh for each enumeration
        necklaces        a generator of words of full period from distinct necklaces, each one move
                         after the last. One more move must lead to the first word rotated by l places,
                         with gcd(l, n) = 1; yield that word too if there is a choice. The code is this
                         path in its n rotations (Lemma 11), and has rank, unrank and laps

    It has the attributes n, w and options. The last holds the text of every declared option, with
    its default where the user gave no value. In a family that declares schemes it also has scheme,
    a Scheme, whose states are the words; w is then 0, unless constant weight is asked for.
    In a family served with height=True it has height, which no word may exceed, or 0 if none is asked for.
    A word may be given as a string, or as a list or NumPy row of 0s and 1s; methods are passed strings.
    In setup(), set the claims that you know:

        size             the number of words; a search may set it in build() instead
        cyclic           whether one move leads from the last word to the first
        single_track     whether the code is cyclic and its columns are shifts of one another
        search_seconds   about how long build() takes, from a formula and never from a clock

    The host checks the first three. The same n, w and options must always give the same code.
    Methods are called on the main thread, in any order.
    """

    size: Optional[int] = None
    cyclic: Optional[bool] = None
    single_track: Optional[bool] = None
    # Code gives these no value, nor words and necklaces, since a plugin may have its own by such a name.
    search_seconds: Optional[float]
    scheme: Scheme
    height: int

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
        """Optionally, return the index of any word of weight w, or any state, or None if it is not in the
        code. A Code that defines rank also defines unrank and sets size."""
        raise NotImplementedError("a Code with unrank needs a method rank")

    def unrank(self, index: int) -> str:
        """Optionally, return the word at an index below size."""
        raise NotImplementedError("a Code with rank needs a method unrank")


def defines(code: Type[Code], method: str) -> bool:
    return getattr(code, method, None) is not getattr(Code, method, None)


def from_function(words: Callable[..., Iterable[Any]], schemes: Sequence[str] = (), height: bool = False) -> Type[Code]:
    """Return the Code of a generator function. It takes the case, and then the options by name."""
    if "w" in schemes:
        raise TypeError('to serve constant weight ("w") beside schemes, make the generator a method words of a Code')

    class Generated(Code):
        def setup(self) -> None:
            listed = self.words()
            if isinstance(listed, Iterable) and not list(itertools.islice(listed, 1)):
                raise NotServed("the generator yields no word for these parameters")

        def words(self) -> Iterable[str]:
            case: List[Any] = [self.scheme] if schemes else [self.n, self.w]
            if height:
                case.append(self.height)
            return words(*case, **{name.replace("-", "_"): value for name, value in self.options.items()})

    return Generated
