// A quote or an offer, with its calculation. All text comes from `data` as strings, which typst never reads as markup.
#let data = json(bytes(sys.inputs.data))
#let words = data.words
#let (muted, rule, accent) = (rgb("#52606d"), 0.4pt + rgb("#c5ccd4"), rgb("#0b5cad"))
#let tones = (pass: rgb("#0a6b3d"), confirm: rgb("#805200"), fail: rgb("#b3261e"))

#set document(title: data.heading)
#set text(font: "Libertinus Serif", size: 10pt, lang: data.language, fill: rgb("#1c2733"), number-width: "tabular")
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 18mm, bottom: 20mm),
  footer: context text(8pt, muted)[#data.heading #h(1fr) #counter(page).display("1 / 1", both: true)],
)
#set table(stroke: (_, y) => (bottom: rule), inset: (x: 4pt, y: 3.5pt))
#show heading.where(level: 1): set text(13pt)
#show heading.where(level: 2): set text(10.5pt)
#show heading.where(level: 2): set block(above: 11pt, below: 6pt)

// Cuts a long word into boxes, between which a line may break. Boxes add no character to text that is copied.
// None ends in a hyphen, which readers drop at the end of a line.
#let pieces(word) = {
  let piece = ()
  for letter in word.clusters() {
    piece.push(letter)
    if piece.len() >= (if letter == "-" { 28 } else { 20 }) { box(piece.join()); piece = () }
  }
  if piece.len() > 0 { box(piece.join()) }
}
// Scripts that are written without spaces wrap by themselves.
#let long-word = regex("[^\\s\\p{Han}\\p{Hiragana}\\p{Katakana}\\p{Thai}]{30,}")
// What someone typed, as (text, address) pairs. An address is a link, and stays on one line if it is short enough.
#let typed(stretches) = for (stretch, url) in stretches {
  if url != "" {
    link(url, text(accent, ligatures: false, if stretch.len() <= 60 { box(stretch) } else { pieces(stretch) }))
  } else {
    let done = 0
    for word in stretch.matches(long-word) {
      [#stretch.slice(done, word.start)#pieces(word.text)]
      done = word.end
    }
    [#stretch.slice(done)]
  }
}
#let small(body) = text(8.5pt, muted, body)
#let svg(source, ..size) = image(bytes(source), format: "svg", fit: "contain", ..size)
#let badge(verdict, word) = if verdict == "" { small(word) } else {
  box(text(8.5pt, weight: "bold", tones.at(verdict), word), stroke: 0.6pt + tones.at(verdict), radius: 2pt, inset: (x: 3pt), outset: (y: 2.5pt))
}
#let notice(tone, body) = block(body, width: 100%, inset: 6pt, spacing: 6pt, fill: tones.at(tone).lighten(92%), stroke: (left: 2pt + tones.at(tone)))

// The row of a maker's table that a step read, as one box for each column. A table here takes several times the memory.
#let cells-read(read) = {
  let column(x, y, ..style) = box(stroke: rule, inset: 2.5pt, ..style, x + "\n" + y)
  set text(8pt)
  block(spacing: 4pt, {
    column(read.x_label, read.y_label)
    for cell in read.cells {
      if cell.read { text(weight: "bold", column(cell.x, cell.y, fill: accent.lighten(85%))) } else { column(cell.x, cell.y) }
    }
  })
}

// Two blocks side by side. A grid would lay each out several times, and keep every try in memory.
#let beside(width, gap, one, other) = stack(dir: ltr, spacing: gap, block(width: width, one), block(width: 100% - width - gap, other))

