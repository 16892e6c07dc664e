// Lays out the data of sheet.py. Rows and type grow or shrink to fill the fewest legible pages.
#import "marks.typ": *

#let sheet = json(bytes(sys.inputs.sheet))
#let words = sheet.words
#let nurses = sheet.groups.map(group => group.nurses).sum(default: ())
#let (paper-width, paper-height) = sheet.paper.map(side => side * 1mm)
#let foot = sheet.cover + sheet.counts
#let edge = 9mm
#let gap = 2.5mm
#let inner-width = paper-width - 2 * edge
#let zoom = if paper-width > 400mm { 1.25 } else { 1 }
#let pad-x = 1.2mm
#let tile-gap = 0.6mm
#let total-widths = (10mm, 9mm, 13mm).map(width => width * zoom)
#let head-heights = (3.6mm, 7mm).map(height => height * zoom)
// Level names and lines of cover take this share of a nurse's row, within bounds.
#let minor(row) = calc.clamp(0.7 * row / 1mm, 3.1, 5.2 * zoom) * 1mm
#let minor-size(height) = calc.min(7pt * zoom, 0.75 * height)

#let duties = nurses.map(nurse => nurse.duties.dedup()).sum(default: ()).dedup()
#let is-crowded(duty) = duty.len() > 1 or duty.any(((_, mark)) => mark != "")
#let lowest-row = if duties.any(is-crowded) { 4.3mm } else { 3.5mm }
#let smallest = 6pt
#let highest-row = 9mm * zoom

#set document(title: sheet.ward + ", " + sheet.period)
#set text(
  font: ("Noto Sans", "Noto Sans Arabic", "Noto Sans CJK JP"),
  size: 7pt * zoom,
  fill: ink,
)
#set par(leading: 0.5em, spacing: 0.7em)

#let masthead(span) = grid(
  columns: (1fr, auto, auto),
  column-gutter: (3mm, if sheet.stamp == "" { 0mm } else { 3mm }),
  align: (left + horizon, right + horizon, right + horizon),
  {
    set text(14pt * zoom)
    text(weight: "bold", typed(sheet.ward))
    h(0.7em)
    box(sheet.period)
    if sheet.split { h(0.7em) + box(text(0.7em, soft, span.dates)) }
  },
  text(1.15em, soft, sheet.status_line),
  if sheet.stamp != "" {
    box(fill: ink, inset: (x: 3mm, y: 1.6mm), radius: 0.8mm, text(
      13pt * zoom, white, weight: "bold", sheet.stamp,
    ))
  },
)

#let legend() = {
  let (width, height) = (6.5mm * zoom, 3.6mm * zoom)
  let entry(sign, meaning) = box(grid(
    columns: 2, rows: height, column-gutter: 1.2mm, align: horizon, sign, meaning,
  ))
  let short = sheet.cover.any(line => line.staffed.zip(line.required).any(((a, b)) => a < b))
  let double = duties.find(duty => duty.len() > 1)
  if double != none { double = double.map(((key, _)) => (sheet.shifts.at(key), "")) }
  let entries = (
    ..sheet.shifts.values().map(shift => entry(
      duty-tile(((shift, ""),), width, height),
      text(weight: "semibold", typed(shift.name)) + " " + shift.times,
    )),
    ..if double != none { (entry(duty-tile(double, width, height), words.double),) },
    entry(tile(width, height, off-tile(width, height), stroke: hairline), words.off),
    ..if sheet.has_leave { (entry(leave-tile(words.leave, 1.3 * width, height), words.on_leave),) },
    entry(tile(width, height, none, fill: shade), words.shaded),
    ..if short { (entry(cover-tile(1, 2, width, height), words.short),) },
    ..if sheet.counts.any(line => not line.open) {
      (entry(count-tile(1, false, width, height), words.agency),)
    },
    ..sheet.levels.map(level => entry(
      tile(width, height, text(0.85em, level.mark), stroke: hairline), typed(level.meaning),
    )),
    ..sheet.holidays.map(day => entry(strong("* " + day.date), typed(day.name))),
  )
  par(leading: 1mm, entries.join(h(3.5mm, weak: true)))
}

