/** Saves a nurse's own wishes without leaving the page, so that a failure loses no choice. */

import { csrfToken } from "../http.js";

const outcome = document.getElementById("outcome");

function say(tone, sentences) {
  const note = document.createElement("p");
  note.className = `note ${tone}`;
  note.textContent = sentences.join(" ");
  outcome.replaceChildren(note);
}

/** Resolves to the server's answer, or to `{errors}` of our own where there is none. */
async function post(form) {
  const signedOut = gettext("Not saved: you were signed out. Sign in again in another tab, then save here.");
  const failed = gettext("The server did not confirm the save. Your choices are still here: try again.");
  form.elements.csrfmiddlewaretoken.value = csrfToken();
  try {
    const response = await fetch(form.action, {
      method: "POST",
      headers: { Accept: "application/json" },
      body: new URLSearchParams(new FormData(form)),
      redirect: "manual",
      signal: AbortSignal.timeout?.(60_000),
    });
    if (response.type === "opaqueredirect" || response.status === 403) return { errors: [signedOut] };
    const answer = await response.json();
    return answer.errors ? { errors: [gettext("Not saved."), ...answer.errors] } : answer;
  } catch {
    return { errors: [failed] };
  }
}

/** Take back the word that all is saved. */
export function noteChange() {
  outcome?.querySelector(".success")?.remove();
}

/** Resolves to `{errors}`, to `{reload}` if others have changed the wishes too, or to neither. */
export async function send(form) {
  say("", [gettext("Saving…")]);
  const answer = await post(form);
  if (answer.errors) {
    say("error", answer.errors);
  } else if (!answer.reload) {
    form.elements.shown.value = answer.shown;
    document.getElementById("saved").textContent = answer.saved;
    document.querySelector(".wish-periods [aria-current] .badge")?.remove();
    document.querySelector("main > .note.error")?.remove();
    say("success", [answer.thanks]);
  }
  return answer;
}
