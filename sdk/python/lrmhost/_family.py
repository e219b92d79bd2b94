"""The calls of the protocol, from requests to replies."""

import itertools
import math
import struct
import time
from functools import lru_cache
from typing import Any, Iterator, List, Sequence, Tuple, Type

from ._adapter import Adapter, has_ranks
from ._call import SEND_EVERY, Reply
from ._code import BadInput, Code, NotServed, Option, WrongCode, whole

MAX_N = 65535
CHUNK_MOVES = 1 << 15
_CLAIMS = {None: "UNKNOWN", True: "YES", False: "NO"}


class Family:
    """Has a method for each call, with the call's name."""

    def __init__(self, code: Type[Code], info: Reply, options: Sequence[Option]) -> None:
        if not all(isinstance(o, Option) for o in options):
            raise TypeError('options must be a list such as [lrmhost.Option("gap", "1", "what it does")]')
        self._code, self._defaults = code, {o.name: str(o.default) for o in options}
        declared = [{"name": o.name, "default": str(o.default), "help": o.help} for o in options]
        self._info = dict(info, ranks=has_ranks(code), options=declared)
        self._latest = lru_cache(maxsize=1)(self._route)  # so that a run of calls builds once

    def _route(self, n: int, w: int, options: Tuple[Tuple[str, str], ...]) -> Adapter:
        refusals = {}
        for weight in dict.fromkeys([w, n - w]):
            code = self._code(n, weight, {**self._defaults, **dict(options)})
            try:
                code.setup()
                return Adapter(code, weight != w)
            except NotServed as refusal:
                refusals[weight] = refusal
        raise refusals[min(refusals)]  # families think in the lighter weight

    def _adapter(self, request: Any) -> Adapter:
        if not 1 <= request.w < request.n <= MAX_N:
            raise BadInput(f"n = {request.n} and w = {request.w} are impossible; use 1 <= w < n <= {MAX_N}")
        for name in sorted(set(request.options) - set(self._defaults)):
            raise BadInput(f"{self._info['name']} has no option {name!r}")
        return self._latest(request.n, request.w, tuple(sorted(request.options.items())))

    def Info(self, request: Any) -> Iterator[Reply]:
        yield {"info": self._info}

    def Parameters(self, request: Any) -> Iterator[Reply]:
        code = self._adapter(request).code
        size = "" if code.size is None else str(whole(code.size, "size"))
        if code.cyclic not in _CLAIMS or code.single_track not in _CLAIMS:
            raise TypeError("cyclic and single_track must be True, False or None")
        yield {"claims": {"size": size, "cyclic": _CLAIMS[code.cyclic], "single_track": _CLAIMS[code.single_track]}}

    def Enumerate(self, request: Any) -> Iterator[Reply]:
        start, moves = self._adapter(request).build().enumerate(_index(request))
        yield {"word": start}
        chunk: List[int] = []
        sent = time.monotonic()
        try:
            for _, move in zip(range(request.limit - 1) if request.limit else itertools.count(), moves):
                chunk.append(move)
                if len(chunk) == CHUNK_MOVES or time.monotonic() - sent >= SEND_EVERY:
                    yield _packed(chunk)
                    chunk, sent = [], time.monotonic()
        except WrongCode:
            yield _packed(chunk)  # the moves show the host what is wrong
            raise
        yield _packed(chunk)

    def Next(self, request: Any) -> Iterator[Reply]:
        yield {"move": self._adapter(request).build().next(_word(request))}

    def Efficiency(self, request: Any) -> Iterator[Reply]:
        size = self._adapter(request).build().size()
        yield {"efficiency": {"size": str(size), "ratio": size / math.comb(request.n, request.w)}}

    def Rank(self, request: Any) -> Iterator[Reply]:
        yield {"index": str(self._adapter(request).build().rank(_word(request)))}

    def Unrank(self, request: Any) -> Iterator[Reply]:
        yield {"word": self._adapter(request).build().unrank(_index(request))}


def _packed(moves: List[int]) -> Reply:
    return {"moves": {"packed": struct.pack(f"<{len(moves)}H", *moves)}}


def _word(request: Any) -> str:
    word: str = request.word
    if len(word) != request.n or word.count("1") != request.w or word.count("0") != request.n - request.w:
        raise BadInput(f"the word must have {request.n} bits, of which {request.w} are 1s")
    return word


def _index(request: Any) -> int:
    if request.index.strip("0123456789"):
        raise BadInput(f"index {request.index[:30]} is impossible; words are counted from 0")
    return int(request.index or 0)