#let colophon(page, pages) = grid(
  columns: (1fr, 22mm * zoom),
  row-gutter: 1.8mm,
  grid.cell(colspan: 2, legend()),
  text(0.9em, soft, sheet.notes.map(typed).join(" ")),
  align(right + bottom, words.page.replace("%(page)s", str(page)).replace("%(pages)s", str(pages))),
)

#let named-groups = sheet.groups.filter(group => group.name != "")
#let minor-rows = named-groups.len() + foot.len() + int(foot.len() > 0)

// The tallest row with which the table needs no more pages than it does with the lowest.
// `wrapped` holds the heights of the names that take several lines.
#let row-height(room, wrapped) = {
  let pages(row) = {
    let excess = wrapped.map(height => calc.max(0mm, height - row)).sum(default: 0mm)
    let rows = nurses.len() * row + minor-rows * minor(row) + excess
    // A page break wastes up to a row, and repeats a level's name.
    if rows <= room { 1 } else { calc.max(2, calc.ceil(rows / (room - row - minor(row)))) }
  }
  let (row, fewest) = (lowest-row, pages(lowest-row))
  let highest = if fewest == 1 { highest-row } else { 6.5mm * zoom }
  while row < highest and pages(row + 0.05mm) == fewest { row += 0.05mm }
  row
}

#let small-lines(name, width) = block(width: width, inset: (y: 0.6mm), {
  set par(leading: 0.35em)
  text(smallest, name)
})

// A name on one line, a little smaller if need be; else on as many small lines as it takes.
#let row-label(string, width, height) = {
  let name = typed(string)
  let fits = ratio(name, width, height) * text.size >= smallest
  let body = if fits { fitted(width, height, name) } else { small-lines(name, width) }
  box(height: calc.max(height, measure(body).height), align(left + horizon, body))
}

#let date-cell(day, width) = {
  let dark = day.weekend or day.holiday
  let height = head-heights.last()
  let number = text(1.2em, weight: "bold", day.number + if day.holiday { "*" })
  let date = align(center, stack(spacing: 0.4em, text(0.85em, day.weekday), number))
  table.cell(fill: if dark { soft } else { wash }, {
    set text(fill: white) if dark
    tile(width, height, fitted(width - 0.6mm, height, date))
  })
}

#let head(span, days, day-width) = table.header(
  table.cell(rowspan: 2, none),
  table.cell(rowspan: 2, fill: wash, align: left + bottom, inset: pad-x, strong(words.nurse)),
  ..span.months.map(month => table.cell(
    colspan: month.days, fill: wash, align: left + horizon, stroke: (left: rule),
    box(height: head-heights.first(), inset: (left: 0.6mm), align(
      horizon, fitted(month.days * day-width - 1mm, 4mm, strong(month.name)),
    )),
  )),
  ..words.totals.zip(total-widths).map(((word, width)) => table.cell(
    rowspan: 2, fill: wash, align: right + bottom, inset: (x: 0.8mm, y: pad-x),
    fitted(width - 1.6mm, 4mm, text(0.9em, strong(word))),
  )),
  ..days.map(day => date-cell(day, day-width)),
  table.hline(stroke: rule),
)

#let band(title, columns, height) = table.cell(
  colspan: columns, fill: wash, align: left + horizon, inset: (x: pad-x), stroke: (top: rule),
  box(height: height, align(horizon, text(minor-size(height), weight: "bold", typed(title)))),
)

// A nurse's days as cells. Days of leave in a row become one cell.
#let day-cells(nurse, span, tiles, day-width, height) = {
  let away(day) = day < span.stop and nurse.leave.at(day) and nurse.duties.at(day) == ()
  let day = span.first
  while day < span.stop {
    let length = 1
    if away(day) {
      while away(day + length) { length += 1 }
      let width = length * day-width - tile-gap
      (table.cell(colspan: length, leave-tile(words.leave, width, height)),)
    } else {
      let body = tiles.at(repr(nurse.duties.at(day)))
      (if nurse.leave.at(day) { box(stroke: leave-stroke, outset: 0.25mm, body) } else { body },)
    }
    day += length
  }
}

