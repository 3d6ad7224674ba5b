// The colours, letters and tables of the report.
#let (ink, accent, good, bad) = (rgb("#1B222C"), rgb("#0B5FA5"), rgb("#00694A"), rgb("#B03400"))

#let stripe = luma(245)

#let lettering(body) = {
  set text(font: ("Libertinus Serif", "DejaVu Sans", ..json(bytes(sys.inputs.fonts))), size: 10.5pt, fill: ink, ligatures: false, hyphenate: false)
  // A very long word may break anywhere, or it would leave its cell.
  show regex("[^\s]{26,}"): it => it.text.clusters().map(box).join()
  body
}

#let cell(value) = {
  if value.starts-with("✓") { text(fill: good, value) }
  else if value.starts-with("✗") { text(fill: bad, weight: "bold", value) }
  else { value }
}

#let cells(rows) = rows.flatten().map(value => table.cell(breakable: value.len() > 400, cell(value)))

#let table-size(item) = 9.3pt * item.scale

#let striped-table(item, ..content) = table(
  columns: item.widths.map(share => share * 100%),
  align: (x, y) => if item.numeric.at(x) { right } else { left },
  inset: (x: 4pt, y: 3.2pt),
  stroke: none,
  fill: (x, y) => if calc.odd(y) { stripe },
  ..content,
)
