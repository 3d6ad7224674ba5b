"""The report as an editable Word document, with real headings, tables and equations."""

import datetime
import io
from collections.abc import Sequence

import docx
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.section import Section
from docx.shared import Inches, Mm, Pt, RGBColor
from docx.table import _Cell
from docx.text.paragraph import Paragraph

from engine.errors import Progress, no_progress
from projects.report.content.document import Report, column_widths, in_lines
from projects.report.figures.rendering import (
    PAGE_WIDTH,
    PICTURE_WIDTH,
    SHEET_WIDTH,
    as_png,
    figure_svg,
    sheet_svg,
)
from projects.report.writers.layout import PaperReport, Part, is_sheet, lay_out
from projects.report.writers.word_xml import clean, element, field_mark, omml, paragraph_xml, write
from projects.views.blocks import Block, Bullets, Derivation, Drawing, Formula, Heading, Note, Picture, Table
from projects.views.blocks.formulas import parse_formula

_VERDICT_FILLS = {"pass": "EDF5F2", "fail": "F9F1ED", "incomplete": "F6F3ED"}
_SPACE = '<w:r><w:t xml:space="preserve"> </w:t></w:r>'
_CELL_MARGINS = 0.16  # inches, of both sides together


def _pictures(layout: PaperReport, system: str) -> dict[Picture, bytes]:
    """All in one run of Typst."""
    svgs: dict[Picture, str] = {}
    if layout.picture:
        svgs[layout.picture] = figure_svg(layout.picture, system, PICTURE_WIDTH)
    for part in layout.parts:
        for line in in_lines(part.blocks):
            for block in line:
                if isinstance(block, Drawing) and is_sheet(block):
                    svgs[block] = sheet_svg(block, system)
                elif isinstance(block, Picture):
                    svgs[block] = figure_svg(block, system, PAGE_WIDTH / len(line))
    return dict(zip(svgs, as_png(list(svgs.values())), strict=True)) if svgs else {}


