"""The report as an editable Word document, with real headings, tables and equations."""

import datetime
import io
import re
from typing import Any
from xml.sax.saxutils import escape

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Inches, Mm, Pt, RGBColor

from engine.errors import Progress, no_progress
from projects.report.content import Report, column_widths, in_lines
from projects.report.figures import PAGE_WIDTH, as_png, figure_svg
from projects.views.blocks import Block, Bullets, Formula, Heading, Note, Picture, Table
from projects.views.formulas import Node, parse_formula

_MARK_COLOURS = {
    "✓": RGBColor(0x00, 0x69, 0x4A),
    "✗": RGBColor(0xB0, 0x34, 0x00),
    "⚠": RGBColor(0x80, 0x58, 0x00),
}
_BRACKETS = '<m:dPr><m:begChr m:val="("/><m:endChr m:val=")"/></m:dPr>'
_SCRIPTS = {"sub": ("sSub", "e", "sub"), "sup": ("sSup", "e", "sup"), "fraction": ("f", "num", "den")}


def _clean(text: str) -> str:
    return re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", "", text)


def _xml(tag: str, rest: str = "/>") -> Any:
    return parse_xml(f"<{tag.split()[0]} {nsdecls('w', 'm')} {' '.join(tag.split()[1:])}{rest}")


def _omml(node: Node) -> str:
    if node.kind == "root":
        under = node.parts[0]
        content = "".join(map(_omml, under.parts)) if under.text == "()" else _omml(under)
        return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{content}</m:e></m:rad>'
    parts = [_omml(part) for part in node.parts]
    if node.kind in _SCRIPTS:
        outer, *inner = _SCRIPTS[node.kind]
        content = "".join(f"<m:{tag}>{part}</m:{tag}>" for tag, part in zip(inner, parts, strict=True))
        return f"<m:{outer}>{content}</m:{outer}>"
    if node.kind == "group":
        return f"<m:d>{_BRACKETS}<m:e>{''.join(parts)}</m:e></m:d>" if node.text else "".join(parts)
    upright = "<m:rPr><m:nor/></m:rPr>" if node.kind == "text" else ""
    return f'<m:r>{upright}<m:t xml:space="preserve">{escape(node.text)}</m:t></m:r>'


def _field_mark(paragraph: Any, kind: str, instruction: str = "") -> None:
    paragraph.add_run()._r.append(_xml(f'w:fldChar w:fldCharType="{kind}"'))
    if instruction:
        paragraph.add_run()._r.append(_xml("w:instrText", f">{instruction}</w:instrText>"))
        _field_mark(paragraph, "separate")


def _write(paragraph: Any, text: str, size: float | None = None, bold: bool = False) -> None:
    run = paragraph.add_run(_clean(text))
    run.bold, run.font.size = bold or None, size and Pt(size)
    if text[:1] in _MARK_COLOURS:
        run.font.color.rgb = _MARK_COLOURS[text[0]]


def _paragraph_xml(text: str, layout: str, half_points: int, bold: bool) -> str:
    colour = f'<w:color w:val="{_MARK_COLOURS[text[0]]}"/>' if text[:1] in _MARK_COLOURS else ""
    font = f'{"<w:b/>" if bold else ""}{colour}<w:sz w:val="{half_points}"/>'
    lines = re.split("[\r\n]", escape(_clean(text)))
    content = "<w:br/>".join(f'<w:t xml:space="preserve">{line}</w:t>' for line in lines)
    return f"<w:p><w:pPr>{layout}</w:pPr><w:r><w:rPr>{font}</w:rPr>{content}</w:r></w:p>"


def _pictures(report: Report) -> dict[Picture, bytes]:
    """All in one run of Typst."""
    svgs = {}
    for blocks in (report.summary, *(blocks for _, blocks in report.chapters)):
        for line in in_lines(blocks):
            for block in line:
                if isinstance(block, Picture):
                    svgs[block] = figure_svg(block, report.system, PAGE_WIDTH / len(line))
    return dict(zip(svgs, as_png(list(svgs.values())), strict=True)) if svgs else {}


