// Lays out the blocks of blocks.py. They arrive as JSON, and their strings are only ever shown, never evaluated.
#let report = json(bytes(sys.inputs.report))

#let colours = ("pass": rgb("#17663a"), "review": rgb("#9a5200"), "fail": rgb("#b3141c"), "not_checked": rgb("#9a5200"))
#let verdict-colour = colours.at(report.verdict)
#let grey = luma(85)
#let rule = 0.5pt + luma(60)
#let hairline = 0.3pt + luma(200)

// Text

// Thai and Japanese find their own places to break. Any other word that is wider than its cell may break anywhere.
#let unbroken = "[^\s\p{Thai}\p{Han}\p{Hiragana}\p{Katakana}]"
#let long-word = regex(unbroken + "{11,}")
#let fitted(string) = if long-word in string {
  layout(space => string.replace(long-word, word => {
    if measure(word.text).width > space.width { word.text.clusters().join(sym.zws) } else { word.text }
  }))
} else { string }

// The same within a full line of text, where no measuring is needed.
#let overlong-word = regex(unbroken + "{40}")
#let wrapped(string) = string.replace(overlong-word, word => word.text + sym.zws)

#let shortened(string, width) = context {
  let (letters, shown) = (string.clusters(), string)
  while measure(shown).width > width {
    letters = letters.slice(0, calc.floor(0.9 * letters.len()))
    shown = letters.join() + "…"
  }
  shown
}

#let run(piece) = if type(piece) == str { wrapped(piece) } else {
  let (style, text: string) = piece
  if style == "sub" { sub(typographic: false, size: 0.75em, string) }
  else if style == "super" { super(typographic: false, size: 0.75em, string) }
  else if style == "unit" { text(size: 0.85em, fill: grey, sym.space.nobreak + box(string)) }
  else if style == "line" { linebreak() }
  else if style == "bold" { text(weight: "bold", string) }
  else if style == "muted" { text(fill: grey, string) }
  else { text(weight: "bold", fill: colours.at(style), string) }
}
#let rich(value) = if type(value) == str { fitted(value) } else { value.map(run).join() }

// Pages

#set document(
  title: report.title,
  description: report.subject,
  author: if report.author == "" { () } else { report.author },
  keywords: (report.footer, report.verdict),
  date: none,
)
// The line's edges leave room for Thai marks, which stack above and below the letters.
#set text(font: ("Sarabun", "DejaVu Sans", "BIZ UDPGothic"), size: 9pt, kerning: false, top-edge: 0.85em, bottom-edge: -0.2em)
#set par(leading: 0.45em, spacing: 0.8em)
#set page(
  paper: "a4",
  margin: (x: 15mm, top: 22mm, bottom: 18mm),
  header: block(stroke: (bottom: rule), inset: (bottom: 3pt), grid(
    columns: (1fr, auto),
    column-gutter: 4mm,
    align: horizon,
    text(size: 8pt, shortened(report.title, 115mm)),
    box(fill: verdict-colour, inset: (x: 5pt, y: 2.5pt), text(fill: white, weight: "bold", size: 8pt, report.mark)),
  )),
  footer: context text(size: 7.5pt, fill: grey)[
    #report.footer #h(1fr) Page #counter(page).display() of #counter(page).final().first()
  ],
)
#set heading(numbering: "1.1")
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 1): set block(above: 1.4em, below: 0.7em)
#show heading.where(level: 2): set text(size: 10.5pt)
#show heading.where(level: 2): set block(above: 1.3em, below: 0.6em)

// Blocks

#let column-side(column) = if column.align == "right" { right } else { left }

#let data-table(part) = {
  let titled = part.columns.any(column => column.title != "")
  let title(column) = table.cell(fill: luma(238), align: column-side(column) + bottom, {
    set text(size: 7.5pt)
    block(spacing: 0.45em, strong(rich(column.title)))
    if column.unit != "" { block(spacing: 0.45em, text(fill: grey, column.unit)) }
  })
  if part.caption != "" { block(sticky: true, above: 1.1em, below: 0.45em, strong(rich(part.caption))) }
  set text(size: 8pt)
  set table.cell(breakable: false)
  let width = if part.stretched { 180mm } else { calc.min(180mm, part.columns.map(column => column.share).sum() * 24mm) }
  // A table that is sure to fit on a page is kept in one piece.
  let long = part.rows.len() > 11 or part.rows.flatten().any(cell => type(cell) == str and cell.len() > 110)
  block(width: width, breakable: long, stroke: (y: rule), table(
    columns: part.columns.map(column => column.share * 1fr),
    align: part.columns.map(column-side),
    stroke: (_, y) => if y > 0 { (top: hairline) },
    inset: (x: 3pt, y: 2.6pt),
    ..if titled { (table.header(..part.columns.map(title)),) },
    ..part.rows.map(row => row.map(rich)).flatten(),
  ))
}

#let banner(part) = block(
  width: 100%,
  inset: 8pt,
  fill: verdict-colour.lighten(92%),
  stroke: (left: 3pt + verdict-colour),
  {
    text(size: 15pt, weight: "bold", fill: verdict-colour, part.title)
    for line in part.lines { block(above: 0.6em, rich(line)) }
  },
)

#let contents = block(breakable: false, above: 1.1em, context {
  set text(size: 8pt)
  let entry(chapter, at) = link(at)[#counter(heading).at(at).first() #chapter.body #h(1fr) page #at.page()]
  let entries = query(heading.where(level: 1)).map(chapter => entry(chapter, chapter.location()))
  block(below: 0.6em, text(size: 9pt, strong[Contents]))
  grid(columns: (1fr,) * 3, column-gutter: 10mm, ..entries.chunks(3).map(some => some.join(linebreak())))
})

#let show-block(part) = {
  let kind = part.type
  if kind == "heading" { heading(level: part.level, wrapped(part.text)) }
  else if kind == "paragraph" { block(sticky: part.introduces, rich(part.text)) }
  else if kind == "bullets" { list(spacing: 0.6em, ..part.items.map(rich)) }
  else if kind == "table" { data-table(part) }
  else if kind == "banner" { banner(part) }
  else if kind == "contents" { contents }
  else if kind == "figure" {
    block(breakable: false, width: 100%, above: 1.1em, {
      align(center, image(bytes(part.svg), format: "svg", alt: part.caption))
      block(above: 0.4em, text(size: 8pt, fill: grey, fitted(part.caption)))
    })
  } else { panic("no layout for a block of type " + kind) }
}

// The report

#text(fill: grey)[Calculation report · #report.subject]
#block(above: 1.1em, below: 0.9em, text(size: 16pt, weight: "bold", fitted(report.title)))
#for entries in report.title_block {
  block(spacing: 0pt, grid(
    columns: (1fr,) * entries.len(),
    stroke: rule,
    inset: 4pt,
    ..entries.map(((label, value)) => {
      text(size: 7pt, fill: grey, label)
      block(above: 0.45em, if value == "" { hide[X] } else { fitted(value) })
    }),
  ))
}

#for part in report.blocks { show-block(part) }

#if report.missing.len() > 0 [
  #block(above: 1.6em, text(size: 8pt)[
    The report's fonts lack these characters of the request, which are printed as �: #report.missing.join(", ").
    The result's JSON has the names in full.
  ])
]
