"""The states of an (s,t,n) scheme, and the pushes between them. docs/protocol.md has their layout."""

from typing import Any, List, Optional, Sequence, Tuple

from ._errors import BadInput
from ._word import MAX_N, Bits, as_text

MAX_T = 362
_ONE, _ZERO = b"10"


class Scheme:
    """n cells in a ring, read through windows of t cells that start at every s-th cell.

    A state is a string with a bit for each of the pairs, which is 1 if the pair's first cell is
    above its second. Cells are counted from 0 and taken mod n, and move j pushes cell j+1.
    """

    def __init__(self, s: int, t: int, n: int) -> None:
        if not (1 <= s <= t <= n <= MAX_N and 2 <= t <= MAX_T and n % s == 0):
            raise BadInput(f"({s},{t},{n}) is no scheme; s must divide n, with 1 <= s <= t <= n <= {MAX_N} "
                           f"and 2 <= t <= {MAX_T}")
        self.s, self.t, self.n = s, t, n
        self.pairs: List[Tuple[int, int]] = []
        # For each cell: a neighbour, the bit of their pair, and its value when the cell is on top.
        self._links: List[List[Tuple[int, int, int]]] = [[] for _ in range(n)]
        for a in range(n):
            self._add_pairs(a)
            if len(self.pairs) > MAX_N:
                raise BadInput(f"a state of ({s},{t},{n}) is past the limit of {MAX_N} pairs of cells")

    def _reach(self, cell: int) -> int:
        return self.t - 1 - cell % self.s

    def _add_pairs(self, a: int) -> None:
        for d in range(1, self._reach(a) + 1):
            b = (a + d) % self.n
            listed = b < a and self.n - d <= self._reach(b)
            if not listed or (self.s, self.t) == (1, 2):
                self._links[a].append((b, len(self.pairs), _ONE))
                self._links[b].append((a, len(self.pairs), _ZERO))
                self.pairs.append((a, b))

    def neighbours(self, cell: int) -> List[int]:
        """Return the cells that share a window with a cell."""
        return sorted({other for other, _, _ in self._links[cell % self.n]})

    def above(self, state: Bits, a: int, b: int) -> bool:
        """Report whether cells a and b share a window, and a holds more charge."""
        return b % self.n in self._below(as_text(state), a % self.n)

    def _below(self, state: str, cell: int) -> List[int]:
        return [other for other, bit, on_top in self._links[cell] if ord(state[bit]) == on_top]

    def move(self, cell: int) -> int:
        """Return the move that pushes a cell."""
        return (cell - 1) % self.n

    def cell(self, move: int) -> int:
        """Return the cell that a move pushes."""
        return (move + 1) % self.n

    def apply(self, state: Bits, move: int) -> Optional[str]:
        """Return the state after a move, or None if that is out of range or changes nothing."""
        if not 0 <= move < self.n:
            return None
        state = as_text(state)
        pushed = bytearray(state, "ascii")
        for _, bit, on_top in self._links[self.cell(move)]:
            pushed[bit] = on_top
        after = pushed.decode()
        return None if after == state else after

    def move_between(self, state: Bits, after: Bits) -> Optional[int]:
        """Return the move that leads from one state to another, if there is one."""
        state, after = as_text(state), as_text(after)
        if state == after or len(state) != len(after):
            return None
        first_change = len(state) - (int(state, 2) ^ int(after, 2)).bit_length()
        a, b = self.pairs[first_change]
        move = self.move(a if after[first_change] == "1" else b)
        return move if self.apply(state, move) == after else None

    def state(self, levels: Sequence[Any]) -> str:
        """Return the state of n cells at these levels. Cells that share a window must differ."""
        if len(levels) != self.n:
            raise ValueError(f"{len(levels)} levels are given for {self.n} cells")
        for a, b in self.pairs:
            if levels[a] == levels[b]:
                raise ValueError(f"cells {a} and {b} share a window and a level, so they have no order")
        return "".join("1" if levels[a] > levels[b] else "0" for a, b in self.pairs)

    def levels(self, state: Bits) -> List[int]:
        """Return the lowest levels, from 0 up, that give a state. Raise ValueError if none do."""
        state = as_text(state)
        if len(state) != len(self.pairs) or state.strip("01"):
            raise ValueError(f"a state of ({self.s},{self.t},{self.n}) has {len(self.pairs)} bits, "
                             "one for each pair of cells that share a window")
        waiting = [len(self._below(state, cell)) for cell in range(self.n)]
        levels = [0] * self.n
        settled = [cell for cell in range(self.n) if not waiting[cell]]
        for cell in settled:  # which grows
            for other, bit, on_top in self._links[cell]:
                if ord(state[bit]) != on_top:
                    levels[other] = max(levels[other], levels[cell] + 1)
                    waiting[other] -= 1
                    if not waiting[other]:
                        settled.append(other)
        if len(settled) < self.n:
            raise ValueError("the state is unrealizable: its comparisons go round in a circle")
        return levels

    def permutations(self, state: Bits) -> List[List[int]]:
        """Return what each window sees: its cells, counted from 1, from the highest to the lowest."""
        ring = self.levels(state) * 2
        return [sorted(range(1, self.t + 1), key=lambda i: -ring[start + i - 1])
                for start in range(0, self.n, self.s)]