#let cover-cells(span, columns, name-width, day-width, height) = {
  if foot == () { return () }
  // A cell that spans these rows keeps them on one page, where a page can hold them.
  (table.cell(rowspan: foot.len() + 1, breakable: foot.len() > 20, none),)
  (band(words.cover, columns - 1, height),)
  let size = minor-size(height)
  for line in foot {
    (table.cell(align: left + horizon, inset: (x: pad-x), text(size, context row-label(
      line.label, name-width - 2 * pad-x, height,
    ))),)
    let room = (day-width - tile-gap, height - 0.4mm)
    for day in range(span.first, span.stop) {
      (text(size, context if "days" in line { count-tile(line.days.at(day), line.open, ..room) } else {
        cover-tile(line.staffed.at(day), line.required.at(day), ..room)
      }),)
    }
    (table.cell(colspan: total-widths.len(), none),)
  }
}

// Its width, which is what the labels need if the days can spare it, and the heights of the
// labels that wrap in it.
#let name-column(days) = {
  let labels = (..nurses.map(nurse => nurse.name), ..foot.map(line => line.label)).map(typed)
  let widths = labels.map(label => measure(text(smallest, label)).width)
  let spare = inner-width - total-widths.sum() - days * 6.8mm * zoom
  let wanted = 1.5 * zoom * calc.max(14mm, ..widths)
  let width = calc.min(wanted, calc.max(34mm * zoom, spare), 80mm)
  let wrapped = labels.zip(widths).filter(((_, needed)) => needed > width)
  (width + 2 * pad-x, wrapped.map(((label, _)) => measure(small-lines(label, width)).height))
}

#let roster(span, room) = {
  let days = sheet.days.slice(span.first, span.stop)
  let (name-width, wrapped) = name-column(days.len())
  let day-width = (inner-width - total-widths.sum() - name-width) / days.len()
  let row = row-height(room - head-heights.sum() - 0.5mm, wrapped)
  let size = calc.clamp(0.5 * row / 1pt, 6.5, 9 * zoom) * 1pt
  let (width, height) = (calc.min(day-width - tile-gap, 14mm * zoom), row - tile-gap)
  let columns = days.len() + total-widths.len() + 2
  let day-at(x) = if x >= 2 { days.at(x - 2, default: none) }

  let tiles = (:)
  for duty in duties {
    let shifts = duty.map(((key, mark)) => (sheet.shifts.at(key), mark))
    let body = if duty == () { off-tile(width, height) } else {
      text(size, context duty-tile(shifts, width, height))
    }
    tiles.insert(repr(duty), body)
  }
  let nurse-cells(nurse) = (
    none,
    table.cell(align: left + horizon, inset: (x: pad-x), text(size, context row-label(
      nurse.name, name-width - 2 * pad-x, row,
    ))),
    ..day-cells(nurse, span, tiles, day-width, height),
    ..nurse.totals.zip(total-widths).map(((total, width)) => table.cell(
      align: right + horizon, inset: (right: pad-x),
      fitted(width - 1.5 * pad-x, row, text(0.9 * size, total)),
    )),
  )

  set table.cell(breakable: false)
  table(
    columns: (0pt, name-width, ..days.map(_ => day-width), ..total-widths),
    inset: 0pt,
    align: center + horizon,
    fill: (x, _) => if day-at(x) != none and (day-at(x).weekend or day-at(x).holiday) { shade },
    stroke: (x, _) => {
      let starts = x <= 2 or x == days.len() + 2 or (day-at(x) != none and day-at(x).starts_week)
      (left: if starts { rule } else { hairline }, y: hairline)
    },
    table.hline(stroke: rule),
    table.vline(x: columns, stroke: rule),
    head(span, days, day-width),
    ..for group in sheet.groups {
      if group.name != "" { (table.header(level: 2, band(group.name, columns, minor(row))),) }
      for nurse in group.nurses { nurse-cells(nurse) }
    },
    // Ends the last level's heading, or it would repeat above the cover on a new page.
    table.header(level: 2, repeat: false, table.cell(colspan: columns, none)),
    ..cover-cells(span, columns, name-width, day-width, minor(row)),
    table.hline(stroke: rule),
  )
}

#set page(width: paper-width, height: paper-height, header-ascent: gap, footer-descent: gap)
#for span in sheet.spans {
  context {
    let top = edge + gap + measure(masthead(span), width: inner-width).height
    let bottom = edge + gap + measure(colophon(1, 1), width: inner-width).height
    page(
      margin: (x: edge, top: top, bottom: bottom),
      header: masthead(span),
      footer: context colophon(here().page(), counter(page).final().first()),
      roster(span, paper-height - top - bottom),
    )
  }
}
