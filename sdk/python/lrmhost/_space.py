"""What the adapters need of a code's words, whether of constant weight or states of a scheme."""

import math
from typing import Optional, Union

from . import _word
from ._scheme import Scheme


class Words:
    """The words of length n and weight w."""

    apply = staticmethod(_word.apply_move)
    move_between = staticmethod(_word.move_between)
    shown = staticmethod(_word.shown)
    why_illegal = staticmethod(_word.why_illegal)
    why_apart = staticmethod(_word.why_apart)

    def __init__(self, n: int, w: int) -> None:
        self.n, self.w = n, w
        self.bits = n

    def misfit(self, word: str) -> Optional[str]:
        """Return why a word is none of these, if it is not."""
        if len(word) == self.n and word.count("1") == self.w and word.count("0") == self.n - self.w:
            return None
        return f"it has length {len(word)} and weight {word.count('1')}, not {self.n} and {self.w}"

    def ratio(self, size: int) -> float:
        return size / math.comb(self.n, self.w)


class States:
    """The states of a scheme."""

    def __init__(self, scheme: Scheme) -> None:
        self.scheme = scheme
        self.bits = len(scheme.pairs)
        self.apply = scheme.apply
        self.move_between = scheme.move_between

    def misfit(self, state: str) -> Optional[str]:
        try:
            self.scheme.levels(state)
        except ValueError as cause:
            return str(cause)
        return None

    def ratio(self, size: int) -> float:
        return 0  # the host counts the states

    def shown(self, state: str) -> str:
        if self.scheme.t == 2 and self.scheme.s == 1 or self.misfit(state):
            return _word.shown(state)
        line = " ".join(str(window).replace(" ", "") for window in self.scheme.permutations(state))
        return line if len(line) <= 200 else line[:200] + "..."

    def why_illegal(self, state: str, move: int) -> str:
        if not 0 <= move < self.scheme.n:
            return f"moves are 0 to {self.scheme.n - 1}; scheme.move(cell) gives the one that pushes a cell"
        return (f"it pushes cell {self.scheme.cell(move)}, which is already above all that share a window with it; "
                "move j pushes cell j+1, so is it off by one?")

    def why_apart(self, state: str, after: str) -> str:
        if after == state:
            return "it is the same state, and a push that changes nothing is no move"
        if self.move_between(after, state) is not None:
            return "a push leads only the other way; is the list reversed?"
        return self.misfit(after) or "a push puts one cell first in each of its windows, and changes nothing else"


Space = Union[Words, States]
