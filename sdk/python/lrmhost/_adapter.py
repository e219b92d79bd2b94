"""Everything that a family must answer, worked out from the steps of a Code."""

from typing import Callable, Dict, Iterator, Optional, Tuple

from ._call import memory_limit, report
from ._claims import snapshot, warn_of_late, warn_of_misspelt
from ._code import Code
from ._errors import EndOfCode, NotFound, NotInCode, WrongCode, describe
from ._space import Space
from ._word import mirror, whole

#: Each move, and the word that it leads to.
Steps = Iterator[Tuple[int, str]]


class Adapter:
    """One code. Words and moves going in and out are mirrored if it is served by the mirror; the
    methods that start with _ deal in the author's own. A subclass gives _start and _next."""

    def __init__(self, code: Code, space: Space, mirrored: bool) -> None:
        warn_of_misspelt(code)
        self.code = code
        self.space = space
        self.mirrored = mirrored
        self._claimed = snapshot(code)  # by setup
        self._built = False
        self._count: Optional[int] = None
        self._known: Dict[str, Optional[int]] = {}  # the words so far, and the moves from them
        self._ahead: Optional[Steps] = None  # the steps after _last
        self._last = ""
        self._complete = False

    def _start(self) -> Tuple[str, Steps]:
        """Return the first word and the steps from it, without one that closes a cycle."""
        raise NotImplementedError

    def _next(self, word: str) -> Optional[int]:
        """Return the move from a word, or None from the last; or raise NotInCode."""
        raise NotImplementedError

    def _rank(self, word: str) -> Optional[int]:
        raise NotImplementedError("the family has no rank")

    def _build(self) -> None:
        try:
            self.code.build()
        except Exception as error:
            if type(error) not in (Exception, RuntimeError):  # Python raises these for no slip of the author's
                raise
            raise NotFound(describe(error)) from error

    def build(self) -> "Adapter":
        if not self._built:
            self._build()
            warn_of_misspelt(self.code)
            self._built = True
        warn_of_late(self.code, self._claimed)  # on every call, since any method of an earlier one may be at fault
        return self

    def word(self, word: str) -> str:
        return mirror(word) if self.mirrored else word

    def move(self, move: int) -> int:
        n = self.code.n
        return (n - 2 - move) % n if self.mirrored and 0 <= move < n else move

    def size(self) -> int:
        if self.code.size is not None:
            return whole(self.code.size, "size")
        if self._count is None:
            count = 1
            for count, _ in enumerate(self._start()[1], 2):
                report("walking", count)
            self._count = count
        return self._count

    def _seek(self, index: int) -> Tuple[str, Steps]:
        """Return the word at an index and the steps from it."""
        word, steps = self._start()
        for walked in range(index):
            step = next(steps, None)
            if step is None:
                raise past_the_end(index)
            word = step[1]
            report("walking", walked)
        return word, steps

    def unrank(self, index: int) -> str:
        return self.word(self._seek(index)[0])

    def enumerate(self, index: int) -> Tuple[str, Iterator[int]]:
        start, steps = self._seek(index)
        return self.word(start), (self.move(move) for move, _ in steps)

    def rank(self, word: str) -> int:
        index = self._rank(self.word(word))
        if index is None:
            raise NotInCode("the word is not in this code")
        return index

    def _walk_to(self, word: str, far_enough: Callable[[], bool]) -> None:
        """Walk no further than need be, and remember the way. Raise NotInCode if it misses the word."""
        try:
            while not far_enough() and not self._complete:
                self._step()
        except BaseException:  # a generator that has raised would seem to have ended
            self._ahead = None
            raise
        if word not in self._known:
            raise NotInCode("the word is not in this code")

    def _step(self) -> None:
        if self._ahead is None:
            self._last, self._ahead = self._start()
            self._known.setdefault(self._last)
            return
        step = next(self._ahead, None)
        if step is None:
            self._complete = True
            return
        self._known[self._last] = step[0]
        self._last = step[1]
        self._known.setdefault(self._last)
        keep_within_memory(len(self._known), self.space.bits, "the family has no rank, and walking to the word")
        report("walking", len(self._known))

    def next(self, word: str) -> int:
        own = self.word(word)
        move = self._next(own)
        if move is None:
            move = self.space.move_between(own, self._start()[0])
        if move is None:
            raise EndOfCode("the code ends here")
        if self.space.apply(own, move) is None:
            raise self._illegal(own, move)
        return self.move(move)

    def _illegal(self, word: str, move: int) -> WrongCode:
        return WrongCode(f"move {move} is illegal from {self.space.shown(word)}: {self.space.why_illegal(word, move)}")


def past_the_end(index: int) -> EndOfCode:
    return EndOfCode(f"index {index} is past the end of the code")


def keep_within_memory(words: int, bits: int, work: str) -> None:
    if words * (bits + 150) > memory_limit():
        raise MemoryError(f"{work} takes more than --memory")
