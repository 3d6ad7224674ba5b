// The report's layout. All content arrives as data, so no text of the user's is ever read as markup.
#import "style.typ": *
#let report = json(bytes(sys.inputs.data))

#set document(title: report.title, author: report.author)
#show: lettering
#set page(
  paper: "a4",
  margin: (x: 20mm, top: 22mm, bottom: 20mm),
  header: block(width: 100%, inset: (bottom: 4pt), stroke: (bottom: 0.4pt + luma(160)), text(8.5pt, fill: luma(80), grid(
    columns: (1fr, auto),
    column-gutter: 12pt,
    ..report.running_head,
  ))),
  footer: context text(8.5pt, fill: luma(100))[#report.footer #h(1fr) #counter(page).display("1 / 1", both: true)],
)
#show heading: set text(fill: accent)
#show heading.where(level: 1): set block(above: 1.6em, below: 0.9em)
#show math.equation.where(block: true): set align(left)

#let maths(node) = {
  let (kind, body, parts) = node
  if kind == "root" {
    let (_, brackets, inside) = parts.at(0)
    return math.sqrt(if brackets == "()" { inside.map(maths).join() } else { maths(parts.at(0)) })
  }
  let parts = parts.map(maths)
  if kind == "symbol" { math.italic(symbol(body)) }
  else if kind == "text" { if body == " " { h(0.25em) } else { math.upright(text(body)) } }
  else if kind == "fraction" { math.frac(..parts) }
  else if kind == "sub" { math.attach(parts.at(0), br: parts.at(1)) }
  else if kind == "sup" { math.attach(parts.at(0), tr: parts.at(1)) }
  else if body == "()" { $lr((#parts.join()))$ }
  else { parts.join() }
}

#let caption(title) = if title != "" { block(sticky: true, above: 11pt, below: 5pt, text(9.5pt, weight: "bold", title)) }

// A step wraps between its sides, and a side that is too wide for the column is made smaller.
#let show-derivation(item) = {
  set text(size: 9pt)
  set par(justify: false)
  let equation(node) = box(text(top-edge: "bounds", bottom-edge: "bounds", math.equation(math.display(maths(node)))))
  let fitted(made, width) = {
    let share = width / measure(made).width
    if share < 1 { text(size: 0.97em * share, made) } else { made }
  }
  let step((meaning, sides, source)) = {
    let made = sides.map(equation)
    if source != "" { (meaning, made.join(" "), emph(source)) }
    else { (meaning, table.cell(colspan: 2, layout(size => made.map(each => fitted(each, size.width)).join(" ")))) }
  }
  set table.cell(breakable: false)
  table(
    columns: (31%, 26%, 43%),
    align: left + horizon,
    inset: (x: 4pt, y: 3pt),
    stroke: none,
    fill: (x, y) => if calc.odd(y) { stripe },
    // The title is repeated on each page that the working runs on to.
    table.header(table.cell(colspan: 3, inset: (x: 0pt, bottom: 5pt), [#text(9.5pt, weight: "bold", item.title) \ #item.remark])),
    ..item.rows.map(step).flatten(),
    table.hline(stroke: 0.5pt),
  )
}

#let show-table(item) = {
  set text(size: table-size(item))
  let spanning = table.cell.with(colspan: item.widths.len(), inset: 0pt, fill: none, breakable: false)
  let head = if item.header.len() > 0 { (table.header(..item.header.map(strong), table.hline(stroke: 0.5pt)),) } else { () }
  let is-long = item.rows.len() > 15
  // The first rows stay together, and the last, so that none stands alone on a page.
  let together(rows) = if rows.flatten().any(value => value.len() > 200) { cells(rows) } else { (spanning(striped-table(item, ..cells(rows))),) }
  let body = if item.rows.len() <= 15 { cells(item.rows) } else {
    let cut = 2 * calc.quo(item.rows.len() - 4, 2) // even, which keeps the stripes in step
    (..together(item.rows.slice(0, 4)), ..cells(item.rows.slice(4, cut)), ..together(item.rows.slice(cut)))
  }
  let top = (table.hline(stroke: 0.7pt),)
  if is-long and item.header.len() > 0 {
    // The caption is repeated on each page, with the columns' names.
    let title = table.cell(colspan: item.widths.len(), align: left, inset: (x: 0pt, bottom: 5pt), text(9.5pt, weight: "bold", item.title))
    let names = item.header.map(name => table.cell(fill: none, strong(name)))
    head = (table.header(title, ..top, ..names, table.hline(stroke: 0.5pt)),)
    top = ()
  } else { caption(item.title) }
  let shift = int(item.rows.len() > 15) // the first four rows count as one
  block(breakable: is-long or item.rows.len() > 12, above: if top == () { 11pt } else { 5pt }, below: 11pt, striped-table(
    item,
    fill: (x, y) => if calc.odd(y + shift) and y > 2 * shift { stripe },
    ..top,
    ..head,
    ..body,
    table.hline(stroke: 0.7pt),
  ))
}

#let show-figures(figures) = block(breakable: false, above: 1.2em, below: 1.2em, grid(
  columns: figures.len() * (1fr,),
  column-gutter: 8pt,
  row-gutter: 3pt,
  ..figures.map(item => align(bottom, image(bytes(item.svg), format: "svg", width: 100%))),
  ..figures.map(item => align(center, text(9pt, weight: "bold", item.title))),
))

#let show-note(item) = if item.level == "text" { block(text(if report.is_short { 9.5pt } else { 10pt }, item.text)) } else {
  let colour = if item.level != "warning" { bad } else { rgb("#C98A00") }
  let body = if item.level != "warning" { strong(item.text) } else [*Warning.* #item.text]
  block(width: 100%, inset: (left: 7pt, y: 3pt), stroke: (left: 2pt + colour), above: 0.7em, below: 0.7em, text(9.5pt, body))
}

#let show-block(item) = {
  if item.kind == "heading" { heading(level: 2, numbering: (..) => item.number, item.text) }
  else if item.kind == "note" { show-note(item) }
  else if item.kind == "bullets" { caption(item.title); block(above: 0.6em, text(9.5pt, list(..item.items))) }
  else if item.kind == "table" { show-table(item) }
  else if item.kind == "derivation" { show-derivation(item) }
  else if item.kind == "figures" { show-figures(item.figures) }
  else {
    block(breakable: false, above: 1.2em, {
      text(9.5pt, weight: "bold", item.label)
      set text(9.5pt)
      for line in item.lines { block(inset: (left: 1em), above: 0.8em, below: 0.8em, math.equation(block: true, maths(line))) }
    })
  }
}