#let steps(list) = for step in list {
  set text(9pt)
  block(breakable: false, spacing: 5pt, beside(34mm, 6pt, text(muted, step.label), {
    step.formula
    if step.table != none { cells-read(step.table) } else if step.source != "" { linebreak() }
    if step.source != "" { text(7.5pt, muted)[#words.source #step.source] }
  }))
}

#let checks(list) = for check in list {
  heading(level: 2)[#check.title #h(3pt) #badge(check.verdict, words.verdicts.at(check.verdict))]
  block(spacing: 6pt, sticky: check.steps.len() > 0)[#check.message #if check.source != "" { text(7.5pt, muted)[#words.source #check.source] }]
  block(spacing: 6pt, steps(check.steps))
}

#let working(duty, worked) = {
  heading(level: 2, words.duty)
  grid(columns: if worked.chart == "" { 1fr } else { (1fr, 68mm) }, column-gutter: 5mm, {
    par(duty)
    if worked.see != "" { par(small(worked.see)) }
    block(steps(worked.duty_steps))
  }, ..if worked.chart != "" { (svg(worked.chart, width: 100%),) })
  if worked.cycle.len() > 0 {
    text(9pt, table(columns: 7, align: right, table.header(..words.phases.map(small)), ..worked.cycle.flatten()))
    for phase in worked.phases.filter(phase => phase.steps.len() > 0) {
      heading(level: 2)[#words.phase #phase.number]
      steps(phase.steps)
    }
  }
  checks(worked.checks)
  if worked.further_steps.len() > 0 {
    heading(level: 2, words.further)
    steps(worked.further_steps)
  }
  if worked.connection != none {
    let verdict = worked.connection.verdict
    heading(level: 2)[#words.connection #h(3pt) #badge(verdict, words.verdicts.at(verdict))]
    steps(worked.connection.load_steps)
    checks(worked.connection.checks)
  }
  if worked.advice.len() > 0 {
    heading(level: 2, words.advice)
    list(..worked.advice)
  }
}

#let data-sheet(part) = {
  beside(50% - 3mm, 6mm, {
    if part.drawing != "" { layout(area => {
      let wide = svg(part.drawing, width: area.width)
      if measure(wide).height > 80mm { svg(part.drawing, height: 80mm) } else { wide }
    }) }
    if part.caveats.len() > 0 { text(7.5pt, muted)[#words.schematic #part.caveats.join(" ")] }
  }, text(8.5pt, if part.table_note != "" { block(below: 3pt, strong(part.table_note)) } + table(columns: (auto, 1fr, auto), align: (left, left, right), inset: (x: 3pt, y: 2.5pt), ..part.dimensions.map(line => (
    strong(line.letter),
    line.meaning,
    if line.text == "" { text(muted, words.unknown) } else [#line.text#if line.unit != "°" [ ]#line.unit #line.tolerance],
  )).flatten())))
  small(part.facts.map(((label, value)) => label + ": " + if value == "" { words.unknown } else { value }).join(" · "))
  for remark in part.remarks { block(spacing: 5pt, small(remark)) }
}

#let plain(words) = typed(((words, ""),))
#let letterhead = {
  if data.logo.len() > 0 { block(image(bytes(data.logo), format: "png", height: 13mm, fit: "contain")) }
  if data.seller != "" { par[#strong(data.seller) \ #small(typed(data.address))] }
}
#let warnings = for (tone, warning) in data.warnings { notice(tone, warning) }
#let note-and-since(item) = {
  if item.note != () [ \ #text(8.5pt)[#words.note #typed(item.note)]]
  if item.since != "" [ \ #text(8.5pt, tones.at(item.since_tone))[#words.since #item.since]]
}
#let totals = if data.totals.len() > 0 {
  let rows = data.totals.slice(0, -1).flatten() + data.totals.last().map(cell => text(11.5pt, strong(cell)))
  let last = data.totals.len() - 1
  align(right, block(breakable: false, table(columns: 2, align: right, inset: (x: 4pt, y: 4pt), stroke: (_, y) => if y == last and y > 0 { (top: 0.8pt) }, ..rows)))
}

// The first page of a quote: what is in it, and at what list price.
#let quote-page() = {
  grid(columns: (1fr, 28mm), column-gutter: 8mm, {
    letterhead
    block(above: 12pt, text(18pt, weight: "bold", data.heading))
    if data.title != () { par(text(12pt, typed(data.title))) }
    par(data.facts.map(((label, value)) => box[#text(muted, label) #value]).join(h(10pt)))
  }, svg(data.qr, width: 100%))
  block(spacing: 8pt, small(link(data.url, data.url)))
  warnings
  table(
    columns: (auto, 1fr, auto, auto, auto, auto),
    align: (right, left, left, right, right, right),
    table.header(..words.columns.map(small)),
    ..data.items.map(item => (
      str(item.number),
      table.cell(breakable: item.note != (), {
        if item.code == "" { plain(item.order_line) } else {
          strong(item.code)
          if item.made_to_order { small[ (#words.made_to_order)] }
          linebreak()
          small(item.order_line)
        }
        if item.verdicts != "" [ \ #small(item.verdicts)]
        note-and-since(item)
      }),
      badge(item.verdict, item.verdict_word),
      str(item.quantity),
      item.unit_price,
      item.amount,
    )).flatten(),
  )
  totals
  par(emph(words.disclaimer))
}

#let offered(item) = table.cell(breakable: item.note != (), {
  if item.code == "" { plain(item.order_line) } else { strong(item.code) }
  if item.item_number != "" { small[ · #words.item #plain(item.item_number)] }
  if item.made_to_order { small[ (#words.made_to_order)] }
  if item.verdict != "" [ #h(3pt) #badge(item.verdict, item.verdict_word)]
  if item.code != "" [ \ #small(item.order_line + if item.form != "" { " · " + item.form })]
  if item.differences != "" [ \ #text(8.5pt, accent, plain(item.differences))]
  if item.objections != "" [ \ #text(8.5pt, tones.at(item.verdict), item.objections)]
  note-and-since(item)
})
#let labelled(pairs) = grid(columns: (auto, 1fr), column-gutter: 4mm, row-gutter: 6pt, ..pairs.map(((label, value)) => (text(muted, label), plain(value))).flatten())

// The first page of an offer, which a buyer can file by itself: who, what, how much and on what terms.
#let commercial-page(offer) = {
  grid(columns: (1fr, auto), column-gutter: 8mm, letterhead, align(right)[
    #text(20pt, weight: "bold", accent, words.offer) \ #text(13pt, strong(offer.number)) \ #text(muted, offer.revision)
  ])
  line(length: 100%, stroke: 0.8pt + accent)
  let customer = if offer.addressee != () {
    small(words.customer)
    linebreak()
    (strong(plain(offer.addressee.first())), ..offer.addressee.slice(1).map(plain)).join(linebreak())
  }
  block(below: 14pt, if customer == none { labelled(offer.facts) } else { beside(54%, 6mm, customer, labelled(offer.facts)) })
  if data.title != () { par(text(12pt, strong(typed(data.title)))) }
  warnings
  // Each column is its width, its alignment, its head and its cell.
  let columns = (
    (auto, right, "", item => str(item.number)),
    (1fr, left, words.description, offered),
    ..if offer.has_lead_times { ((24mm, left, words.lead_time, item => text(9pt, plain(item.lead_time))),) },
    (auto, right, words.columns.at(3), item => str(item.quantity)),
    (auto, right, words.columns.at(4), item => item.unit_price),
    ..if offer.has_discounts { ((auto, right, words.discount, item => item.discount),) },
    (auto, right, words.columns.at(5), item => item.amount),
  )
  table(
    columns: columns.map(column => column.at(0)),
    align: columns.map(column => column.at(1)),
    inset: (x: 4pt, y: 5pt),
    fill: (_, y) => if y == 0 { accent.lighten(92%) },
    table.header(..columns.map(column => text(8.5pt, strong(column.at(2))))),
    ..data.items.map(item => columns.map(column => column.at(3)(item))).flatten(),
  )
  totals
  if offer.left_out != () { par(text(9pt, accent)[#strong(words.left_out) #offer.left_out.map(plain).join("; ")]) }
  if data.remark != () { par(typed(data.remark)) }
  if offer.conditions != () or data.terms != () { heading(level: 2, words.terms) }
  if offer.conditions != () { labelled(offer.conditions) }
  if data.terms != () { par(text(9pt, typed(data.terms))) }
  block(above: 14pt, breakable: false, grid(columns: (20mm, 1fr), column-gutter: 4mm, align: horizon, svg(data.qr, width: 100%), small[
    #words.online \ #link(data.url, data.url) \ #emph(words.disclaimer)
  ]))
  if data.items.any(item => if data.is_summary { item.verdict != "" } else { item.code != "" }) {
    pagebreak()
    block(sticky: true)[#text(16pt, weight: "bold", words.annex) #h(1fr) #small(offer.printed)]
  }
}

#if data.offer == none { quote-page() } else { commercial-page(data.offer) }

// A line of the full report, with its drawing and its working.
#let in-full(item) = {
  block(breakable: false, above: 20pt, {
    line(length: 100%, stroke: 0.8pt + accent)
    v(-8pt)
    heading[#item.number. #item.code #h(4pt) #if item.verdict != "" { badge(item.verdict, item.verdict_word) } #h(1fr) #text(9pt, weight: "regular", muted, item.kind)]
    for reason in item.reasons { notice(item.verdict, reason) }
    if item.since != "" { notice(item.since_tone)[#words.since #item.since] }
    if item.working == none and item.duty != "" { par(item.duty) }
    if item.part != none { data-sheet(item.part) }
    if item.see != () { par(small(item.see.join(" "))) }
  })
  if item.working != none { working(item.duty, item.working) }
}

// A line of a summary, with its duty and the reasons for its verdict.
#let in-brief(item) = block(breakable: false, above: 12pt, {
  heading(level: 2)[#item.number. #item.code #h(4pt) #badge(item.verdict, item.verdict_word) #h(1fr) #text(9pt, weight: "regular", muted, item.kind)]
  set text(9pt)
  block(spacing: 6pt, item.duty)
  if item.reasons != () { notice(item.verdict, item.reasons.join("\n")) }
})

#if data.is_summary {
  let sized = data.items.filter(item => item.verdict != "")
  if sized != () { block(above: 20pt, sticky: true, heading(words.verdicts_heading)) }
  for item in sized { in-brief(item) }
} else {
  for item in data.items.filter(item => item.code != "") { in-full(item) }
}

#if data.sources != () {
  block(above: 20pt, heading(words.sources))
  text(9pt, list(..data.sources))
}
