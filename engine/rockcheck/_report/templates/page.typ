// Lays out the page that pdf.py passes in. A string is always set as text. Only mathematics is
// evaluated, and all text in that stands in string literals.
#let report = json(bytes(sys.inputs.content))
#let words = report.words
#let (ink, muted, rule) = (rgb("#1c2530"), rgb("#56616d"), rgb("#d3d9df"))
#let chinese = ("Microsoft YaHei", "PingFang SC", "Noto Sans CJK SC", "Source Han Sans SC", "SimSun")
#let tone(status) = rgb(report.tones.at(status, default: "#1f4e79"))
#let tint(status) = if status == "warn" { rgb("#fdf3dc") } else { tone(status).lighten(90%) }
#let hairline = 0.4pt + rule
// A phrase with these in place of %1 and %2.
#let filled(phrase, ..parts) = {
  let (first, ..others) = phrase.split("%")
  first
  for piece in others { parts.at(int(piece.first()) - 1); piece.slice(1) }
}

// A long name may break after its punctuation, and a very long one anywhere.
#let breakable(words) = {
  let done = 0
  for name in words.matches(regex("[!-~]{18,}")) {
    words.slice(done, name.start)
    for piece in name.text.matches(regex("[^_,/-]{1,16}[_,/-]?|.")) { box(piece.text) }
    done = name.end
  }
  words.slice(done)
}
#let code(words) = text(font: ("DejaVu Sans Mono", ..chinese), words)
#let quiet(body) = text(fill: muted, size: 8pt, body)
#let caption(words) = text(fill: muted, size: 8pt, words)
#let badge(status, words) = {
  let solid = status in ("fail", "incomplete", "error")
  box(
    fill: if solid { tone(status) } else { tint(status) }, inset: (x: 2.5pt), outset: (y: 2pt),
    text(fill: if solid { white } else { tone(status) }, size: 8pt, weight: "bold", words),
  )
}
#let callout(status, body, inset: 5pt) = block(
  width: 100%, inset: inset, fill: tint(status), stroke: (left: 2.5pt + tone(status)), body,
)
#let drawing(svg) = image(bytes(svg), format: "svg", width: 100%)

#show math.equation: set text(
  font: ("New Computer Modern Math", ..chinese), size: 1.1em, weight: 450,
  top-edge: "bounds", bottom-edge: "bounds",
)
#let typeset(source) = math.equation(math.display(eval(source, mode: "math")))
// A line wraps between its pieces. A long one wraps within, and as a last resort shrinks.
// To measure is slow, so only those that may be too wide are measured.
#let mathematics(one, fits: 70) = {
  set par(leading: 3pt, spacing: 4pt, hanging-indent: 1.5em)
  let fitted(parts) = parts.map(part => if part.len() < 5 * fits { typeset(part) } else {
    box(layout(room => {
      let (piece, width) = (typeset(part), measure(typeset(part)).width)
      if width < room.width { piece } else {
        scale((room.width - 2pt) / width * 100%, reflow: true, box(width: width + 1pt, piece))
      }
    }))
  }).join(sym.zws)
  for pieces in one.lines {
    let whole = pieces.flatten().join()
    par(if whole.len() < 4 * fits { typeset(whole) } else { pieces.map(fitted).join(sym.zws) })
  }
  if one.remark != "" { par(quiet(one.remark)) }
}

#let symbol-of(written) = {
  let (base, ..lowered) = written.split("_")
  set text(font: ("Libertinus Serif", ..chinese), size: 1.2em)
  if base.clusters().len() > 2 { base } else { emph(base) }
  if lowered != () { sub(typographic: false, size: 0.7em, lowered.join("_")) }
}

#let cell(one, kind) = {
  let body = breakable(one.text)
  let sheet = report.sheet_of.at(if one.row == none { "" } else { str(one.row) }, default: none)
  let lines = if one.text == "" { () }
    else if one.status != "" { (badge(one.status, one.text),) }
    else if sheet != none { (link(label("sheet-" + str(sheet)), body),) }
    else if kind == "code" { (code(body),) }
    else if kind == "symbol" { (symbol-of(one.text),) }
    else { (body,) }
  lines += one.formulas.map(formula => code(breakable(formula)))
  if one.equation != none and one.equation.lines != () {
    lines.join(linebreak())
    lines = ()
    block(spacing: 3.5pt, mathematics(one.equation, fits: 35))
  }
  if one.outcome != "" { lines.push(breakable(one.outcome)) }
  if one.note != "" { lines.push(quiet(breakable(one.note))) }
  lines.join(linebreak())
}

