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
#let code(words) = text(font: ("DejaVu Sans Mono", ..chinese), size: 0.86em, words)
#let quiet(body) = text(fill: muted, size: 0.92em, body)
#let small(body) = text(fill: muted, size: 0.86em, body)
#let caption(words) = text(fill: muted, size: 7pt, tracking: 0.4pt, upper(words))
#let badge(status, words) = {
  let solid = status in ("fail", "incomplete", "error")
  box(
    fill: if solid { tone(status) } else { tint(status) }, inset: (x: 2.5pt), outset: (y: 2pt),
    text(fill: if solid { white } else { tone(status) }, size: 0.88em, weight: "bold", upper(words)),
  )
}
#let callout(status, body, inset: 5pt) = block(
  width: 100%, inset: inset, fill: tint(status), stroke: (left: 2.5pt + tone(status)), body,
)
#let drawing(svg) = image(bytes(svg), format: "svg", width: 100%)

#let typeset(source) = {
  show math.equation: set text(
    font: ("New Computer Modern Math", ..chinese), size: 1.1em, weight: 450,
    top-edge: "bounds", bottom-edge: "bounds",
  )
  math.equation(math.display(eval(source, mode: "math")))
}
// All its lines on one. This and what measures it need a context.
#let unbroken(one) = one.lines.map(pieces => typeset(pieces.flatten().join())).join(h(2em))
#let width-of(one) = if one.lines == () { 0pt } else { measure(box(unbroken(one))).width }

// A line wraps between its pieces. One that is too wide wraps within, and as a last resort shrinks.
#let mathematics(one) = layout(room => {
  set par(leading: 2.5pt, spacing: 3pt, hanging-indent: 1.5em)
  let share(piece) = (room.width - 12pt) / calc.max(measure(piece).width, 1pt)
  let fitted(piece) = if share(piece) >= 1 { piece } else {
    let whole = box(width: measure(piece).width + 1pt, piece)
    box(baseline: 35%, scale(share(piece) * 100%, reflow: true, whole))
  }
  if width-of(one) < room.width { par(unbroken(one)) } else {
    for pieces in one.lines {
      par(pieces.map(parts => {
        let whole = typeset(parts.join())
        if share(whole) >= 1 { whole } else { parts.map(typeset).map(fitted).join(sym.zws) }
      }).join(sym.zws))
    }
  }
  if one.remark != "" { par(quiet(one.remark)) }
})

#let symbol-of(written) = {
  let (base, ..lowered) = written.split("_")
  set text(font: ("Libertinus Serif", ..chinese), size: 1.2em)
  emph(base)
  if lowered != () { sub(typographic: false, size: 0.7em, lowered.join("_")) }
}

#let cell(one, kind) = {
  let body = breakable(one.text)
  let sheet = report.sheet_of.at(if one.row == none { "" } else { str(one.row) }, default: none)
  let lines = if one.text == "" { () }
    else if one.status != "" { (badge(one.status, one.text),) }
    else if sheet != none { (link(label("sheet-" + str(sheet)), body),) }
    else if kind == "code" { (code(body),) }
    else if kind == "note" { (small(body),) }
    else if kind == "number" { (box(body),) }
    else if kind == "symbol" { (symbol-of(one.text),) }
    else { (body,) }
  lines += one.formulas.map(formula => code(breakable(formula)))
  if one.equation != none and one.equation.lines != () {
    lines.join(linebreak())
    lines = ()
    block(spacing: 3.5pt, mathematics(one.equation))
  }
  if one.outcome != "" { lines.push(text(size: 0.92em, breakable(one.outcome))) }
  if one.note != "" { lines.push(quiet(breakable(one.note))) }
  lines.join(linebreak())
}

#let ruled(one, rows) = {
  // A row stays on one page, unless it might be too tall for one.
  let length(value) = (value.text, value.outcome, value.note, ..value.formulas).join().len()
  set table.cell(breakable: rows.flatten().any(value => length(value) > 600))
  table(
    columns: one.widths.map(width => if width == none { auto } else { width * 1fr }),
    align: one.headings.map(column => if column.kind == "number" { right } else { left }),
    inset: (x, y) => (
      y: if one.narrow { 1.7pt } else if one.key == "checks" { 2pt } else { 2.3pt }, left: 0pt,
      right: if x + 1 < one.widths.len() { 6pt } else { 0pt },
    ),
    stroke: (x, y) => (bottom: if y == 0 { 0.6pt + ink } else { hairline }),
    table.header(..one.headings.map(column => text(fill: muted, weight: "bold", column.title))),
    ..rows.map(row => row.zip(one.headings).map(((value, h)) => cell(value, h.kind))).flatten(),
  )
}

