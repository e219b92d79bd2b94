"""Words and moves, and what has likely gone wrong when they do not fit."""

import itertools
import operator
from typing import Any, Collection, Mapping, Optional, Set, Union

MAX_N = 65535
MIN_HEIGHT = 3

#: A word as the author may give it: a string, or a row of 0s and 1s.
Bits = Union[str, Collection[Any]]

_DIGITS = {"False": "0", "True": "1", "0.0": "0", "1.0": "1"}
_FLIP = str.maketrans("01", "10")
_LEFT = "a 1 would go left, but 1s move to the right"


def _instead(value: Any) -> str:
    return "None; is a `return` missing?" if value is None else f"{value!r:.60}"


def whole(value: Any, what: str) -> int:
    """Return a number that the author gave. Sage's and NumPy's integers count."""
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{what} must be a whole number, not {_instead(value)}") from None


def bits(value: Any, what: str) -> str:
    """Return a word that the author gave, as a string or as a row of bits: a list, an array or a vector."""
    word = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(word, (str, Set, Mapping)) and hasattr(word, "__len__"):
        word = "".join(_DIGITS.get(bit, bit) for bit in map(str, word))
    if not isinstance(word, str) or word.count("0") + word.count("1") != len(word):
        raise TypeError(f"{what} must be a string or a list of 0s and 1s, not {_instead(value)}")
    return word


def as_text(word: Bits) -> str:
    return word if isinstance(word, str) else bits(word, "a word")


def height(word: Bits) -> int:
    """Return how many levels the cells of a word of weight n/2 span, or 0 at any other weight."""
    levels = list(itertools.accumulate(-1 if bit == "1" else 1 for bit in as_text(word)))
    return max(levels) - min(levels) + 1 if levels and levels[-1] == 0 else 0


def apply_move(word: Bits, move: int) -> Optional[str]:
    """Return the word after a move, or None if the move is illegal."""
    if not isinstance(word, str):  # this runs at every step, so it spares a call
        word = as_text(word)
    last = len(word) - 1
    if move == last and word[last] + word[0] == "10":
        return "1" + word[1:last] + "0"
    if 0 <= move < last and word[move:move + 2] == "10":
        return word[:move] + "01" + word[move + 2:]
    return None


def move_between(word: str, after: str) -> Optional[int]:
    """Return the move that leads from one word to another, if there is one."""
    if len(word) != len(after) or not word:
        return None
    first_change = len(word) - (int(word, 2) ^ int(after, 2)).bit_length()
    if apply_move(word, first_change) == after:
        return first_change
    return len(word) - 1 if apply_move(word, len(word) - 1) == after else None


def mirror(word: str) -> str:
    return word.translate(_FLIP)[::-1]


def rotate(word: str, places: int) -> str:
    """Return the word with every bit so many places further to the right, for 0 <= places < n."""
    return word[-places:] + word[:-places]


def shown(word: str) -> str:
    """Return a word for a message."""
    if len(word) <= 200:
        return word
    if word.count("1") <= 20:
        return "the word with 1s at " + ",".join(str(j) for j, bit in enumerate(word) if bit == "1")
    return word[:200] + "..."


def why_illegal(word: str, move: int) -> str:
    """Return the likely cause of an illegal move."""
    n = len(word)
    causes = []
    if not 0 <= move < n and apply_move(word, move % n):
        return f"moves are 0 to {n - 1}, so take it mod n"
    for other in (move - 1) % n, (move + 1) % n:
        if apply_move(word, other):
            causes.append(f"move {other} is legal, so is it off by one? Move j takes the 1 at bit j, counted from 0")
            break
    if word[move % n] + word[(move + 1) % n] == "01":
        causes.insert(0, _LEFT)
    return "; or ".join(causes) or "a move needs 10 at its position"


def why_apart(word: str, after: str) -> str:
    """Return the likely cause of two words that are not one move apart."""
    if len(after) != len(word):
        return f"it has {len(after)} bits, not {len(word)}; is a slice or a range off by one?"
    if after.count("1") != word.count("1"):
        return f"it has {after.count('1')} ones, not {word.count('1')}; is an index off by one?"
    if after == word:
        return "it is the same word; is it yielded twice, or is a range off by one?"
    if move_between(after, word) is not None:
        return _LEFT + "; reverse each word, or the list"
    gone = [j for j, bit in enumerate(word) if bit > after[j]]
    come = [j for j, bit in enumerate(word) if bit < after[j]]
    change = f"1s go from bits {gone[:6]} to bits {come[:6]}"
    if len(gone) == 1:
        change = f"a 1 goes from bit {gone[0]} to bit {come[0]}"
    return change + ", but a move takes one 1 one place right; is a word left out, or an index off by one?"