#let ruled(one, rows) = {
  set table.cell(breakable: one.has_tall_row)
  table(
    columns: one.widths.map(width => width * 1fr),
    align: one.headings.map(column => if column.kind == "number" { right } else if column.kind == "status" { center } else { left }),
    inset: (x: 2.5pt, y: if one.narrow { 2.3pt } else { 3pt }),
    stroke: (x, y) => (top: if y == 0 { 0.6pt + ink }, bottom: if y == 0 { 0.6pt + ink } else { hairline }),
    table.header(..one.headings.map(column => {
      strong(if column.symbol { symbol-of(column.title) } else { breakable(column.title) })
      if column.unit != "" { linebreak(); quiet(column.unit) }
    })),
    ..for row in rows { for (value, column) in row.zip(one.headings) {
      (if type(value) != str { cell(value, column.kind) }
        else if column.kind == "symbol" and value != "" { symbol-of(value) } else { value },)
    } },
  )
}

#let counts(name, found) = stack(
  spacing: 4pt, caption(name), line(length: 100%, stroke: hairline),
  grid(
    columns: found.map(_ => auto), column-gutter: 1fr, row-gutter: 4pt,
    ..found.map(one => if one.count == 0 { text(size: 11pt, fill: muted)[0] } else {
      text(size: 11pt, weight: "bold", fill: tone(one.status), str(one.count))
    }),
    ..found.map(one => quiet(one.title)),
  ),
)

#let titled(title) = if title != "" { heading(level: 3, outlined: false, breakable(title)) }
#let remainder(one) = if one.remainder != "" { block(above: 5pt, emph(one.remainder)) }

#let show-table(one) = if one.rows != () {
  titled(one.title)
  set text(size: 8pt)
  set par(leading: 0.45em)
  // A short table stays on one page.
  block(above: 6pt, below: 10pt, breakable: one.key not in ("result", "inputs") or one.rows.len() > 70, {
    if one.narrow {
      let halves = one.rows.chunks(calc.ceil(one.rows.len() / 2))
      grid(columns: (1fr, 1fr), column-gutter: 12pt, ..halves.map(rows => ruled(one, rows)))
    } else { ruled(one, one.rows) }
    remainder(one)
    if one.note != "" { block(above: 5pt, quiet(breakable(one.note))) }
  })
} else if one.worth_saying {
  block(above: 10pt)[#strong(one.title) #h(4pt) #words.none]
}

#let show-notes(one) = if one.entries != () {
  titled(one.title)
  for (said, where) in one.entries {
    let body = { breakable(said); if where != "" { linebreak(); quiet(breakable(where)) } }
    block(spacing: 6pt, if one.status == "" { body } else { callout(one.status, body, inset: 4pt) })
  }
  remainder(one)
}

#let show-equations(one) = if one.equations != () or one.note != "" {
  titled(one.title)
  if one.note != "" { block(below: 6pt, sticky: true, breakable(one.note)) }
  set par(leading: 0.45em)
  set text(size: 8.2pt)
  set grid.cell(breakable: false)
  let sources = calc.max(0, ..one.equations.map(step => step.source.len()))
  grid(
    columns: (39mm, 1fr, if sources > 30 { 38mm } else if sources > 12 { 27mm } else { 14mm }),
    align: (left + horizon, left + horizon, right + horizon), inset: (x: 2.5pt, y: 2.6pt), stroke: (y: hairline),
    ..one.equations.map(step => (
      breakable(step.title), mathematics(step), text(fill: muted, breakable(step.source)),
    )).flatten(),
  )
}

#let show-block(one) = {
  if one.block == "Table" { show-table(one) }
  else if one.block == "Notes" { show-notes(one) }
  else if one.block == "Equations" { show-equations(one) }
  else if one.block == "Paragraph" {
    let body = breakable(one.text)
    if one.status == "" { par(body) } else { callout(one.status, body, inset: 4pt) }
  } else if one.block == "Counts" {
    for group in one.groups { block(counts(..group)) }
  } else if one.block == "Pictures" and one.drawings != () {
    block(above: 8pt, grid(columns: (1fr,) * one.across, gutter: 4mm, ..one.drawings.map(drawing)))
  }
}

