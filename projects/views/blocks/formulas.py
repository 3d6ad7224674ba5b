"""One notation for formulas, parsed once and set as HTML, Typst or Word mathematics.

`M_sw` and `M_{w,hog}` are subscripts, `x^2` and `x^{1.9}` superscripts, `{a}/{b}` a fraction.
A single letter is a symbol; a longer word, a number or a sign stands upright, as does "text in quotes".
"""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

_TOKEN = re.compile(r'"[^"]*"|[^\W\d_]+|\d[\d.\u00a0]*(?:e-?\d+)?|}/{|.', re.DOTALL)


class Node(NamedTuple):
    """`kind` is symbol, text, group, sub, sup, fraction or root."""

    kind: str
    text: str = ""
    parts: tuple["Node", ...] = ()


def literal(text: str) -> str:
    """A user's text, in which no character is taken for notation."""
    return '"' + text.replace('"', "″") + '"'


def parse_formula(formula: str) -> Node:
    return _group(iter(_TOKEN.findall(formula)))[0]


def _group(tokens: Iterator[str], closer: str = "}") -> tuple[Node, str]:
    parts: list[Node] = []
    for token in tokens:
        if token in (closer, "}/{"):
            return Node("group", parts=tuple(parts)), token
        if token in "_^":
            script = _atom(next(tokens), tokens)
            parts.append(Node("sub" if token == "_" else "sup", parts=(parts.pop(), script)))
        else:
            parts.append(_atom(token, tokens))
    return Node("group", parts=tuple(parts)), ""


def _atom(token: str, tokens: Iterator[str]) -> Node:
    if token == "(":
        return Node("group", "()", _group(tokens, ")")[0].parts)
    if len(token) > 1 and token[0] == '"':
        return Node("text", token[1:-1])
    if token == "√":
        return Node("root", parts=(_atom(next(tokens), tokens),))
    if token != "{":
        return Node("symbol" if len(token) == 1 and token.isalpha() else "text", token)
    first, closer = _group(tokens)
    return Node("fraction", parts=(first, _group(tokens)[0])) if closer == "}/{" else first


def formula_html(formula: str) -> str:
    return _inline(parse_formula(formula), as_html=True)


def formula_text(formula: str) -> str:
    return _inline(parse_formula(formula), as_html=False)


def _inline(node: Node, as_html: bool) -> str:
    parts = [_inline(part, as_html) for part in node.parts]
    if node.kind == "group":
        return f"({''.join(parts)})" if node.text else "".join(parts)
    if node.kind == "root":
        return f"√{parts[0]}"
    if node.kind == "fraction":
        return " / ".join(f"({part})" if " " in part else part for part in parts)
    if node.kind in ("sub", "sup"):
        mark = "_" if node.kind == "sub" else "^"
        script = _inline(node.parts[1], as_html=False)
        if not as_html:
            return f"{parts[0]}{mark}({script})" if " " in script else f"{parts[0]}{mark}{script}"
        # Rich text has one level of scripts only.
        is_nested = "<sub>" in parts[1] or "<sup>" in parts[1]
        return f"{parts[0]}<{node.kind}>{html.escape(script) if is_nested else parts[1]}</{node.kind}>"
    if not as_html:
        return node.text
    return f"<i>{node.text}</i>" if node.kind == "symbol" else html.escape(node.text)
