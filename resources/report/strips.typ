// Rows of a very long table, a few to a page. The report places these pages one under another.
#import "style.typ": *
#let item = json(bytes(sys.inputs.data))
#show: lettering
#set text(size: table-size(item))
#set page(width: 170mm, height: auto, margin: 0pt)
#for rows in item.strips { page(striped-table(item, ..cells(rows))) }
