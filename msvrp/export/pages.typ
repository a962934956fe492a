// Lays out the pages that pdf.py passes in as JSON. Strings from JSON are never read as markup.
#let pages = json(bytes(sys.inputs.pages))
#let (room-across, room-down) = (273mm, 184mm)

#set document(title: "Delivery sheets")
#set text(font: ("Sarabun", "Noto Sans"), lang: "th")
#set par(leading: 0.75em)

#let heading-of(sheet) = grid(
  columns: (1fr, auto),
  column-gutter: 6mm,
  {
    text(18pt, weight: "bold", sheet.title)
    for remark in sheet.remarks { block(above: 1em, remark) }
  },
  grid(
    columns: calc.max(1, calc.min(4, sheet.codes.len())),
    gutter: 4mm,
    ..sheet.codes.map(code => align(center, stack(
      spacing: 1.5mm,
      link(code.url, image(bytes(code.svg), format: "svg", width: 27mm)),
      text(8pt, code.caption),
    ))),
  ),
)

#let table-of(sheet) = table(
  columns: sheet.columns.map(column => column.width * 1fr),
  align: sheet.columns.map(column => horizon + if column.is_text { left } else { right }),
  inset: (x: 0.5em, y: 0.65em),
  stroke: (x, y) => (
    bottom: 0.5pt + luma(160),
    left: if sheet.columns.at(x).title == "Signature" { 0.5pt + luma(160) },
  ),
  fill: (_, y) => if y == 0 { rgb("e3eef0") },
  table.header(..sheet.columns.map(column => strong(column.title))),
  ..sheet.rows.flatten().map(cell => table.cell(breakable: cell.len() > 900, cell)),
)

// Measuring takes as long as laying out, so it is skipped where a sheet is sure to fit.
#let is-short(sheet) = sheet.rows.len() <= 11 and sheet.rows.flatten().all(cell => cell.len() < 50)

#for sheet in pages {
  set page(
    paper: "a4",
    flipped: true,
    margin: (x: 12mm, top: 12mm, bottom: 14mm),
    footer: context text(8pt, fill: luma(90), sheet.title + h(1fr) + counter(page).display()),
  )
  // Smaller type keeps a long sheet on one page. One that still does not fit runs on.
  let in-size(size) = text(size, heading-of(sheet) + table-of(sheet))
  let fits(size) = measure(in-size(size), width: room-across).height < room-down
  context {
    let size = if is-short(sheet) { 10pt } else { (10pt, 9pt, 8pt, 7pt).find(fits) }
    in-size(if size == none { 9pt } else { size })
  }
}
