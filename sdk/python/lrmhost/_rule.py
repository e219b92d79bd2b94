"""A code that is given by its first word and a rule for the next move."""

import itertools
from typing import Optional, Tuple

from ._adapter import Adapter, Steps, past_the_end
from ._errors import NotInCode, WrongCode, blame
from ._source import may_fall_off, never_returns
from ._space import States
from ._word import bits, whole


class Rule(Adapter):
    def _first(self) -> str:
        first = bits(self.code.first(), "what first returns")
        if isinstance(self.space, States) and (misfit := self.space.misfit(first)):  # no push can be made on it
            raise WrongCode(f"the first state, {self.space.shown(first)}, is wrong: {misfit}")
        return first

    def _start(self) -> Tuple[str, Steps]:
        first = self._first()
        return first, self._walk(first, 0)

    def _ask(self, word: str) -> Optional[int]:
        try:
            move = self.code.next(word)
            return None if move is None else whole(move, "the move that next returns")
        except Exception as error:
            blame(error, f"in next of {self.space.shown(word)}")
            raise

    def _next(self, word: str) -> Optional[int]:
        self._walk_to(word, lambda: word in self._known)
        return self._ask(word)

    def _walk(self, word: str, index: int) -> Steps:
        """A faulty move is yielded before it is raised, so that the host can see it for itself."""
        first = self._first()
        apply = self.space.apply
        mark = word
        for steps in itertools.count(1):
            move = self._ask(word)
            if move is None:
                self._refuse_forgotten_return(word, index + steps)
                return
            after = apply(word, move)
            if after == first:
                return
            if 0 <= move < 1 << 16:
                yield move, after or word
            if after is None:
                raise self._illegal(word, move)
            if after == mark:  # Brent's method
                raise WrongCode(f"the rule runs in a loop through {self.space.shown(after)} "
                                "that misses the first word")
            word = after
            if steps & (steps - 1) == 0:
                mark = after

    def _refuse_forgotten_return(self, last: str, count: int) -> None:
        """None ends a code, but it is also what Python returns by default."""
        code = self.code
        rule = type(code).next
        cyclic = self._claimed["cyclic"] or self._claimed["single_track"]
        if code.size is not None and count < code.size:
            against = f", though its size is {code.size}"
        elif cyclic and self.space.move_between(last, self._first()) is None:
            against = ", though it is claimed to be cyclic"
        elif code.size is None and never_returns(rule):
            against = ""
        else:
            return
        if may_fall_off(rule):
            raise WrongCode(f"next returns None from word {count - 1}, {self.space.shown(last)}, "
                            f"which ends the code{against}; is a `return` missing?")


class RankedRule(Rule):
    def _rank(self, word: str) -> Optional[int]:
        try:
            index = self.code.rank(word)
            return None if index is None else whole(index, "what rank returns")
        except Exception as error:
            blame(error, f"in rank of {self.space.shown(word)}")
            raise

    def _seek(self, index: int) -> Tuple[str, Steps]:
        if index >= self.size():
            raise past_the_end(index)
        try:
            word = bits(self.code.unrank(index), "what unrank returns")
        except Exception as error:
            blame(error, f"in unrank of {str(index):.200}")
            raise
        return word, self._walk(word, index)

    def _next(self, word: str) -> Optional[int]:
        if self._rank(word) is None:
            raise NotInCode("the word is not in this code")
        return self._ask(word)