#set document(title: report.full_title, date: if report.date == none { none } else { datetime(..report.date) })
#set text(
  font: ("Segoe UI", "Arial", "Liberation Sans", "DejaVu Sans", "Libertinus Serif", ..chinese),
  size: 9.5pt, fill: ink, lang: report.language, ligatures: false,
)
#set par(leading: if report.language == "zh" { 0.7em } else { 0.55em }, spacing: 0.9em)
#set page(paper: "a4", margin: (x: 18mm, top: 18mm, bottom: 20mm), header: context {
  let begun = query(selector(<part>).before(here()))
  let begins = query(<part>).any(mark => mark.location().page() == here().page())
  if begun != () and not begins { quiet(filled(words.continued, breakable(begun.last().value))) }
}, footer: context {
  set text(size: 8pt, fill: muted)
  let name = report.full_title.clusters()
  grid(
    columns: (1fr, auto), inset: (top: 5pt), stroke: (top: hairline),
    breakable(if name.len() > 80 { name.slice(0, 80).join() + "…" } else { report.full_title }),
    [#h(12pt) #filled(words.verdict, upper(report.headline)) #h(12pt)
      #filled(words.page, str(here().page()), str(counter(page).final().first()))],
  )
})
#show heading.where(level: 1): it => block(
  width: 100%, above: 18pt, below: 8pt, inset: (bottom: 4pt), stroke: (bottom: 1pt + ink),
  sticky: true, text(size: 13pt, it.body),
)
#show heading.where(level: 2): set text(size: 11.5pt)
#show heading.where(level: 2): set block(above: 16pt, below: 8pt)
#show heading.where(level: 3): set text(size: 9.5pt)
#show heading.where(level: 3): set block(above: 12pt, below: 6pt)

// A report that is signed has a cover.
#let has-cover = report.signatories != ()
#if report.logo != none {
  let picture = bytes(report.logo)
  context if measure(image(picture, height: 14mm)).width > 50mm { image(picture, width: 50mm) }
    else { image(picture, height: 14mm) }
}
#if has-cover { v(1fr) }
#align(if has-cover { center } else { left }, {
  block(text(size: 20pt, weight: "bold", breakable(report.title)))
  block(text(size: 14pt, report.caption))
  block(breakable(report.description))
})
#if has-cover { v(1fr) }
#if report.title_block != () {
  table(
    columns: (auto, 1fr) * 2, stroke: hairline, inset: 5pt, align: horizon,
    ..report.title_block.map(((name, fact)) => (caption(name), breakable(fact))).flatten(),
  )
}
#callout(report.status, inset: 8pt, grid(
  columns: (auto, 1fr), column-gutter: 14pt, align: horizon,
  text(size: 16pt, weight: "bold", fill: tone(report.status), upper(report.headline)),
  { if report.reasons != "" [#strong(breakable(report.reasons)) \ ]; breakable(report.answer) },
))
#for one in report.opening { show-block(one) }

#if has-cover {
  v(2fr)
  block(breakable: false, above: 10pt, table(
    columns: (auto, 3fr, 3fr, 2fr), rows: (auto, 24pt), align: horizon, stroke: 0.4pt + muted, inset: 4pt,
    table.header(..(words.sign_off, words.name, words.signature, words.date).map(caption)),
    ..report.signatories.map(((role, name)) => (strong(role), breakable(name), [], [])).flatten(),
  ))
  pagebreak()
  outline(title: words.contents, depth: 2, indent: 1em)
}
#for chapter in report.chapters {
  if chapter.title != "" [#heading(level: chapter.level, chapter.title) #metadata(chapter.title) <part>]
  for one in chapter.blocks { show-block(one) }
}

#for (position, sheet) in report.sheets.enumerate() {
  pagebreak()
  if position == 0 { heading(words.sheets); emph(report.sheets_left_out) }
  let title = [#breakable(sheet.title) #h(4pt) #badge(sheet.status, sheet.verdict)
    #h(4pt) #text(weight: "regular", quiet(breakable(sheet.gist)))]
  [#heading(level: 2, title) #label("sheet-" + str(sheet.row)) #metadata(sheet.title) <part>]
  for one in sheet.blocks { show-block(one) }
}