#let counts(name, found) = stack(
  spacing: 4pt, caption(name), line(length: 100%, stroke: hairline),
  grid(
    columns: found.map(_ => auto), column-gutter: 1fr, row-gutter: 4pt,
    ..found.map(one => if one.count == 0 { text(size: 11pt, fill: muted)[0] } else {
      text(size: 11pt, weight: "bold", fill: tone(one.status), str(one.count))
    }),
    ..found.map(one => text(size: 7pt, fill: muted, one.title)),
  ),
)

#let titled(title) = if title != "" { heading(level: 3, outlined: false, breakable(title)) }
#let remainder(one) = if one.remainder != "" { block(above: 5pt, emph(one.remainder)) }

#let show-table(one) = if one.rows != () {
  titled(one.title)
  block(above: 4pt, if one.narrow {
    set text(size: 0.92em)
    let halves = one.rows.chunks(calc.ceil(one.rows.len() / 2))
    grid(columns: (1fr, 1fr), column-gutter: 14pt, ..halves.map(rows => ruled(one, rows)))
  } else {
    // Checks are set as small as the inputs, so that most take one line.
    set text(size: if one.key == "checks" { 0.93em } else { 1em })
    ruled(one, one.rows)
  })
  remainder(one)
  if one.note != "" { block(above: 5pt, quiet(breakable(one.note))) }
} else if one.worth_saying {
  block(above: 10pt)[#text(size: 8.5pt, weight: "bold", one.title) #h(4pt) #quiet(words.none)]
}

#let show-notes(one) = if one.entries != () {
  titled(one.title)
  for (said, where) in one.entries {
    let body = { breakable(said); if where != "" { linebreak(); quiet(breakable(where)) } }
    block(spacing: 4.5pt, if one.status == "" { body } else { callout(one.status, body, inset: 4pt) })
  }
  remainder(one)
}

#let (step-title, half-page) = (104pt, 247pt)
// Its source takes the room that its mathematics leaves.
#let step-row(step, room) = {
  let (title, source) = (text(size: 0.9em, breakable(step.title)), small(breakable(step.source)))
  let spare = calc.max(room - step-title - width-of(step) - 10pt, 62pt)
  grid(
    columns: (step-title, 1fr, calc.min(measure(source).width + 1pt, spare)), column-gutter: 4pt,
    align: (left + horizon, left + horizon, right + horizon), title, mathematics(step), source,
  )
}
#let fits-half(step) = {
  let source = measure(small(step.source)).width
  let needed = step-title + width-of(step) + calc.min(source, 62pt) + 10pt
  step.remark == "" and source < 110pt and needed < half-page
}

// Two short steps stand side by side.
#let show-equations(one) = if one.equations != () or one.note != "" {
  titled(one.title)
  if one.note != "" { block(above: 4pt, below: 4pt, sticky: true, quiet(breakable(one.note))) }
  context {
    let (rows, has-room) = ((), false)
    for step in one.equations {
      let short = fits-half(step)
      if short and has-room { rows.last().push(step) } else { rows.push((step,)) }
      has-room = short and not has-room
    }
    for steps in rows {
      block(spacing: 0pt, breakable: false, inset: (y: 1.6pt), stroke: (y: hairline), grid(
        columns: (1fr,) * steps.len(), column-gutter: 10pt, align: horizon,
        ..steps.map(step => step-row(step, if steps.len() == 1 { 2 * half-page + 10pt } else { half-page })),
      ))
    }
  }
}

