// Lays out the content that pdf.py passes in. A string is always set as text: never `eval` one.
#let report = json(bytes(sys.inputs.content))
#let (ink, muted, rule) = (rgb("#1c2530"), rgb("#56616d"), rgb("#d3d9df"))
#let chinese = ("Microsoft YaHei", "PingFang SC", "Noto Sans CJK SC", "Source Han Sans SC", "SimSun")
#let tone(status) = rgb(report.tones.at(status))
#let tint(status) = if status == "warn" { rgb("#fdf3dc") } else { tone(status).lighten(90%) }
#let with-sheet = report.sheets.map(sheet => sheet.row)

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

#let cell(one, kind) = {
  let words = breakable(one.text)
  let lines = if one.text == "" { () }
    else if one.status != "" { (badge(one.status, one.text),) }
    else if one.row != none and one.row in with-sheet { (link(label("sheet-" + str(one.row)), words),) }
    else if kind == "code" { (code(words),) }
    else { (words,) }
  lines += one.formulas.map(formula => code(breakable(formula)))
  if one.outcome != "" { lines.push(breakable(one.outcome)) }
  if one.note != "" { lines.push(quiet(breakable(one.note))) }
  lines.join(linebreak())
}

#let ruled(one) = {
  // A row stays on one page, unless it might be too tall for one.
  let length(value) = (value.text, value.outcome, value.note, ..value.formulas).join().len()
  set table.cell(breakable: one.rows.flatten().any(value => length(value) > 600))
  table(
    columns: one.widths.map(width => width * 1fr),
    align: one.headings.map(column => if column.kind == "number" { right } else { left }),
    inset: (x, y) => (y: 3pt, left: 0pt, right: if x + 1 < one.widths.len() { 7pt } else { 0pt }),
    stroke: (x, y) => (bottom: if y == 0 { 0.6pt + ink } else { 0.4pt + rule }),
    table.header(..one.headings.map(column => text(fill: muted, weight: "bold", column.title))),
    ..one.rows.map(row => row.zip(one.headings).map(((value, h)) => cell(value, h.kind))).flatten(),
  )
}

#let show-block(one) = {
  if one.block == "table" {
    let none-found = if one.rows == () { text(weight: "regular", fill: muted)[: none] }
    if one.title != "" { heading(level: 3, outlined: false, [#breakable(one.title)#none-found]) }
    if one.rows != () {
      set text(size: 7.5pt)
      block(above: 4pt, ruled(one))
      if one.remainder != "" { block(above: 5pt, emph(one.remainder)) }
      if one.note != "" { block(above: 5pt, quiet(breakable(one.note))) }
    }
  } else if one.block == "paragraph" {
    callout(one.status, text(size: 8pt, breakable(one.text)))
  } else if one.block == "steps" {
    text(size: 8pt, enum(..one.lines.map(breakable)))
  } else if one.figures != () {
    grid(columns: (1fr, 1fr, 1fr), gutter: 8pt, ..one.figures.map(drawing))
  }
}

#let counts(name, found) = stack(
  spacing: 4pt, caption(name), line(length: 100%, stroke: 0.4pt + rule),
  grid(
    columns: found.map(_ => auto), column-gutter: 1fr, row-gutter: 4pt,
    ..found.map(one => if one.count == 0 { text(size: 12pt, fill: muted)[0] } else {
      text(size: 12pt, weight: "bold", fill: tone(one.status), str(one.count))
    }),
    ..found.map(one => text(size: 7.5pt, fill: muted, one.label)),
  ),
)

#set document(title: report.title, date: datetime(..report.date))
#set text(
  font: ("Segoe UI", "Arial", "Liberation Sans", "DejaVu Sans", "Libertinus Serif", ..chinese),
  size: 9pt, fill: ink, lang: "en", ligatures: false,
)
#set par(leading: 0.5em, spacing: 0.9em)
#set page(paper: "a4", margin: (x: 17mm, top: 18mm, bottom: 20mm), header: context {
  let begun = query(selector(<sheet>).before(here()))
  if begun != () and not query(<sheet>).any(mark => mark.location().page() == here().page()) {
    text(size: 7.5pt, fill: muted)[Section #breakable(begun.last().value), continued]
  }
}, footer: context {
  set text(size: 7.5pt, fill: muted)
  let name = report.title.clusters()
  grid(
    columns: (1fr, auto), inset: (top: 5pt), stroke: (top: 0.4pt + rule),
    breakable(if name.len() > 80 { name.slice(0, 80).join() + "…" } else { report.title }),
    [#h(12pt) Project verdict: #upper(report.verdict) #h(12pt) Page #counter(page).display("1 of 1", both: true)],
  )
})
#show heading.where(level: 1): it => block(
  width: 100%, above: 20pt, below: 8pt, inset: (bottom: 4pt), stroke: (bottom: 1pt + ink),
  sticky: true, text(size: 13pt, it.body),
)
#show heading.where(level: 2): set text(size: 12pt)
#show heading.where(level: 3): set text(size: 9.5pt)
#show heading.where(level: 3): set block(above: 13pt, below: 5pt)

#caption("Tunnel design check")
#block(above: 8pt, text(size: 19pt, weight: "bold", breakable(report.heading.name)))
#block(above: 9pt, below: 12pt, text(fill: muted, breakable(report.heading.description)))
#grid(
  columns: report.particulars.map(_ => auto), column-gutter: 22pt, row-gutter: 4pt,
  ..report.particulars.map(pair => caption(pair.first())),
  ..report.particulars.map(pair => strong(breakable(pair.last()))),
)
#callout(report.verdict, inset: 10pt, grid(
  columns: (auto, 1fr), column-gutter: 14pt, align: horizon,
  text(size: 17pt, weight: "bold", fill: tone(report.verdict), upper(report.verdict)),
  { if report.reasons != "" [#strong(report.reasons) \ ]; report.verdict_line + "." },
))
#if report.notice != "" { callout("warn", report.notice) }
#grid(
  columns: (1.15fr, 1fr), column-gutter: 28pt, inset: (y: 4pt),
  counts("Checks", report.check_counts), counts("Qualifications", report.qualification_counts),
)
#for svg in report.pictures { drawing(svg) }

#block(breakable: false)[
  = Sign-off
  #table(
    columns: (auto, 3fr, 3fr, 2fr), rows: (auto, 26pt), align: horizon, stroke: 0.4pt + muted,
    table.header(..("", "Name", "Signature", "Date").map(caption)),
    ..report.signatories.map(role => (strong(role), [], [], [])).flatten(),
  )
]

#pagebreak()
#outline(title: "Contents", depth: 1)
#for chapter in report.chapters {
  heading(chapter.title)
  for one in chapter.blocks { show-block(one) }
}

= Calculation sheets
#if report.sheets_left_out != "" { emph(report.sheets_left_out) }
#outline(title: none, target: heading.where(level: 2), indent: 0pt)
#for sheet in report.sheets {
  pagebreak()
  let title = [Section #breakable(sheet.label) #h(4pt) #badge(sheet.verdict, sheet.verdict)]
  [#heading(level: 2, title) #label("sheet-" + str(sheet.row)) #metadata(sheet.label) <sheet>]
  quiet(breakable(sheet.facts))
  for one in sheet.blocks { show-block(one) }
}
