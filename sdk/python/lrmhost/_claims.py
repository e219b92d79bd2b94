"""The claims of a Code, and the slips that would leave one unchecked."""

import difflib
import numbers
import re
from functools import lru_cache
from typing import Optional

from ._call import Reply
from ._code import Code
from ._source import may_read
from ._word import whole

_NAMES = ("size", "cyclic", "single_track", "search_seconds")
_SYNONYMS = {"cycle": "cyclic", "cycles": "cyclic", "sise": "size", "codesize": "size"}
_WIRE = {None: "UNKNOWN", True: "YES", False: "NO"}


def claims_of(code: Code) -> Reply:
    """Return the claims as the protocol has them."""
    _refuse_misspelt(code)
    if code.cyclic not in _WIRE or code.single_track not in _WIRE:
        raise TypeError("cyclic and single_track must be True, False or None")
    return {
        "size": "" if code.size is None else str(whole(code.size, "size")),
        "cyclic": _WIRE[code.cyclic],
        "single_track": _WIRE[code.single_track],
        "seconds": float(code.search_seconds or 0),
    }


def refuse_late(code: Code, before: Reply) -> None:
    """Raise if build() has changed a claim that the host was told."""
    after = claims_of(code)
    for name in "size", "cyclic", "single_track":
        found_size = name == "size" and not before[name]  # Efficiency reports it, so it is checked
        if after[name] != before[name] and not found_size:
            raise TypeError(f"build() sets self.{name}, but the host reads the claims before that; "
                            "set it in setup(), or leave it out")


def _refuse_misspelt(code: Code) -> None:
    """An attribute is taken for a misspelt claim only if it has nearly the name and just the type of
    one that is not set, and nothing reads it. Any other is the author's own."""
    for name, value in [*vars(type(code)).items(), *vars(code).items()]:
        claim = _resembled(name)
        if claim is None or getattr(code, claim) is not None or not isinstance(value, numbers.Real):
            continue
        if isinstance(value, bool) == (claim in ("cyclic", "single_track")) and not may_read(type(code), name):
            raise TypeError(f"{name} is set, but it is no claim and nothing reads it; did you mean {claim}?")


@lru_cache(maxsize=None)
def _resembled(name: str) -> Optional[str]:
    if name in _NAMES or name.startswith("_"):
        return None
    plain = re.sub("^is|_", "", name.lower())
    if plain in _SYNONYMS:
        return _SYNONYMS[plain]
    for claim in _NAMES:
        wanted = claim.replace("_", "")
        if sorted(plain) == sorted(wanted) or difflib.SequenceMatcher(None, plain, wanted).ratio() >= 0.8:
            return claim
    return None
