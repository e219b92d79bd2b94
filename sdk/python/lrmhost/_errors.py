"""The errors that survive the wire, and the wording of any other."""

import traceback
from pathlib import Path

ADD_SCHEMES = 'to serve schemes, give serve() a list such as schemes=["1,3"] or schemes=["*,*"]'
ADD_HEIGHT = "to be asked for heights, give serve() height=True"


class Answer(Exception):
    """An error that is an answer. Its kind is a Failure.Kind of the protocol."""

    kind = "OTHER"


class NotServed(Answer):
    """Raise this, with the reason, for a case that the family has no code for."""

    kind = "NOT_SERVED"


class BadInput(Answer):
    """Raise this for an option whose value makes no sense."""

    kind = "BAD_INPUT"


class NotInCode(Answer):
    kind = "NOT_IN_CODE"


class EndOfCode(Answer):
    kind = "END_OF_CODE"


class WrongCode(Answer):
    kind = "WRONG_CODE"


class NotFound(Answer):
    """Raise this from a search that gave up. It does not say that no code exists."""


def blame(error: Exception, where: str) -> None:
    """Note what the author's code was given when it raised."""
    vars(error).setdefault("lrmhost_where", where)


def describe(error: BaseException) -> str:
    """Return an exception in one line, with the author's own line and what it was given."""
    message = f"{type(error).__name__}: {error}"
    frames = [f for f in traceback.extract_tb(error.__traceback__) if Path(f.filename).parent != Path(__file__).parent]
    # The author's code is entered first. A line of Sage or NumPy, further in, would not show where to look.
    own = [frame for frame in frames if Path(frame.filename).parent == Path(frames[0].filename).parent]
    if own:
        message += f" ({Path(own[-1].filename).name}, line {own[-1].lineno})"
    if "lrmhost_where" in vars(error):
        message += ", " + vars(error)["lrmhost_where"]
    for attribute, cure in ("scheme", ADD_SCHEMES), ("height", ADD_HEIGHT):
        if isinstance(error, AttributeError) and f"object has no attribute '{attribute}'" in message:
            message += "; " + cure
    return message