class _Writer:
    def __init__(self, report: Report) -> None:
        self.report, self.document, self.system = report, docx.Document(), report.system
        self._pictures = _pictures(report)
        self._set_up()

    def _set_up(self) -> None:
        document, report = self.document, self.report
        page, properties, styles = document.sections[0], document.core_properties, document.styles
        page.page_width, page.page_height = Mm(210), Mm(297)
        page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(20)
        properties.title, properties.author = _clean(report.title), _clean(report.author)
        properties.comments = properties.last_modified_by = ""
        properties.created = properties.modified = datetime.datetime.now(datetime.UTC)
        styles["Normal"].font.name, styles["Normal"].font.size = "Calibri", Pt(10)
        styles["Normal"].paragraph_format.space_after, styles["Normal"].paragraph_format.line_spacing = (
            Pt(5),
            1.0,
        )
        caption = styles["Caption"]
        caption.font.color.rgb, caption.paragraph_format.keep_with_next = RGBColor(0x1B, 0x22, 0x2C), True
        caption.paragraph_format.space_before, caption.paragraph_format.space_after = Pt(10), Pt(3)
        self._cell_style = styles.add_style("Table text", 1)
        self._cell_style.base_style = styles["Normal"]
        self._cell_style.paragraph_format.space_before = self._cell_style.paragraph_format.space_after = Pt(1)
        footer = page.footer.paragraphs[0]
        footer.style = styles["Normal"]
        footer.paragraph_format.tab_stops.add_tab_stop(Inches(PAGE_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
        _write(footer, f"{report.footer}\t", 8)
        _field_mark(footer, "begin", "PAGE")
        _write(footer, "1", 8)
        _field_mark(footer, "end")

    def first_pages(self) -> None:
        document, report = self.document, self.report
        if report.logo:
            picture = document.add_picture(io.BytesIO(report.logo))
            scale = min(Mm(45) / picture.width, Mm(18) / picture.height)
            picture.width, picture.height = int(scale * picture.width), int(scale * picture.height)
            document.paragraphs[-1].alignment = WD_ALIGN_PARAGRAPH.RIGHT
        document.add_paragraph(_clean(report.title), "Title")
        document.add_paragraph(_clean(report.ship), "Subtitle")
        for key, value in report.details:
            paragraph = document.add_paragraph()
            _write(paragraph, f"{key}: ", bold=True)
            _write(paragraph, value)
        _write(document.add_paragraph(), report.banner, 13, bold=True)
        self.blocks(report.summary)

        heading = document.add_paragraph()
        heading.paragraph_format.page_break_before = True
        _write(heading, "Contents", 14, bold=True)
        # Word fills in the page numbers when it opens the file; until then the chapters stand without.
        for number, (title, _) in enumerate(report.chapters, 1):
            entry = document.add_paragraph()
            if number == 1:
                _field_mark(entry, "begin", r'TOC \o "1-2" \h')
            _write(entry, f"{number} {title}")
        _field_mark(entry, "end")
        settings = document.settings.element
        settings.insert(
            list(settings).index(settings.xpath("w:compat")[0]), _xml('w:updateFields w:val="true"')
        )

    def blocks(self, blocks: list[Block]) -> None:
        for line in in_lines(blocks):
            block = line[0]
            if isinstance(block, Heading):
                self.document.add_heading(_clean(block.text), 2)
            elif isinstance(block, Note):
                paragraph = self.document.add_paragraph()
                paragraph.paragraph_format.space_before = Pt(5)
                paragraph.paragraph_format.keep_with_next = block.text.startswith("g = ") or None
                _write(paragraph, "Warning. " * (block.level == "warning"), bold=True)
                _write(paragraph, block.text, bold=block.level in ("error", "finding"))
            elif isinstance(block, Bullets):
                self._bullets(block)
            elif isinstance(block, Formula):
                self._formula(block)
            elif isinstance(block, Table):
                self._table(block)
            else:
                self._figures([each for each in line if isinstance(each, Picture)])

    def _bullets(self, bullets: Bullets) -> None:
        if bullets.title:
            self.document.add_paragraph(_clean(bullets.title), "Caption")
        for item in bullets.items:
            self.document.add_paragraph(_clean(item), "List Bullet")

    def _formula(self, formula: Formula) -> None:
        self.document.add_paragraph(_clean(formula.label), "Caption")
        for line in formula.lines:
            paragraph = self.document.add_paragraph()
            paragraph.paragraph_format.left_indent, paragraph.paragraph_format.keep_with_next = (
                Mm(5),
                line is not formula.lines[-1],
            )
            paragraph._p.append(_xml("m:oMath", f">{_omml(parse_formula(line))}</m:oMath>"))
            paragraph.add_run(" ")  # alone in its paragraph, an equation would be centred

    def _table(self, table: Table) -> None:
        self.document.add_paragraph(_clean(table.title), "Caption")
        shares, scale = column_widths(table, self.system)
        rows = [table.stacked_headers(self.system)] * table.has_header + table.texts(self.system)
        made = self.document.add_table(0, len(shares), "Table Grid")
        made.autofit = False
        for column, share in zip(made.columns, shares, strict=True):
            column.width = Inches(share * PAGE_WIDTH)
        margins = "".join(f'<w:{side} w:w="55" w:type="dxa"/>' for side in ("left", "right"))
        made._tbl.tblPr.xpath("w:tblLook")[0].addprevious(_xml("w:tblCellMar", f">{margins}</w:tblCellMar>"))
        # As XML, a row at a time: python-docx takes a millisecond over each cell.
        style = f'<w:pStyle w:val="{self._cell_style.style_id}"/>'
        widths = [f'<w:tcW w:type="dxa" w:w="{Inches(share * PAGE_WIDTH).twips}"/>' for share in shares]
        alignments = [
            '<w:jc w:val="right"/>' if table.has_header and table.is_numeric(index) else ""
            for index in range(len(shares))
        ]
        for number, texts in enumerate(rows):
            is_head = table.has_header and not number
            keep = "<w:keepNext/>" if is_head or (len(rows) <= 12 and number < len(rows) - 1) else ""
            row = f"<w:trPr><w:cantSplit/>{'<w:tblHeader/>' if is_head else ''}</w:trPr>"
            for text, width, alignment in zip(texts, widths, alignments, strict=True):
                paragraph = _paragraph_xml(text, style + keep + alignment, round(17 * scale), is_head)
                row += f"<w:tc><w:tcPr>{width}</w:tcPr>{paragraph}</w:tc>"
            made._tbl.append(_xml("w:tr", f">{row}</w:tr>"))

    def _figures(self, figures: list[Picture]) -> None:
        # Tables that touch would merge.
        self.document.add_paragraph(style=self._cell_style).paragraph_format.keep_with_next = True
        width, made = PAGE_WIDTH / len(figures), self.document.add_table(1, len(figures))
        made.rows[0]._tr.get_or_add_trPr().append(_xml("w:cantSplit"))
        for cell, figure in zip(made.rows[0].cells, figures, strict=True):
            _write(cell.paragraphs[0], figure.title, 9, bold=True)
            picture = io.BytesIO(self._pictures[figure])
            cell.add_paragraph().add_run().add_picture(picture, width=Inches(width - 0.16))


def docx_bytes(report: Report, progress: Progress = no_progress) -> bytes:
    writer, content = _Writer(report), io.BytesIO()
    writer.first_pages()
    for number, (title, blocks) in enumerate(report.chapters, 1):
        progress((number - 1) / len(report.chapters))
        writer.document.add_heading(f"{number} {title}", 1)
        writer.blocks(blocks)
    writer.document.save(content)
    return content.getvalue()
