"""The calls of the protocol, from requests to replies."""

import itertools
import struct
import time
from functools import lru_cache
from typing import Any, Callable, Dict, Iterable, Iterator, List, Sequence, Tuple, Type, TypeVar, Union

from ._adapter import Adapter
from ._call import SEND_EVERY, Reply
from ._claims import claims_of
from ._code import Code, Option, defines, from_function
from ._errors import BadInput, NotServed
from ._info import check_arguments, checked_options, checked_schemes, checked_text, warn_of_forgotten_schemes
from ._lifted import Lifted
from ._listed import Listed
from ._rule import RankedRule, Rule
from ._scheme import Scheme
from ._space import States, Words
from ._word import MAX_N, MIN_HEIGHT

CHUNK_MOVES = 1 << 15
CHUNK_PIECES = 1 << 12
CHUNK_BYTES = 1 << 18
NEXT, RANK, UNRANK = range(3)  # Request.Question

T = TypeVar("T")


def _kind(code: Type[Code]) -> Type[Adapter]:
    """Beside next, a method called words or necklaces is a helper of the author's own."""
    if defines(code, "necklaces") and not defines(code, "next"):
        return Lifted
    if defines(code, "words") and not defines(code, "next"):
        return Listed
    if defines(code, "rank") or defines(code, "unrank"):
        return RankedRule
    return Rule


