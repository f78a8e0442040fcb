#let data = json(bytes(sys.inputs.document))
#let ink = rgb("#17385c")
#let faint = luma(90)
// Cheaper than `strong`, which goes through a show rule.
#let bold = text.with(weight: "bold")
#let rule = 0.3pt + luma(200)

// A long word from a user would otherwise run off the page. Typst compiles a regex each time that it meets one.
#let long-word = regex("\S{30}")
#let breakable(words) = if words.len() < 30 { words } else { words.replace(long-word, found => found.text + "\u{200b}") }
#let shortened(words) = if words.clusters().len() > 70 { words.clusters().slice(0, 70).join() + "…" } else { words }

#set document(title: data.title, date: none)
#set text(font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono"), size: 9.5pt, lang: data.lang)
#set par(leading: 0.45em, spacing: 0.7em)
#set page(
  paper: "a4",
  margin: (left: 20mm, right: 15mm, top: 20mm, bottom: 18mm),
  header: context if here().page() > 1 { text(8pt, faint)[#shortened(data.title) #h(1fr) #shortened(if data.firm.name == "" { data.subtitle } else { data.firm.name })] },
  footer: context text(8pt, faint)[#data.footer #h(1fr) #counter(page).display("1 / 1", both: true)],
)
#set heading(numbering: "1.1")
#show heading: set text(ink)
#show heading.where(level: 1): set text(13pt)
#show heading.where(level: 2): set text(10pt)
#show heading.where(level: 2): set block(above: 8pt, below: 4pt)
#show math.equation: set text(8.5pt)

#let symbol-of(parts) = parts.map(((base, subscript)) => text(style: "italic", base) + text(0.75em, baseline: 0.25em, subscript)).join()

#let show-table(item) = context {
  set text(8.5pt)
  let wide = item.headers.any(header => header.wide)
  // Numbers share the spare width, but a column never gets less than the longest word of its header.
  let least = item.headers.map(header => if header.numeric and not wide {
    let longest = calc.max(..header.text.split(" ").map(word => measure(text(8.5pt, bold(word))).width))
    if longest >= if item.headers.len() <= 6 { 20mm } else { 9mm } { calc.max(longest + 10pt, 17mm) }
  })
  let is-crowded = item.headers.len() <= 6 and least.filter(width => width != none).len() > 1
  let body = table(
    columns: item.headers.zip(least).map(((header, width)) => {
      if header.wide { 1fr } else if width != none { width } else if wide or is-crowded or not header.numeric { auto } else { 1fr }
    }),
    rows: if item.never_wraps { (auto, measure(text(8.5pt)[0]).height + 3.4pt) } else { auto },
    align: item.headers.map(header => if header.numeric { right } else { left }),
    stroke: (x, y) => (bottom: rule),
    inset: (x, y) => {
      let follows-number = x > 0 and item.headers.at(x - 1).numeric and not item.headers.at(x).numeric
      (left: if follows-number { 9pt } else { 3.5pt }, right: 3.5pt, y: 1.7pt)
    },
    fill: (x, y) => if y == 0 { rgb("#edf1f6") },
    table.header(..item.headers.map(header => table.cell(align: bottom + if header.numeric { right } else { left }, {
      bold[#header.text #symbol-of(header.symbol)]
      if header.note != "" { linebreak() + text(7.5pt, header.note) }
    }))),
    ..item.rows.flatten().map(breakable),
  )
  block(breakable: item.rows.len() > 8, {
    if item.caption != "" { block(sticky: true, below: 4pt, bold(item.caption)) }
    body
  })
}

// A term too wide for the column is scaled down, since a fraction cannot be broken across lines.
#let term(source) = {
  let formula = eval("display(" + source + ")", mode: "math")
  if source.len() < 170 { return box(formula) }
  context {
    let width = measure(formula).width
    if width > 90mm { box(scale(90mm / width * 100%, reflow: true, box(width: width + 1pt, formula))) } else { box(formula) }
  }
}

#let show-steps(item) = {
  set text(8.5pt)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  grid(
    columns: (46mm, 1fr, 31mm),
    column-gutter: 2mm,
    inset: (y: 1.8pt),
    align: (left + horizon, left + horizon, right + horizon),
    ..item.lines.map(line => {
      let cell = grid.cell.with(breakable: false, stroke: if line.starts_group { (top: rule) })
      (
        if line.title == "" { () } else { grid.header(level: 2, grid.cell(colspan: 3, inset: (top: 5pt), text(ink, bold(breakable(line.title))))) },
        cell[#if line.subject != "" [#bold(breakable(line.subject + ":")) ]#line.description],
        cell[#line.terms.map(term).join[ =~] #if line.result != "" { box[\= #bold(line.result)] }],
        cell(text(7pt, faint, line.clause.replace(", NA ", ", NA\u{a0}"))),
      )
    }).flatten(),
  )
}

#let show-groups(item) = {
  set text(8.5pt)
  let one((title, pairs)) = block(below: 7pt, {
    if title != "" { block(below: 2pt, sticky: true, bold(title)) }
    table(
      columns: (3fr, 2fr), align: (left, right), stroke: (x, y) => (bottom: rule), inset: (x: 0pt, y: 2pt),
      ..pairs.flatten().map(breakable),
    )
  })
  let sizes = item.groups.map(group => group.at(1).len() + 1.5)
  let half = range(sizes.len() + 1).find(count => sizes.slice(0, count).sum(default: 0) >= sizes.sum(default: 0) / 2)
  grid(columns: (1fr, 1fr), gutter: 8mm, item.groups.slice(0, half).map(one).join(), item.groups.slice(half).map(one).join())
}

#let show-drawings(item) = grid(
  columns: (1fr,) * item.columns,
  gutter: 4mm,
  ..item.drawings.map(drawing => block(breakable: false, {
    image(bytes(drawing.svg), format: "svg", width: 100%)
    v(-4pt)
    align(center, text(8pt, faint, drawing.caption))
  })),
)