class _Writer:
    def __init__(self, report: Report) -> None:
        self.report, self.document, self.system = report, docx.Document(), report.system
        self.layout = lay_out(report)
        self._pictures = _pictures(self.layout, self.system)
        self._set_up()

    def _set_up(self) -> None:
        document, report = self.document, self.report
        page, properties, styles = document.sections[0], document.core_properties, document.styles
        page.header_distance = page.footer_distance = Mm(10)
        page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(20)
        properties.title, properties.author = clean(report.title), clean(report.author)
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
        styles["List Bullet"].font.size = Pt(9)
        styles["Title"].font.size, styles["Title"].paragraph_format.space_after = Pt(20), Pt(4)
        self._set_page(page, is_turned=False)

    def _set_page(self, page: Section, *, is_turned: bool) -> None:
        """Its size, running head and foot."""
        self._is_turned = is_turned
        page.orientation = WD_ORIENT.LANDSCAPE if is_turned else WD_ORIENT.PORTRAIT
        page.page_width, page.page_height = (Mm(297), Mm(210)) if is_turned else (Mm(210), Mm(297))
        right = Inches(SHEET_WIDTH if is_turned else PAGE_WIDTH)
        texts = "\t".join(self.report.running_head), f"{self.report.footer}\t"
        for margin, text in zip((page.header, page.footer), texts, strict=True):
            margin.is_linked_to_previous = False
            paragraph = margin.paragraphs[0]
            paragraph.style = self.document.styles["Normal"]
            paragraph.paragraph_format.tab_stops.add_tab_stop(right, WD_TAB_ALIGNMENT.RIGHT)
            write(paragraph, text, 8)
        footer = page.footer.paragraphs[0]
        field_mark(footer, "begin", "PAGE")
        write(footer, "1", 8)
        field_mark(footer, "end")
        for run in footer.runs:
            run.font.size = Pt(8)

    def first_page(self) -> None:
        document, report = self.document, self.report
        if report.logo:
            picture = document.add_picture(io.BytesIO(report.logo))
            scale = min(Mm(45) / picture.width, Mm(18) / picture.height)
            picture.width, picture.height = int(scale * picture.width), int(scale * picture.height)
            document.paragraphs[-1].alignment = WD_ALIGN_PARAGRAPH.RIGHT
        document.add_paragraph(clean(report.title), "Title")
        document.add_paragraph(clean(report.ship), "Subtitle")
        paragraph = document.add_paragraph()
        for key, value in report.identity:
            write(paragraph, f"{key}\u00a0", 9, bold=True)
            write(paragraph, f"{value}\u2003", 9)
        cells = document.add_table(1, len(report.signatures), "Table Grid").rows[0].cells
        for cell, (role, name) in zip(cells, report.signatures, strict=True):
            write(cell.paragraphs[0], f"{role}  ", 9, bold=True)
            write(cell.paragraphs[0], name, 9)
            write(paragraph := cell.add_paragraph(), "Date and signature", 7)
            paragraph.paragraph_format.space_after = Pt(12)
        self._verdict_and_scope()
        self.blocks(self.layout.summary)

    def _verdict_and_scope(self) -> None:
        report, picture = self.report, self.layout.picture
        cells = self._cells(2 if picture else 1)
        banner = cells[0].paragraphs[0]
        fill = _VERDICT_FILLS[report.outcome]
        banner._p.get_or_add_pPr().append(element(f'w:shd w:val="clear" w:color="auto" w:fill="{fill}"'))
        write(banner, report.banner, 12, bold=True)
        cells[0].add_paragraph("Scope", "Caption")
        for key, value in report.scope:
            paragraph = cells[0].add_paragraph(style=self._cell_style)
            paragraph.paragraph_format.left_indent = Mm(19)
            paragraph.paragraph_format.first_line_indent = Mm(-19)
            write(paragraph, f"{key}\t", 9, bold=True)
            write(paragraph, value, 9)
        if picture:
            self._figure(cells[1].paragraphs[0], cells[1].add_paragraph(), picture, PICTURE_WIDTH)

    def contents(self) -> None:
        heading = self.document.add_paragraph()
        heading.paragraph_format.space_before, heading.paragraph_format.keep_with_next = Pt(18), True
        write(heading, "Contents", 14, bold=True)
        # Word fills in the page numbers when it opens the file; until then the chapters stand without.
        parts = self.layout.parts
        for part in parts:
            entry = self.document.add_paragraph(style=self._cell_style)
            entry.paragraph_format.keep_with_next = part is not parts[-1]
            if part is parts[0]:
                field_mark(entry, "begin", r'TOC \o "1-2" \h')
            write(entry, f"{part.label} {part.title}")
        field_mark(entry, "end")
        settings = self.document.settings.element
        settings.insert(
            list(settings).index(settings.xpath("w:compat")[0]), element('w:updateFields w:val="true"')
        )

    def part(self, part: Part) -> None:
        if part.is_drawings != self._is_turned:
            self._set_page(self.document.add_section(), is_turned=part.is_drawings)
        heading = self.document.add_heading(f"{part.label} {part.title}", 1)
        if part.is_drawings:
            heading.paragraph_format.space_before = 0
        self.blocks(part.blocks)
        if len(part.blocks) > 1:  # the opening stays with what it opens
            Paragraph(heading._p.getnext(), heading._parent).paragraph_format.keep_with_next = True

    def blocks(self, blocks: list[Block]) -> None:
        for line in in_lines(blocks):
            block = line[0]
            if isinstance(block, Heading):
                self.document.add_heading(clean(block.text), 2)
            elif isinstance(block, Note):
                paragraph = self.document.add_paragraph()
                paragraph.paragraph_format.space_before = Pt(5)
                write(paragraph, "Warning. " * (block.level == "warning"), bold=True)
                write(paragraph, block.text, bold=block.level in ("error", "finding"))
            elif isinstance(block, Bullets):
                self._bullets(block)
            elif isinstance(block, Formula):
                self._formula(block)
            elif isinstance(block, Derivation):
                self._derivation(block)
            elif isinstance(block, Table):
                self._table(block)
            else:
                self._figures([each for each in line if isinstance(each, Picture)])

    def _bullets(self, bullets: Bullets) -> None:
        if bullets.title:
            self.document.add_paragraph(clean(bullets.title), "Caption")
        for item in bullets.items:
            self.document.add_paragraph(clean(item), "List Bullet")

    def _formula(self, formula: Formula) -> None:
        self.document.add_paragraph(clean(formula.label), "Caption")
        for line in formula.lines:
            paragraph = self.document.add_paragraph()
            paragraph.paragraph_format.left_indent, paragraph.paragraph_format.keep_with_next = (
                Mm(5),
                line is not formula.lines[-1],
            )
            paragraph._p.append(element("m:oMath", f">{omml(parse_formula(line))}</m:oMath>"))
            paragraph.add_run(" ")  # alone in its paragraph, an equation would be centred

    def _derivation(self, block: Derivation) -> None:
        self.document.add_paragraph(clean(block.title), "Caption")
        self.document.add_paragraph(
            clean(block.remark), self._cell_style
        ).paragraph_format.keep_with_next = True
        made = self.document.add_table(0, 2, "Table Grid")
        made.autofit = False
        widths = [Inches(share * PAGE_WIDTH) for share in (0.3, 0.7)]
        for column, width in zip(made.columns, widths, strict=True):
            column.width = width
        style = f'<w:pStyle w:val="{self._cell_style.style_id}"/>'
        for meaning, sides, source in block.rows():
            # The text after them keeps the equations in the line; alone, they would be centred.
            equations = [f"<m:oMath>{omml(parse_formula(each))}</m:oMath>" for each in sides]
            maths = paragraph_xml(f"   {source}", style, 16, False)
            maths = maths.replace("</w:pPr>", "</w:pPr>" + _SPACE.join(equations), 1)
            row = "<w:trPr><w:cantSplit/></w:trPr>"
            for content, width in zip((paragraph_xml(meaning, style, 17, False), maths), widths, strict=True):
                row += f'<w:tc><w:tcPr><w:tcW w:type="dxa" w:w="{width.twips}"/></w:tcPr>{content}</w:tc>'
            made._tbl.append(element("w:tr", f">{row}</w:tr>"))

    def _table(self, table: Table) -> None:
        self.document.add_paragraph(clean(table.title), "Caption")
        shares, scale = column_widths(table, self.system)
        rows = [table.stacked_headers(self.system)] * table.has_header + table.texts(self.system)
        made = self.document.add_table(0, len(shares), "Table Grid")
        made.autofit = False
        for column, share in zip(made.columns, shares, strict=True):
            column.width = Inches(share * PAGE_WIDTH)
        margins = "".join(f'<w:{side} w:w="55" w:type="dxa"/>' for side in ("left", "right"))
        made._tbl.tblPr.xpath("w:tblLook")[0].addprevious(
            element("w:tblCellMar", f">{margins}</w:tblCellMar>")
        )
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
                paragraph = paragraph_xml(text, style + keep + alignment, round(17 * scale), is_head)
                row += f"<w:tc><w:tcPr>{width}</w:tcPr>{paragraph}</w:tc>"
            made._tbl.append(element("w:tr", f">{row}</w:tr>"))

    def _cells(self, count: int) -> Sequence[_Cell]:
        """Side by side, without lines."""
        # Tables that touch would merge.
        self.document.add_paragraph(style=self._cell_style).paragraph_format.keep_with_next = True
        row = self.document.add_table(1, count).rows[0]
        row._tr.get_or_add_trPr().append(element("w:cantSplit"))
        return list(row.cells)

    def _figure(self, above: Paragraph, below: Paragraph, figure: Picture, width: float) -> None:
        above.add_run().add_picture(io.BytesIO(self._pictures[figure]), width=Inches(width))
        above.paragraph_format.space_after = 0
        above.alignment = below.alignment = WD_ALIGN_PARAGRAPH.CENTER
        write(below, figure.title, 9, bold=True)

    def _figures(self, figures: list[Picture]) -> None:
        if is_sheet(figures[0]):
            above = self.document.add_paragraph()
            above.paragraph_format.keep_with_next = True
            self._figure(above, self.document.add_paragraph(), figures[0], SHEET_WIDTH - _CELL_MARGINS)
            return
        width = PAGE_WIDTH / len(figures) - _CELL_MARGINS
        for cell, figure in zip(self._cells(len(figures)), figures, strict=True):
            self._figure(cell.paragraphs[0], cell.add_paragraph(), figure, width)


def docx_bytes(report: Report, progress: Progress = no_progress) -> bytes:
    writer, content = _Writer(report), io.BytesIO()
    writer.first_page()
    if not report.short_chapters:
        writer.contents()
    for number, part in enumerate(writer.layout.parts):
        progress(number / len(writer.layout.parts))
        writer.part(part)
    writer.document.save(content)
    return content.getvalue()