#let show-block(one) = {
  set text(size: 7pt)
  set par(leading: 0.42em)
  if one.block == "Table" { show-table(one) }
  else if one.block == "Notes" { show-notes(one) }
  else if one.block == "Equations" { show-equations(one) }
  else if one.block == "Paragraph" {
    let body = breakable(one.text)
    block(spacing: 4pt, if one.status == "" { quiet(body) } else { callout(one.status, body, inset: 4pt) })
  } else if one.block == "Counts" {
    grid(columns: one.groups.map(_ => 1fr), column-gutter: 24pt, ..one.groups.map(group => counts(..group)))
  } else if one.block == "Pictures" and one.drawings != () {
    block(above: 6pt, grid(columns: (1fr,) * one.across, gutter: 8pt, ..one.drawings.map(drawing)))
  }
}

#set document(title: report.full_title, date: if report.date == none { none } else { datetime(..report.date) })
#set text(
  font: ("Segoe UI", "Arial", "Liberation Sans", "DejaVu Sans", "Libertinus Serif", ..chinese),
  size: 9pt, fill: ink, lang: report.language, ligatures: false,
)
#set par(leading: if report.language == "zh" { 0.62em } else { 0.5em }, spacing: 0.9em)
#set page(paper: "a4", margin: (x: 16mm, top: 14mm, bottom: 16mm), header: context {
  let begun = query(selector(<sheet>).before(here()))
  if begun != () and not query(<sheet>).any(mark => mark.location().page() == here().page()) {
    text(size: 7.5pt, fill: muted, filled(words.continued, breakable(begun.last().value)))
  }
}, footer: context {
  set text(size: 7.5pt, fill: muted)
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
#show heading.where(level: 2): set text(size: 12pt)
#show heading.where(level: 3): set text(size: 8.5pt)
#show heading.where(level: 3): set block(above: 8pt, below: 4pt)

#grid(
  columns: (1fr, auto), column-gutter: 16pt,
  {
    caption(report.caption)
    block(above: 7pt, text(size: 18pt, weight: "bold", breakable(report.title)))
    block(above: 8pt, text(size: 8pt, fill: muted, breakable(report.description)))
  },
  if report.logo != none {
    let picture = bytes(report.logo)
    context if measure(image(picture, height: 14mm)).width > 50mm { image(picture, width: 50mm) }
      else { image(picture, height: 14mm) }
  },
)
#if report.facts != () {
  let across = calc.min(report.facts.len(), 5)
  let blank = ([],) * calc.rem(across - calc.rem(report.facts.len(), across), across)
  block(above: 8pt, table(
    columns: (1fr,) * across, stroke: hairline, inset: 4pt,
    ..report.facts.map(((name, fact)) => [#caption(name) \ #text(size: 8pt, strong(breakable(fact)))]),
    ..blank,
  ))
}
#callout(report.status, inset: 8pt, grid(
  columns: (auto, 1fr), column-gutter: 14pt, align: horizon,
  text(size: 16pt, weight: "bold", fill: tone(report.status), upper(report.headline)),
  { if report.reasons != "" [#strong(breakable(report.reasons)) \ ]; breakable(report.answer) },
))
#for one in report.opening { show-block(one) }

#if report.signatories != () {
  block(breakable: false, above: 10pt, table(
    columns: (auto, 3fr, 3fr, 2fr), rows: (auto, 20pt), align: horizon, stroke: 0.4pt + muted, inset: 4pt,
    table.header(..(words.sign_off, words.name, words.signature, words.date).map(caption)),
    ..report.signatories.map(((role, name)) => (strong(role), breakable(name), [], [])).flatten(),
  ))
  pagebreak()
  outline(title: words.contents, depth: 2, indent: 1em)
}
#if report.sheets_left_out != "" { block(text(size: 7.5pt, emph(report.sheets_left_out))) }
#for chapter in report.chapters {
  if chapter.title != "" { heading(chapter.title) }
  for one in chapter.blocks { show-block(one) }
}

#for (position, sheet) in report.sheets.enumerate() {
  pagebreak()
  // It is for the contents and the bookmarks, and takes none of the sheet's room.
  if position == 0 { show heading: none; heading(words.sheets) }
  let title = [#breakable(sheet.title) #h(4pt) #badge(sheet.status, sheet.verdict)
    #h(4pt) #text(size: 7.5pt, weight: "regular", fill: muted, breakable(sheet.gist))]
  [#heading(level: 2, title) #label("sheet-" + str(sheet.row)) #metadata(sheet.title) <sheet>]
  for one in sheet.blocks { show-block(one) }
}