#let show-block(item) = {
  if item.kind == "heading" and item.level == 0 { heading(level: 2, numbering: none, outlined: false, item.text) }
  else if item.kind == "heading" { heading(level: item.level, item.text) }
  else if item.kind == "paragraph" { par(item.text) }
  else if item.kind == "bullets" { text(8.5pt, list(..item.entries)) }
  else if item.kind == "table" { show-table(item) }
  else if item.kind == "groups" { show-groups(item) }
  else if item.kind == "steps" { block(sticky: item.lines.last().result == "", above: 4pt, below: 3pt, show-steps(item)) }
  else if item.kind == "drawings" { show-drawings(item) }
}

#if data.firm.values().join() != "" {
  grid(
    columns: (1fr, auto), align: horizon,
    [#text(11pt, ink, bold(breakable(data.firm.name))) \ #text(faint, breakable(data.firm.address))],
    if data.firm.logo != "" { image(bytes(data.firm.logo), format: "svg") },
  )
}
#text(11pt, faint, data.subtitle)
#v(-6pt)
#text(if data.title.len() > 80 { 13pt } else { 20pt }, ink, bold(breakable(data.title)))
#v(-4pt)
#table(
  columns: (auto, 1fr, auto, 1fr),
  stroke: (x, y) => (top: rule, bottom: rule),
  inset: (x: 3pt, y: 4.5pt),
  ..data.facts.map(((label, value)) => (text(faint, label), breakable(value))).flatten(),
)
#data.front.map(show-block).join()
// Typst lays everything out a second time if its own outline then moves the text. This one has its height from the start.
#let show-contents(chapters) = grid(
  columns: (4mm, auto, 1fr, 5mm), column-gutter: 1mm, row-gutter: 0.45em, align: (left, left, left, right),
  ..chapters.enumerate().map(((index, chapter)) => {
    let to-chapter(body) = context {
      let found = query(heading.where(level: 1, outlined: true)).at(index, default: none)
      if found == none { body(1) } else { link(found.location(), body(found.location().page())) }
    }
    ([#(index + 1)], to-chapter(_ => chapter.text), grid.cell(stroke: (bottom: (dash: "dotted", thickness: 0.6pt)))[], to-chapter(str))
  }).flatten(),
)

#if data.contents != false {
  // A new page, unless the first has run over onto one that is still nearly empty.
  block(height: 180mm, breakable: false, spacing: 0pt)
  v(-180mm)
  heading(numbering: none, outlined: false, data.contents)
  show-contents(data.body.filter(item => item.kind == "heading" and item.level == 1))
}
#data.body.map(show-block).join()
