/** What is asked of one day. An answer is the sorted tokens of its asks, between spaces. */

const vocabulary = JSON.parse(document.getElementById("vocabulary").textContent);
export const ASKS = vocabulary.asks;

export function asksOf(answer) {
  const tokens = answer.split(" ");
  return ASKS.filter((ask) => tokens.includes(ask.token));
}

const answerOf = (asks) => asks.map((ask) => ask.token).sort().join(" ");

function goTogether(one, other) {
  if (!one.shift || !other.shift) {
    const [whole, part] = one.shift ? [other, one] : [one, other];
    return whole.work && Boolean(part.shift) && !part.work;
  }
  if (one.shift === other.shift) return false;
  if (!one.work || !other.work) return true;
  return vocabulary.doubles.some((pair) => pair.includes(one.shift) && pair.includes(other.shift));
}

/** Add an ask, in place of any that it contradicts or makes needless. */
export function withAsk(answer, ask) {
  return answerOf([...asksOf(answer).filter((other) => goTogether(ask, other)), ask]);
}

export function withoutAsk(answer, ask) {
  return answerOf(asksOf(answer).filter((other) => other !== ask));
}

/** The entries of a day's menu, each with the answer that choosing it gives. */
export function choicesFor(answer, offered) {
  const asked = asksOf(answer);
  const choices = offered.map((ask) => {
    const pressed = asked.includes(ask);
    const [sign] = chipsOf(ask.token);
    return { label: ask.label, sign, pressed, answer: (pressed ? withoutAsk : withAsk)(answer, ask) };
  });
  return [...choices, { label: gettext("No request"), answer: "", className: "clear quiet" }];
}

export const inWords = (answer) => asksOf(answer).map((ask) => ask.label).join(", ");

export function chipsOf(answer) {
  return asksOf(answer).map((ask) => {
    const chip = document.createElement("span");
    chip.className = "ask";
    if (!ask.work) chip.classList.add(ask.shift ? "not" : "day-off");
    else if (ask.shift) chip.classList.add(`tone-${ask.tone}`);
    chip.textContent = ask.shift && !ask.work ? `×${ask.code}` : ask.code;
    return chip;
  });
}
