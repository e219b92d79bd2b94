"""What a family says of itself, and the slips in that which the host could not explain."""

import inspect
import re
from typing import Any, Callable, List, Sequence, Type

from ._call import Reply
from ._claims import warn
from ._code import Code, Option
from ._errors import ADD_HEIGHT, ADD_SCHEMES
from ._source import needs

_ENTRY = re.compile(r"w|([1-9][0-9]*|n|\*),([1-9][0-9]*|n|\*)")
_ENTRIES = 'each entry is "S,T", with a number, n or * for each, or "w" for constant weight'


def checked_text(value: Any, what: str) -> str:
    if value is not None and not isinstance(value, str):
        raise TypeError(f'{what} must be a string; write "{value}"')
    return value or ""


def checked_schemes(schemes: Any) -> List[str]:
    entries: List[Any] = [schemes] if isinstance(schemes, str) else list(schemes)
    if not isinstance(schemes, str) and all(isinstance(e, str) and _ENTRY.fullmatch(e) for e in entries):
        return entries
    if all(isinstance(entry, int) for entry in entries):  # one pair, not in a list
        entries = [entries]
    meant = [",".join(re.findall(r"\w+|\*", str(entry))) for entry in entries]
    if all(_ENTRY.fullmatch(entry) for entry in meant):
        raise TypeError("schemes must be a list of strings; write schemes=" + str(meant).replace("'", '"'))
    raise TypeError(f'schemes must be a list such as ["2,2", "1,*"]: {_ENTRIES}')


def checked_options(options: Sequence[Option]) -> List[Reply]:
    if isinstance(options, Option) or not all(isinstance(o, Option) for o in options):
        raise TypeError('options must be a list such as [lrmhost.Option("gap", "1", "what it does")]')
    return [_declared(option) for option in options]


def _declared(option: Option) -> Reply:
    tries = option.try_values
    values = tries.split() if isinstance(tries, str) else [str(value) for value in tries]
    if any(len(value.split()) != 1 for value in values):
        raise ValueError(f"each of the try_values of the option {option.name} must be one word, without spaces")
    return {"name": checked_text(option.name, "an option's name"), "default": str(option.default),
            "help": checked_text(option.help, "an option's help"), "try": " ".join(values)}


def check_arguments(words: Callable[..., Any], schemes: Sequence[str], height: bool, options: Sequence[Option]) -> None:
    """Refuse a generator function that cannot take what it would be given."""
    case = ["scheme"] if schemes else ["n", "w", "height"] if height else ["n", "w"]
    named = [option.name.replace("-", "_") for option in options]
    try:
        signature = inspect.signature(words, follow_wrapped=False)
    except ValueError:  # compiled code may have none
        return
    try:
        signature.bind(*case, **dict.fromkeys(named))
    except TypeError:
        taken = [name for name in signature.parameters if name not in named]
        cure = f"write its arguments as ({', '.join(case + named)})"
        if height and "height" in named:
            cure = "its third argument is the height that is asked for, and needs another name than the option's"
        elif not schemes and len(taken) == 1 and taken != ["n"]:
            cure = ADD_SCHEMES
        elif not height and "height" in taken:
            cure = ADD_HEIGHT
        raise TypeError(f"the generator takes ({', '.join(signature.parameters)}); {cure}") from None


def warn_of_forgotten_schemes(code: Type[Code]) -> None:
    """The host never asks about a scheme that is not declared, so no call would show this slip."""
    if needs(code, "scheme") and not needs(code, "w"):
        warn(f"{code.__name__} reads self.scheme, but declares no schemes; {ADD_SCHEMES}")