class Family:
    """Has a method for each call, with the call's name."""

    def __init__(self, code: Union[Type[Code], Callable[..., Iterable[Any]]], texts: Reply, options: Sequence[Option],
                 schemes: Sequence[str] = (), search: bool = False, height: bool = False) -> None:
        declared = checked_options(options)
        self._schemes = checked_schemes(schemes)
        if height not in (True, False):
            raise TypeError("write height=True; the user says which height, with --height")
        if height and self._schemes and "w" not in self._schemes:
            raise TypeError('a height is for constant weight; add "w" to schemes, or leave out height=True')
        if not isinstance(code, type):
            check_arguments(code, self._schemes, height, options)
            code = from_function(code, self._schemes, height)
        elif not self._schemes:
            warn_of_forgotten_schemes(code)
        self._code = code
        self._takes_height = bool(height)
        self._kind = _kind(code)
        self._defaults = {o["name"]: o["default"] for o in declared}
        lifted = self._kind is Lifted
        if lifted and set(self._schemes) - {"w"}:
            raise TypeError("a path of necklaces has constant weight; for a scheme, write words, or first and next")
        self._info: Reply = {name: checked_text(text, name) for name, text in texts.items()}
        self._info.update(options=declared, batches=True, schemes=self._schemes, search=bool(search),
                          height=self._takes_height, ranks=lifted or self._kind is RankedRule,
                          laps=lifted, export_laps=lifted)
        self._latest = lru_cache(maxsize=1)(self._route)  # so that a run of calls builds once

    def _route(self, s: int, t: int, n: int, w: int, height: int, options: Tuple[Tuple[str, str], ...]) -> Adapter:
        values = {**self._defaults, **dict(options)}
        if height and (s or t or 2 * w != n or not MIN_HEIGHT <= height <= MAX_N):
            raise BadInput(f"a height must be from {MIN_HEIGHT} to {MAX_N}, and needs w = n/2 and no scheme")
        if s or t:
            return self._of_scheme(Scheme(s, t, n), values)
        if not 1 <= w < n <= MAX_N:
            raise BadInput(f"n = {n} and w = {w} are impossible; use 1 <= w < n <= {MAX_N}")
        if self._schemes and "w" not in self._schemes:
            raise NotServed("serves only (s,t,n) schemes; give -s and -t, and no -w")
        return self._of_weight(n, w, height, values)

    def _new_code(self, n: int, w: int, height: int, options: Dict[str, str]) -> Code:
        """The host asks only about the schemes and heights that the family declares."""
        code = self._code(n, w, dict(options))
        if self._takes_height:  # or else the name is the author's to use
            code.height = height
        return code

    def _of_scheme(self, scheme: Scheme, options: Dict[str, str]) -> Adapter:
        code = self._new_code(scheme.n, 0, 0, options)
        code.scheme = scheme
        code.setup()
        return self._kind(code, States(scheme), False)

    def _of_weight(self, n: int, w: int, height: int, options: Dict[str, str]) -> Adapter:
        refusals = {}
        for weight in dict.fromkeys([w, n - w]):
            code = self._new_code(n, weight, height, options)
            if self._schemes:
                code.scheme = Scheme(1, 2, n)
            try:
                code.setup()
                return self._kind(code, Words(n, weight), weight != w)
            except NotServed as refusal:
                refusals[weight] = refusal
        raise refusals[min(refusals)]  # families think in the lighter weight

    def _adapter(self, request: Any) -> Adapter:
        for name in sorted(set(request.options) - set(self._defaults)):
            raise BadInput(f"{self._info['name']} has no option {name!r}")
        options = tuple(sorted(request.options.items()))
        return self._latest(request.s, request.t, request.n, request.w, request.height, options)

    def Info(self, request: Any) -> Iterator[Reply]:
        yield {"info": self._info}

    def Parameters(self, request: Any) -> Iterator[Reply]:
        yield {"claims": claims_of(self._adapter(request).code)}

    def Enumerate(self, request: Any) -> Iterator[Reply]:
        start, moves = self._adapter(request).build().enumerate(_index(request.index))
        yield {"word": start}
        counter = range(request.limit - 1) if request.limit else itertools.count()
        yield from _chunks(move for _, move in zip(counter, moves))

    def Next(self, request: Any) -> Iterator[Reply]:
        adapter = self._adapter(request).build()
        yield {"move": adapter.next(_word(adapter, request.word))}

    def Efficiency(self, request: Any) -> Iterator[Reply]:
        adapter = self._adapter(request).build()
        size = adapter.size()
        yield {"efficiency": {"size": str(size), "ratio": adapter.space.ratio(size)}}

    def Rank(self, request: Any) -> Iterator[Reply]:
        adapter = self._adapter(request).build()
        yield {"index": str(adapter.rank(_word(adapter, request.word)))}

    def Unrank(self, request: Any) -> Iterator[Reply]:
        yield {"word": self._adapter(request).build().unrank(_index(request.index))}

    def Batch(self, request: Any) -> Iterator[Reply]:
        adapter = self._adapter(request).build()
        if request.question == UNRANK:
            answers = (adapter.unrank(_index(item)) for item in request.items)
        else:
            ask = adapter.rank if request.question == RANK else adapter.next
            answers = (str(ask(_word(adapter, item))) for item in request.items)
        for group in _groups(answers, CHUNK_BYTES // (adapter.space.bits + 8)):
            yield {"answers": {"items": group}}

    def Laps(self, request: Any) -> Iterator[Reply]:
        adapter = self._adapter(request).build()
        if not isinstance(adapter, Lifted):
            yield {"pieces": {}}
            return
        pieces = ({"rotation": rotation, "to": len(adapter.path) - 1} for rotation in adapter.rotations())
        for group in _groups(pieces, CHUNK_PIECES):
            yield {"pieces": {"pieces": group}}
        yield {"word": adapter.word(adapter.path[0])}
        yield from _chunks(map(adapter.move, adapter.moves[:-1]))


def _groups(items: Iterable[T], most: int) -> Iterator[List[T]]:
    """Gather items for replies, which go out often enough to show that the call lives."""
    group: List[T] = []
    sent = time.monotonic()
    try:
        for item in items:
            group.append(item)
            if len(group) == most or time.monotonic() - sent >= SEND_EVERY:
                yield group
                group = []
                sent = time.monotonic()
    except Exception:
        if group:
            yield group  # what came before the fault shows the host where it is
        raise
    if group:
        yield group


def _chunks(moves: Iterable[int]) -> Iterator[Reply]:
    for group in _groups(moves, CHUNK_MOVES):
        yield {"moves": {"packed": struct.pack(f"<{len(group)}H", *group)}}


def _word(adapter: Adapter, word: str) -> str:
    if misfit := adapter.space.misfit(adapter.word(word)):
        mirrored = ", seen in the mirror" if adapter.mirrored else ""
        raise BadInput(f"the word does not fit{mirrored}: {misfit}")
    return word


def _index(text: str) -> int:
    if text.strip("0123456789"):
        raise BadInput(f"index {text[:30]} is impossible; words are counted from 0")
    return int(text or 0)
