"""Typed limit states: parsed against a whitelist into a short program of NumPy operations."""

import ast
import math
import re
import warnings
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache, reduce
from typing import Any

import numpy as np

from engine.errors import InputError

MAX_LENGTH = 10_000
MAX_NESTING = 50
CONSTANTS = {"pi": math.pi}
FUNCTIONS: dict[str, Any] = {
    "abs": np.abs, "sqrt": np.sqrt, "exp": np.exp, "log": np.log, "log10": np.log10,
    "sin": np.sin, "cos": np.cos, "tan": np.tan, "tanh": np.tanh, "min": np.minimum, "max": np.maximum,
}  # fmt: skip
_OPERATORS: dict[type, Any] = {
    ast.Add: np.add, ast.Sub: np.subtract, ast.Mult: np.multiply, ast.Div: np.divide, ast.Pow: np.power,
    ast.USub: np.negative, ast.UAdd: np.positive,
}  # fmt: skip
_TYPOGRAPHY = str.maketrans("−–×·\n\r\t\u00a0", "--**    ")

# A step is a number, a variable's name, or a function with the number of values that it takes.
_Step = float | str | tuple[Callable[..., Any], int]


class ExpressionError(InputError):
    """`span` is the range of characters at fault."""

    def __init__(self, message: str, span: tuple[int, int]) -> None:
        super().__init__(message, "limit_state")
        self.span = span


class Expression:
    """`names` maps each variable to where it first stands in the text."""

    def __init__(self, text: str) -> None:
        self._text = text.translate(_TYPOGRAPHY)
        self._indent = len(self._text) - len(self._text.lstrip(" "))
        self.names: dict[str, tuple[int, int]] = {}
        root = self._parse()
        self._program = self._compile(root)
        self._terms = [(sign, self._compile(term)) for sign, term in _terms(root)]

    def __call__(self, /, **values: Any) -> Any:
        return _run(self._program, values)

    def sides(self, /, **values: Any) -> tuple[Any, Any] | None:
        """Strength and load: the terms that are added, and those that are subtracted."""
        if len({sign for sign, _ in self._terms}) < 2:
            return None
        strength, load = (
            sum(_run(term, values) for sign, term in self._terms if sign == side) for side in (1, -1)
        )
        return strength, load

    def _parse(self) -> ast.expr:
        text, whole = self._text, (0, len(self._text))
        if not text.strip():
            raise ExpressionError(
                "The limit state is empty. Write one such as R - S; failure is below zero.", whole
            )
        if len(text) > MAX_LENGTH:
            raise ExpressionError(
                f"The limit state is too long: the limit is {MAX_LENGTH:,} characters.", whole
            )
        if stray := re.search(r"[^\w +\-*/().,]", text):
            advice = "Write a power as **." if stray[0] == "^" else "A limit state is plain arithmetic."
            raise ExpressionError(f"The limit state cannot contain {stray[0]!r}. {advice}", stray.span())
        too_deep = ExpressionError(
            f"The limit state is nested too deeply: the limit is {MAX_NESTING} levels.", whole
        )
        depth = np.cumsum([(character == "(") - (character == ")") for character in text])
        if depth.max() > MAX_NESTING:
            raise too_deep
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                return ast.parse(text.strip(" "), mode="eval").body
        except SyntaxError as error:
            at = min(self._indent + (error.offset or len(text)) - 1, len(text.rstrip()) - 1)
            near = text[max(at - 8, 0) : at + 8].strip()
            raise ExpressionError(
                f"The limit state is not valid arithmetic near '{near}'.", (at, at + 1)
            ) from None
        except (RecursionError, MemoryError):
            raise too_deep from None

    def _error(self, node: Any, message: str) -> ExpressionError:
        start, stop = self._span(node)
        return ExpressionError(
            f"In the limit state, '{self._text[start:stop][:40]}' {message}", (start, stop)
        )

    def _span(self, node: Any) -> tuple[int, int]:
        encoded = self._text[self._indent :].encode()
        start, stop = (
            self._indent + len(encoded[:at].decode()) for at in (node.col_offset, node.end_col_offset)
        )
        return start, stop

    def _compile(self, root: ast.expr) -> list[_Step]:
        """Postfix order, without recursion, so that a long sum is no trouble."""
        program: list[_Step] = []
        waiting: list[tuple[ast.expr, Any, int]] = [(root, None, 0)]
        while waiting:
            node, operation, depth = waiting.pop()
            if depth > MAX_NESTING:
                raise self._error(root, f"is nested too deeply: the limit is {MAX_NESTING} levels.")
            if operation:
                self._emit(program, node, operation)
            elif isinstance(node, ast.Constant) and type(node.value) in (int, float):
                if not abs(node.value) < 1e308:  # type: ignore[arg-type, operator]
                    raise self._error(node, "is too large a number.")
                program.append(float(node.value))  # type: ignore[arg-type]
            elif isinstance(node, ast.Name):
                if node.id not in CONSTANTS and node.id not in self.names:
                    self.names[node.id] = self._span(node)
                program.append(CONSTANTS.get(node.id, node.id))
            else:
                function, operands = self._operation(node)
                waiting.append((node, (function, len(operands)), depth))
                for operand in reversed(operands):
                    # A chain such as a + b + c leans to the left, and is no deeper for its length.
                    chained = isinstance(node, ast.BinOp) and operand is node.left
                    waiting.append((operand, None, depth + (not chained)))
        return program

    def _operation(self, node: ast.expr) -> tuple[Any, list[ast.expr]]:
        if isinstance(node, ast.BinOp | ast.UnaryOp) and type(node.op) in _OPERATORS:
            return _OPERATORS[type(node.op)], [node.left, node.right] if isinstance(node, ast.BinOp) else [
                node.operand
            ]
        if isinstance(node, ast.Tuple):
            raise self._error(node, "is not arithmetic. Write decimals with a point here.")
        if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Name)) or node.keywords:
            raise self._error(node, "is not arithmetic.")
        if node.func.id not in FUNCTIONS:
            raise self._error(node.func, f"is not a known function. There are: {', '.join(FUNCTIONS)}.")
        function = FUNCTIONS[node.func.id]
        if function.nin == 2 and len(node.args) >= 2:
            return lambda *values: reduce(function, values), node.args
        if function.nin == 2 or len(node.args) != 1:
            raise self._error(
                node, "needs two values or more." if function.nin == 2 else "needs exactly one value."
            )
        return function, node.args

    def _emit(self, program: list[_Step], node: ast.expr, operation: tuple[Any, int]) -> None:
        """Parts without variables are worked out now, so that an impossible one is named at once."""
        function, count = operation
        if not all(isinstance(step, float) for step in program[-count:]):
            program.append(operation)
            return
        with np.errstate(all="ignore"):
            value = float(function(*program[-count:]))
        if not math.isfinite(value):
            raise self._error(node, "is too large, or has no value.")
        program[-count:] = [value]


def _terms(root: ast.expr) -> Iterator[tuple[int, ast.expr]]:
    node = root
    while isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
        yield (-1 if isinstance(node.op, ast.Sub) else 1), node.right
        node = node.left
    yield 1, node


def _run(program: list[_Step], values: Mapping[str, Any]) -> Any:
    stack: list[Any] = []
    for step in program:
        if isinstance(step, tuple):
            stack[-step[1] :] = [step[0](*stack[-step[1] :])]
        else:
            stack.append(values[step] if isinstance(step, str) else step)
    return stack[0]


@lru_cache(maxsize=64)
def parse_expression(text: str) -> Expression:
    return Expression(text)
