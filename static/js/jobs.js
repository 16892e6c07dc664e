/** What htmx leaves to us around the Generate button: focus, lost sessions and a silent server. */

const panel = document.getElementById("job-panel");
const offline = document.getElementById("job-offline");
const form = document.querySelector("form.generate");

function on(name, handle) {
  for (const element of [panel, form]) element?.addEventListener(name, handle);
}

on("htmx:beforeSwap", ({ detail }) => {
  const asked = new URL(detail.pathInfo.finalRequestPath, location.href);
  const sentToSignIn = new URL(detail.xhr.responseURL).pathname !== asked.pathname;
  if (sentToSignIn || [403, 404].includes(detail.xhr.status)) {
    detail.shouldSwap = false;
    location.reload();
    return;
  }
  offline.hidden = !detail.isError;
  // The Stop button is about to go, and would take the keyboard's place on the page with it.
  if (detail.target === panel && panel.contains(document.activeElement)) panel.focus();
});

on("htmx:sendError", () => {
  offline.hidden = false;
});

form?.addEventListener("submit", () => {
  const menu = form.querySelector("details");
  if (menu.contains(document.activeElement)) form.querySelector("button").focus();
  menu.open = false;
});
