// Lays out the data of calendars.py: a month's calendar for each nurse, on upright paper.
#import "marks.typ": hairline, ink, leave-stroke, night, soft, tones, typed, wash

#let sheet = json(bytes(sys.inputs.sheet))
#let (long-side, short-side) = sheet.paper.map(side => side * 1mm)
#let zoom = short-side / 210mm
#let edge = 12mm * zoom
#let pad = 1.2mm * zoom
#let weeks = calc.ceil((sheet.blanks + sheet.days.len()) / 7)
// What the heading, the totals and the notes leave. A week grows beyond its share if it must.
#let week-height = calc.min(36mm * zoom, (long-side - 2 * edge - 90mm * zoom) / weeks)

#set document(title: sheet.ward + ", " + sheet.period)
#set page(width: short-side, height: long-side, margin: edge)
#set text(font: ("Noto Sans", "Noto Sans Arabic", "Noto Sans CJK JP"), size: if weeks > 6 { 8pt } else { 9.5pt } * zoom, fill: ink)
#set par(leading: 0.45em, spacing: 0.8em)
#set block(spacing: 0.8mm * zoom)

#let plate(body, ..style) = block(width: 100%, inset: pad, radius: 0.8mm, clip: true, ..style, body)

#let booking(shift) = plate(
  fill: if shift.night { night } else { tones.at(calc.rem(shift.tone, tones.len())) },
  text(fill: if shift.night { white } else { ink }, {
    strong(typed(shift.name))
    linebreak()
    shift.times
    if shift.level != "" { linebreak() + text(0.85em, typed(shift.level)) }
  }),
)

#let square(day, shifts, on-leave) = grid.cell(fill: if day.shaded { wash }, breakable: false, {
  block(below: 1.6mm * zoom, {
    text(1.15em, weight: "bold", day.date)
    if day.holiday != "" { " " + text(0.75em, soft, typed(day.holiday)) }
  })
  shifts.map(booking).join()
  if on-leave { plate(stroke: leave-stroke, emph(sheet.words.leave)) } else if shifts == () {
    plate(text(soft, sheet.words.off))
  }
})

// A column without width, whose only job is to hold a week open.
#let prop = grid.cell(inset: 0pt, stroke: none, block(height: week-height))

#let calendar(nurse) = {
  let days = sheet.days.zip(nurse.days, nurse.leave).map(parts => square(..parts))
  let squares = ([],) * sheet.blanks + days + ([],) * (7 * weeks - sheet.blanks - days.len())
  grid(
    columns: (0pt,) + (1fr,) * 7, inset: pad, stroke: hairline,
    grid.header(..("", ..sheet.weekdays).map(name => grid.cell(stroke: none, strong(name)))),
    ..squares.chunks(7).map(week => (prop, ..week)).flatten(),
  )
}

#let masthead(nurse) = grid(
  columns: (1fr, auto), column-gutter: 4mm,
  {
    par(text(18pt * zoom, weight: "bold", typed(nurse.name)))
    par(text(11pt * zoom, (sheet.period, sheet.ward, nurse.level).filter(s => s != "").map(typed).join(" · ")))
    par(text(soft, sheet.status_line))
  },
  if sheet.stamp != "" {
    box(fill: ink, inset: (x: 3mm, y: 2mm), radius: 0.8mm, text(13pt * zoom, white, strong(sheet.stamp)))
  },
)

#let totals(nurse) = grid(
  columns: nurse.totals.len(), column-gutter: 10mm * zoom, row-gutter: 2mm * zoom,
  ..nurse.totals.map(((name, _)) => text(soft, name)),
  ..nurse.totals.map(((_, figure)) => text(13pt * zoom, strong(figure))),
)

#for nurse in sheet.nurses {
  pagebreak(weak: true)
  masthead(nurse)
  v(5mm * zoom)
  calendar(nurse)
  v(5mm * zoom)
  totals(nurse)
  v(4mm * zoom)
  block(text(0.85em, soft, sheet.notes.map(typed).join(" ")))
}
#if sheet.nurses == () { sheet.words.nobody }
