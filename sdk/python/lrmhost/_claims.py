"""The claims of a Code, and the slips that would leave one unchecked."""

import difflib
import math
import numbers
import re
import sys
from functools import lru_cache
from typing import Any, Dict, Optional

from ._call import Reply
from ._code import Code
from ._source import may_read
from ._word import whole

_CHECKED = ("size", "cyclic", "single_track")
_SYNONYMS = {"cycle": "cyclic", "cycles": "cyclic", "sise": "size", "codesize": "size"}
_WIRE = {None: "UNKNOWN", True: "YES", False: "NO"}


def claims_of(code: Code) -> Reply:
    """Return the claims as the protocol has them."""
    if code.cyclic not in _WIRE or code.single_track not in _WIRE:
        raise TypeError("cyclic and single_track must be True, False or None")
    return {
        "size": "" if code.size is None else str(whole(code.size, "size")),
        "cyclic": _WIRE[code.cyclic],
        "single_track": _WIRE[code.single_track],
        "seconds": _seconds(getattr(code, "search_seconds", None)),
    }


def _seconds(value: Any) -> float:
    """Anything but a time is something of the author's own that has the same name."""
    seconds = float(value) if isinstance(value, numbers.Real) else 0
    return seconds if 0 < seconds < math.inf else 0


def snapshot(code: Code) -> Dict[str, Any]:
    return {name: getattr(code, name) for name in _CHECKED}


def warn_of_late(code: Code, before: Dict[str, Any]) -> None:
    """Warn if another method than setup() has changed a claim that the host may have been told."""
    for name, after in snapshot(code).items():
        found_size = name == "size" and before[name] is None  # Efficiency reports it, so it is checked
        if after != before[name] and not found_size:
            warn(f"self.{name} is set after setup(), as in build(), but the host reads the claims before that; "
                 "set it in setup(), or leave it out")


def warn_of_misspelt(code: Code) -> None:
    """An attribute is taken for a misspelt claim only if it has nearly the name and just the type of
    one that is not set, and nothing reads it. Any other is the author's own."""
    for name, value in [*vars(type(code)).items(), *vars(code).items()]:
        claim = _resembled(name)
        if claim is None or getattr(code, claim) is not None or not isinstance(value, numbers.Real):
            continue
        if isinstance(value, bool) == (claim in ("cyclic", "single_track")) and not may_read(type(code), name):
            warn(f"{name} is set, but it is no claim and nothing reads it; did you mean {claim}? "
                 f"If not, call it _{name}")


@lru_cache(maxsize=None)
def warn(message: str) -> None:
    """Write, once, the line that the host shows to the user and that fails conformance."""
    sys.stderr.write(f"lrmhost warning: {message}\n")
    sys.stderr.flush()


@lru_cache(maxsize=None)
def _resembled(name: str) -> Optional[str]:
    if name in _CHECKED or name.startswith("_"):
        return None
    plain = re.sub("^is|_", "", name.lower())
    if plain in _SYNONYMS:
        return _SYNONYMS[plain]
    for claim in _CHECKED:
        wanted = claim.replace("_", "")
        if sorted(plain) == sorted(wanted) or difflib.SequenceMatcher(None, plain, wanted).ratio() >= 0.8:
            return claim
    return None
