"""Everything that a family must answer, worked out from a Code."""

import itertools
import threading
from contextlib import contextmanager
from typing import Iterator, Optional, Set, Tuple

from ._call import memory_limit, report
from ._code import Code, EndOfCode, NotInCode, WrongCode, apply_move, bits, whole

_FLIP = str.maketrans("01", "10")


def has_ranks(code: type) -> bool:
    return getattr(code, "rank") is not Code.rank or getattr(code, "unrank") is not Code.unrank


class Adapter:
    """One code. Words and moves going in and out are mirrored if it is served by the mirror."""

    def __init__(self, code: Code, mirrored: bool) -> None:
        self.code, self.mirrored = code, mirrored
        self._ranks = has_ranks(type(code))
        self._lock = threading.Lock()
        self._built = False
        self._members: Set[str] = set()
        self._frontier: Optional[str] = None  # the last word added to _members
        self._complete = False

    @contextmanager
    def _locked(self) -> Iterator[None]:
        for waited in itertools.count():  # the holder is under the host's watchdog itself
            if self._lock.acquire(timeout=0.1):
                break
            report("waiting", waited)
        try:
            yield
        finally:
            self._lock.release()

    def build(self) -> "Adapter":
        if not self._built:
            with self._locked():
                if not self._built:
                    self.code.build()
                    self._built = True
        return self

    def _first(self) -> str:
        return bits(self.code.first(), "what first returns")

    def _next(self, word: str) -> Optional[int]:
        move = self.code.next(word)
        return None if move is None else whole(move, "the move that next returns")

    def _word(self, word: str) -> str:
        return word.translate(_FLIP)[::-1] if self.mirrored else word

    def _move(self, move: int) -> int:
        n = self.code.n
        return (n - 2 - move) % n if self.mirrored and 0 <= move < n else move

    def _walk(self, word: str) -> Iterator[Tuple[int, str]]:
        """Yield each move and the word that it leads to. A faulty move is yielded before it is
        raised, so that the host can see it for itself."""
        first, mark = self._first(), word
        for steps in itertools.count(1):
            move = self._next(word)
            if move is None:
                return
            after = apply_move(word, move)
            if after == first:
                return
            if 0 <= move < 1 << 16:
                yield move, after or word
            if after is None:
                raise WrongCode(f"move {move} is illegal from {word}")
            if after == mark:  # Brent's method
                raise WrongCode(f"the rule runs in a loop through {after} that misses the first word")
            word, mark = after, after if steps & (steps - 1) == 0 else mark

    def size(self) -> int:
        if self.code.size is not None:
            return whole(self.code.size, "size")
        count = 1
        for count, _ in enumerate(self._walk(self._first()), 2):
            report("walking", count)
        return count

    def _unrank(self, index: int) -> str:
        if self._ranks and index < self.size():
            return bits(self.code.unrank(index), "what unrank returns")
        if not self._ranks:
            first = self._first()
            for i, (_, word) in enumerate(itertools.chain([(0, first)], self._walk(first))):
                if i == index:
                    return word
                report("walking", i)
        raise EndOfCode(f"index {index} is past the end of the code")

    def unrank(self, index: int) -> str:
        return self._word(self._unrank(index))

    def enumerate(self, index: int) -> Tuple[str, Iterator[int]]:
        start = self._unrank(index)
        return self._word(start), (self._move(move) for move, _ in self._walk(start))

    def rank(self, word: str) -> int:
        index = self.code.rank(self._word(word))
        if index is None:
            raise NotInCode("the word is not in this code")
        return whole(index, "what rank returns")

    def _check_member(self, word: str) -> None:
        """Walk no further than the word, and remember the way."""
        with self._locked():
            if self._frontier is None:
                self._frontier = self._first()
                self._members.add(self._frontier)
            walk = self._walk(self._frontier)
            while word not in self._members:
                step = None if self._complete else next(walk, None)
                if step is None:
                    self._complete = True
                    raise NotInCode("the word is not in this code")
                self._frontier = step[1]
                self._members.add(self._frontier)
                if len(self._members) * (self.code.n + 150) > memory_limit():
                    raise MemoryError("the family has no rank, and walking to the word takes more than --memory")
                report("walking", len(self._members))

    def next(self, word: str) -> int:
        own = self._word(word)
        if self._ranks:
            self.rank(word)
        else:
            self._check_member(own)
        move = self._next(own)
        if move is None:
            first = self._first()
            move = next((j for j, bit in enumerate(first) if bit == "0" and apply_move(own, j) == first), None)
        if move is None:
            raise EndOfCode("the code ends here")
        if apply_move(own, move) is None:
            raise WrongCode(f"move {move} is illegal from {own}")
        return self._move(move)
