// Draws the pages that layout.py has laid out. Strings from JSON are never read as markup.
#let pages = json(bytes(sys.inputs.pages))
#let (gutter, rule) = (0.9em, 0.5pt + luma(160))

#set document(title: sys.inputs.title)
#set page(paper: "a4", flipped: true, margin: (x: 12mm, top: 12mm, bottom: 14mm))
// Whatever its fonts, a line is 1.45em high.
#set text(font: ("Sarabun", "Noto Sans"), lang: sys.inputs.language, top-edge: 1.05em, bottom-edge: -0.4em, overhang: false)
#set par(leading: 0pt, spacing: 0pt, linebreaks: "simple")
#set block(spacing: 0pt)

#let strip(codes) = stack(dir: ltr, ..codes.map(code => block(width: 33mm, align(center, {
  link(code.url, image(bytes(code.svg), format: "svg", width: 30mm))
  text(8pt, code.caption)
}))))

// Drawn, since the fonts have none.
#let tick-box = square(size: 1.1em, stroke: 0.7pt)

#let whole(cell) = if type(cell) == str { cell } else { cell.join("\n", default: "") }

#let head(sheet) = block(height: sheet.head_height * 1em, width: 100%, {
  block(width: 100% - 33mm * sheet.codes.len(), {
    par(text(18pt, weight: "bold", whole(sheet.title)))
    if sheet.day != "" { par(text(1.2em, weight: "bold", sheet.day)) }
    par(whole(sheet.remarks))
  })
  place(top + right, strip(sheet.codes))
})

// Placing each line is many times faster than a table, and Typst reuses the lines that repeat.
#let cells(columns, texts, top) = {
  let left = gutter / 2
  for (column, cell) in columns.zip(texts) {
    let (room, down) = (column.room * 1em, top + 0.3em)
    if type(cell) == str {
      place(dx: left, dy: down, block(width: room, cell))
    } else {
      for words in cell {
        if column.style == "tick" and words == sys.inputs.box {
          place(dx: left + room / 2 - 0.55em, dy: down + 0.175em, tick-box)
        } else if column.style in ("text", "tick", "signature") {
          place(dx: left, dy: down, words)
        } else {
          place(right, dx: left + room - 100%, dy: down, words)
        }
        down += 1.45em
      }
    }
    left += room + gutter
  }
}

#let body(sheet) = {
  let top = sheet.header.height * 1em
  place(rect(width: 100%, height: top, fill: rgb("e3eef0")))
  text(weight: "bold", cells(sheet.columns, sheet.header.cells, 0em))
  let (rules, edge) = ((), 0em)
  for column in sheet.columns {
    if column.is_ruled { rules.push(edge) }
    edge += column.room * 1em + gutter
  }
  for (row, next) in sheet.rows.zip(sheet.rows.slice(1) + (none,)) {
    let height = row.height * 1em
    if row.codes != () {
      place(dy: top + 1mm, strip(row.codes))
    } else {
      if row.cells == () {
        let left = sheet.columns.first().room * 1em + 1.5 * gutter
        place(dx: left, dy: top - 0.15em, block(width: 100% - left, row.across))
      } else {
        if row.is_shaded {
          place(dy: top + 0.25pt, rect(width: 100%, height: height - 0.25pt, fill: luma(238)))
        }
        cells(sheet.columns, row.cells, top)
        for edge in rules {
          place(dx: edge, dy: top, line(angle: 90deg, length: height, stroke: rule))
        }
      }
      if next == none or next.across == "" {
        place(dy: top + height, line(length: 100%, stroke: rule))
      }
    }
    top += height
  }
}

#for sheet in pages {
  page(footer: align(right, text(9pt, sheet.number)), text(sheet.points * 1pt, {
    head(sheet)
    block(width: 100%, height: 1fr, body(sheet))
  }))
}
