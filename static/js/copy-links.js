/** The buttons that copy fresh invitation and password links. */

// This page answers a POST. Sending that again would replace links already passed on.
history.replaceState(null, "", document.querySelector("script[data-back]").dataset.back);

/** Browsers offer `navigator.clipboard` only over https, which many wards do not have. */
function copyBySelection(text, button) {
  const area = Object.assign(document.createElement("textarea"), {
    value: text,
    readOnly: true,
    className: "unseen",
  });
  button.after(area);
  area.select();
  const copied = document.execCommand("copy");
  area.remove();
  button.focus();
  return copied;
}

async function copy(text, button) {
  let copied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    copied = copyBySelection(text, button);
  }
  button.textContent = copied ? gettext("Copied") : gettext("Select the link and copy it");
  button.classList.remove("primary");
}

const fields = [...document.querySelectorAll(".handover input")];
for (const field of fields) {
  const button = document.querySelector(`[data-copy="${field.id}"]`);
  button.addEventListener("click", () => copy(field.value, button));
  field.addEventListener("focus", () => field.select());
}

document.querySelector("[data-copy-all]")?.addEventListener("click", (event) => {
  const lines = fields.map((field) => `${field.labels[0].textContent}\t${field.value}`);
  copy(lines.join("\n"), event.currentTarget);
});
