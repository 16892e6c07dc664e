// The small things that a roster is drawn from. Each must still read on a monochrome printer.

#let ink = rgb("#17252c")
#let soft = rgb("#44535b")
#let shade = rgb("#d5dce0")
#let wash = rgb("#eef2f4")
#let hairline = 0.3pt + rgb("#9aa7ae")
#let rule = 0.7pt + ink
#let broken = rgb("#8f1015")
#let night = rgb("#3d4180")
// The shift colours of static/css/tokens.css.
#let tones = (
  "#d3ebfb", "#d5f0d8", "#cbcdf4", "#b9e8e2", "#ecd9f5",
  "#e2edbd", "#b5d3f2", "#d3dadf", "#b6dfbd", "#d9c5ec",
).map(rgb)

#let first-letter = regex("\p{L}")
#let right-to-left = regex("[\p{Arabic}\p{Hebrew}]")
#let long-run = regex("[\p{Latin}\p{Greek}\p{Cyrillic}\p{Arabic}\p{Hebrew}\p{N}\p{Po}_]{24,}")

// Text that someone typed: in the direction of its first letter, and able to wrap anywhere
// if it has no spaces. It arrives as a string, which Typst never reads as markup.
#let typed(string) = {
  let letter = string.find(first-letter)
  show long-run: run => run.text.clusters().map(box).join()
  box(text(dir: if letter != none and letter.contains(right-to-left) { rtl } else { ltr }, string))
}

// By how much the body must shrink to fit. Needs context.
#let ratio(body, width, height) = {
  let size = measure(body)
  calc.min(1, width / calc.max(size.width, 1pt), height / calc.max(size.height, 1pt))
}

// Whichever of the bodies needs the least shrinking, shrunk to fit. Needs context.
#let fitted(width, height, ..bodies) = {
  let scored = bodies.pos().map(body => (ratio(body, width, height), body))
  let (factor, body) = scored.sorted(key: pair => -pair.first()).first()
  let whole = box(width: measure(body).width + 0.01pt, body)
  if factor == 1 { whole } else { scale(factor * 100%, reflow: true, whole) }
}

#let tile(width, height, body, ..style) = box(
  width: width, height: height, radius: 0.5mm, ..style, align(center + horizon, body),
)

// One day's work: pairs of a shift and a level's mark, side by side or stacked, as reads best.
#let duty-tile(duty, width, height) = {
  let code(shift) = text(weight: "bold", shift.code)
  let level(mark) = text(0.7em, weight: "medium", mark)
  let parts = duty.map(((shift, mark)) => code(shift) + if mark != "" { h(0.08em) + level(mark) })
  let stacked = if duty.len() > 1 { parts } else {
    let (shift, mark) = duty.first()
    (code(shift), ..if mark != "" { (level(mark),) })
  }
  let lines = stack(spacing: 0.16em, ..stacked.map(align.with(center)))
  let dark = duty.any(((shift, _)) => shift.night)
  let tone = tones.at(calc.rem(duty.first().first().tone, tones.len()))
  set text(fill: if dark { white } else { ink })
  tile(
    width, height,
    fitted(width - 0.5mm, height - 0.6mm, parts.join(text(0.75em, "+")), lines),
    fill: if dark { night } else { tone },
    stroke: if duty.len() > 1 { 0.7pt + ink },
  )
}

#let leave-stroke = (paint: ink, thickness: 0.5pt, dash: "densely-dashed")
#let leave-tile(word, width, height) = tile(
  width, height, fitted(width - 0.5mm, height, text(0.85em, style: "italic", word)),
  fill: white, stroke: leave-stroke,
)

#let off-tile(width, height) = tile(width, height, circle(radius: 0.2mm, fill: soft))

#let cover-tile(staffed, required, width, height) = {
  let short = staffed < required
  set text(fill: if short { white } else { ink })
  let figures = text(weight: "semibold", str(staffed)) + text(0.85em, "/" + str(required))
  tile(width, height, fitted(width - 0.3mm, height, figures), fill: if short { broken })
}

// How many shifts of a day are open, or else filled by agency staff.
#let count-tile(count, open, width, height) = if count > 0 {
  let figure = text(if open { white } else { ink }, weight: "bold", if not open { "+" } + str(count))
  tile(
    width, height, fitted(width - 0.3mm, height, figure),
    fill: if open { broken } else { white }, stroke: if not open { 0.5pt + ink },
  )
}
