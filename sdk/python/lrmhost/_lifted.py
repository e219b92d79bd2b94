"""A code that is lifted from a path of necklaces by Lemma 11."""

import math
import re
from typing import Dict, List, Optional, Tuple

from ._adapter import Adapter, Steps, keep_within_memory, past_the_end
from ._call import report
from ._errors import NotInCode, NotServed, WrongCode
from ._listed import follow
from ._word import apply_move, rotate, shown

_FRONT = re.compile("10")


def _necklace(word: str) -> str:
    """Return a rotation that is the same for all the rotations of a word."""
    n = len(word)
    ring = word + word
    return max(ring[front.start():front.start() + n] for front in _FRONT.finditer(ring, 0, n + 1))


def _rotation(word: str, original: str) -> int:
    """Return the k for which the word is the original rotated by k places, or else -1."""
    return (word + word).find(original)


class Lifted(Adapter):
    """The path, and then the path rotated by l, by 2l, and so on."""

    path: List[str]
    moves: List[int]  # from each word of the path
    shift: int  # l
    _places: Dict[str, int]  # by necklace

    def _build(self) -> None:
        super()._build()
        first, steps = follow(self.code, self.space, "necklaces")
        self.path = []
        self.moves = []
        self._places = {}
        self._add(first)
        for move, word in steps:
            if len(self.moves) == len(self.path):
                raise WrongCode(f"the path goes on after word {len(self.path)}, which is a rotation of its first")
            self.moves.append(move)
            if _rotation(word, first) < 0:
                self._add(word)
        self._close()

    def _add(self, word: str) -> None:
        place = len(self.path)
        if (word + word).find(word, 1) < len(word):
            raise WrongCode(f"word {place} of the path, {shown(word)}, does not have full period")
        earlier = self._places.setdefault(_necklace(word), place)
        if earlier != place:
            raise WrongCode(f"words {earlier} and {place} of the path lie in one necklace, that of {shown(word)}")
        self.path.append(word)
        keep_within_memory(2 * len(self.path), len(word), "the path of necklaces")
        report("listing", place)

    def _close(self) -> None:
        """Find the move from the last word to a rotation of the first, unless the author gave it."""
        n = self.code.n
        last = self.path[-1]
        choices = self.moves[len(self.path) - 1:] or range(n)
        shifts = {move: _rotation(after, self.path[0]) for move in choices if (after := apply_move(last, move))}
        shifts = {move: shift for move, shift in shifts.items() if shift >= 0}
        if not shifts:
            raise WrongCode(f"the path ends at {shown(last)}, and no move leads from there to a rotation of its "
                            "first word; is a range off by one?")
        move = min(shifts, key=lambda move: math.gcd(n, shifts[move]))
        self.shift = shifts[move]
        if math.gcd(n, self.shift) != 1:
            raise NotServed(f"Lemma 11 needs gcd(n, l) = 1, but gcd({n}, {self.shift}) = {math.gcd(n, self.shift)}")
        self.moves[len(self.path) - 1:] = [move]

    def size(self) -> int:
        if self.code.size is not None:  # the host holds it against the words
            return super().size()
        return self.code.n * len(self.path)

    def _locate(self, word: str) -> Optional[Tuple[int, int]]:
        """Return the place of a word's necklace on the path, and how far the word is rotated."""
        place = self._places.get(_necklace(word))
        return None if place is None else (place, _rotation(word, self.path[place]))

    def _rank(self, word: str) -> Optional[int]:
        found = self._locate(word)
        if found is None:
            return None
        place, rotation = found
        lap = rotation * pow(self.shift, -1, self.code.n) % self.code.n
        return lap * len(self.path) + place

    def _next(self, word: str) -> Optional[int]:
        found = self._locate(word)
        if found is None:
            raise NotInCode("the word is not in this code")
        place, rotation = found
        return (self.moves[place] + rotation) % self.code.n

    def _at(self, index: int) -> Tuple[str, int]:
        """Return the word at an index and the move from it."""
        lap, place = divmod(index, len(self.path))
        rotation = lap * self.shift % self.code.n
        return rotate(self.path[place], rotation), (self.moves[place] + rotation) % self.code.n

    def _seek(self, index: int) -> Tuple[str, Steps]:
        if index >= self.code.n * len(self.path):
            raise past_the_end(index)
        return self._at(index)[0], self._steps(index)

    def _steps(self, start: int) -> Steps:
        move = self._at(start)[1]
        for index in range(start + 1, self.code.n * len(self.path)):
            word, following = self._at(index)
            yield move, word
            move = following

    def rotations(self) -> List[int]:
        """Return how far each lap is rotated, as the host sees it."""
        shift = -self.shift if self.mirrored else self.shift
        return [lap * shift % self.code.n for lap in range(self.code.n)]