#let pairs(rows) = grid(columns: (auto, 1fr), column-gutter: 8pt, row-gutter: 5.5pt, ..rows.map(((key, value)) => (strong(key), value)).flatten())

#let verdict-and-scope = {
  let colour = (pass: good, fail: bad, incomplete: rgb("#805800")).at(report.outcome)
  block(width: 100%, inset: 8pt, radius: 3pt, stroke: colour, fill: colour.lighten(93%), text(11.5pt, weight: "bold", fill: colour, report.verdict))
  caption(text(fill: accent)[Scope])
  text(9.5pt, pairs(report.scope))
}

#let show-part(part) = {
  heading(level: 1, numbering: (..) => part.label, part.title)
  for (number, item) in part.items.enumerate() {
    // A sentence stays with the chapter or the list that it opens.
    let next = part.items.at(number + 1, default: none)
    if item.kind == "note" and next != none and (number == 0 or next.kind == "bullets") { block(sticky: true, show-block(item)) } else { show-block(item) }
  }
}

#grid(
  columns: (1fr, auto),
  column-gutter: 12pt,
  [#text(20pt, weight: "bold", fill: accent, report.title) #v(-10pt) #text(14pt, report.ship)],
  if report.logo.len() > 0 { box(width: 45mm, align(right, image(bytes(report.logo), width: 45mm, height: 18mm, fit: "contain"))) },
)
#text(9.5pt, report.identity.map(((key, value)) => [#strong(key)~#value]).join(h(1.2em)))
#block(above: 0.9em, text(9.5pt, table(
  columns: 3 * (1fr,),
  stroke: 0.4pt + luma(160),
  ..report.signatures.map(((role, name)) => [#strong(role) #h(0.4em) #name]),
  ..report.signatures.map(_ => pad(bottom: 8pt, text(7.5pt, fill: luma(110))[Date and signature])),
)))
#if report.picture == none { verdict-and-scope } else {
  block(below: 12pt, grid(columns: (1fr, 3.1in), column-gutter: 12pt, verdict-and-scope, show-figures((report.picture,))))
}
#for item in report.summary { show-block(item) }
#metadata(none) <end-of-summary>

#if not report.is_short {
  context if locate(<end-of-summary>).page() == 1 { pagebreak() }
  show outline.entry: set text(9.5pt)
  show outline.entry: it => link(it.element.location(), it.indented(none, [#it.prefix()#h(0.5em)#it.inner()]))
  outline(title: "Contents", depth: 2, indent: 1.2em)
}
#for part in report.parts {
  if part.is_drawings { page(flipped: true, show-part(part)) } else { show-part(part) }
}
