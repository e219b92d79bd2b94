"""Questions about the author's source, to tell a slip from something meant. Without the source,
the answer is whichever lets the plugin run."""

import ast
import inspect
import sys
import textwrap
from functools import lru_cache
from typing import Any, List, Optional


@lru_cache(maxsize=None)
def _parsed(thing: Any) -> Optional[ast.Module]:
    try:
        return ast.parse(textwrap.dedent(inspect.getsource(thing)))
    except (OSError, TypeError, SyntaxError):
        return None


def _own_bases(code: type) -> List[type]:
    return [base for base in code.__mro__ if base.__module__.partition(".")[0] not in ("builtins", __package__)]


def may_read(code: type, attribute: str) -> bool:
    """Report whether the modules that define a class may read an attribute."""
    return any(_module_may_read(base.__module__, attribute) for base in _own_bases(code))


@lru_cache(maxsize=None)
def _module_may_read(module: str, attribute: str) -> bool:
    tree = _parsed(sys.modules.get(module))
    return tree is None or any(_reads(node, attribute) for node in ast.walk(tree))


def _reads(node: ast.AST, attribute: str) -> bool:
    if isinstance(node, ast.Attribute):
        return node.attr == attribute and isinstance(node.ctx, ast.Load)
    return isinstance(node, ast.Constant) and node.value == attribute  # for getattr


def needs(code: type, attribute: str) -> bool:
    """Report whether a class reads self.attribute, and neither sets it nor looks whether it is there."""
    trees = [_parsed(base) for base in _own_bases(code)]
    if hasattr(code, attribute) or None in trees:
        return False
    nodes = [node for tree in trees if tree for node in ast.walk(tree)]
    if any(isinstance(node, ast.Constant) and node.value == attribute for node in nodes):
        return False
    uses = [node for node in nodes if isinstance(node, ast.Attribute) and node.attr == attribute]
    on_self = any(isinstance(use.value, ast.Name) and use.value.id == "self" for use in uses)
    return on_self and all(isinstance(use.ctx, ast.Load) for use in uses)


def _body(function: Any) -> Optional[List[ast.stmt]]:
    tree = _parsed(function)
    if tree is None or not isinstance(tree.body[0], ast.FunctionDef):
        return None
    return tree.body[0].body


def _is_idle(statement: ast.stmt) -> bool:
    """Report whether a statement is `pass`, `...` or a docstring."""
    if isinstance(statement, ast.Expr):
        return isinstance(statement.value, ast.Constant)
    return isinstance(statement, ast.Pass)


def never_returns(function: Any) -> bool:
    """Report whether a function does some work, but has no return statement."""
    body = _body(function)
    if body is None or _is_idle(body[-1]):
        return False
    return not any(isinstance(node, ast.Return) for statement in body for node in ast.walk(statement))


def may_fall_off(function: Any) -> bool:
    """Report whether a function may come to its end without a return statement."""
    body = _body(function)
    return body is not None and _open_ended(body)


def _open_ended(block: List[ast.stmt]) -> bool:
    if not block:
        return True
    last = block[-1]
    if isinstance(last, ast.If):
        return _open_ended(last.body) or _open_ended(last.orelse)
    return not isinstance(last, (ast.Return, ast.Raise))
