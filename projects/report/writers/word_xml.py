"""Runs, fields, equations and paragraphs in Word's own XML."""

import re
from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Pt, RGBColor
from docx.text.paragraph import Paragraph

from projects.views.blocks.formulas import Node

_MARK_COLOURS = {
    "✓": RGBColor(0x00, 0x69, 0x4A),
    "✗": RGBColor(0xB0, 0x34, 0x00),
    "⚠": RGBColor(0x80, 0x58, 0x00),
}
_BRACKETS = '<m:dPr><m:begChr m:val="("/><m:endChr m:val=")"/></m:dPr>'
_SCRIPTS = {"sub": ("sSub", "e", "sub"), "sup": ("sSup", "e", "sup"), "fraction": ("f", "num", "den")}


def clean(text: str) -> str:
    return re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", "", text)


def element(tag: str, rest: str = "/>") -> BaseOxmlElement:
    return parse_xml(f"<{tag.split()[0]} {nsdecls('w', 'm')} {' '.join(tag.split()[1:])}{rest}")


def omml(node: Node) -> str:
    if node.kind == "root":
        under = node.parts[0]
        content = "".join(map(omml, under.parts)) if under.text == "()" else omml(under)
        return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{content}</m:e></m:rad>'
    parts = [omml(part) for part in node.parts]
    if node.kind in _SCRIPTS:
        outer, *inner = _SCRIPTS[node.kind]
        content = "".join(f"<m:{tag}>{part}</m:{tag}>" for tag, part in zip(inner, parts, strict=True))
        return f"<m:{outer}>{content}</m:{outer}>"
    if node.kind == "group":
        return f"<m:d>{_BRACKETS}<m:e>{''.join(parts)}</m:e></m:d>" if node.text else "".join(parts)
    upright = "<m:rPr><m:nor/></m:rPr>" if node.kind == "text" else ""
    return f'<m:r>{upright}<m:t xml:space="preserve">{escape(node.text)}</m:t></m:r>'


def field_mark(paragraph: Paragraph, kind: str, instruction: str = "") -> None:
    paragraph.add_run()._r.append(element(f'w:fldChar w:fldCharType="{kind}"'))
    if instruction:
        paragraph.add_run()._r.append(element("w:instrText", f">{instruction}</w:instrText>"))
        field_mark(paragraph, "separate")


def write(paragraph: Paragraph, text: str, size: float | None = None, bold: bool = False) -> None:
    run = paragraph.add_run(clean(text))
    run.bold = bold or None
    run.font.size = Pt(size) if size else None
    if text[:1] in _MARK_COLOURS:
        run.font.color.rgb = _MARK_COLOURS[text[0]]


def paragraph_xml(text: str, layout: str, half_points: int, bold: bool) -> str:
    colour = f'<w:color w:val="{_MARK_COLOURS[text[0]]}"/>' if text[:1] in _MARK_COLOURS else ""
    font = f'{"<w:b/>" if bold else ""}{colour}<w:sz w:val="{half_points}"/>'
    lines = re.split("[\r\n]", escape(clean(text)))
    content = "<w:br/>".join(f'<w:t xml:space="preserve">{line}</w:t>' for line in lines)
    return f"<w:p><w:pPr>{layout}</w:pPr><w:r><w:rPr>{font}</w:rPr>{content}</w:r></w:p>"
