/** Refuses an oversized upload before it is sent, keeps a preview true to its answers, and helps to correct it. */

const upload = document.querySelector("form[data-upload]");
upload?.addEventListener("submit", (event) => {
  const { mostBytes, mostPasted, tooLarge, tooLong } = upload.dataset;
  const [file] = upload.elements.file.files;
  let reason = "";
  if (file?.size > Number(mostBytes)) reason = tooLarge;
  else if (new Blob([upload.elements.cells.value]).size > Number(mostPasted)) reason = tooLong;
  if (!reason) return;
  event.preventDefault();
  Object.assign(upload.querySelector("[data-refusal]"), { textContent: reason, hidden: false });
});

const preview = document.querySelector("form[data-preview]");
preview?.addEventListener("change", (event) => {
  const button = preview.querySelector("button[name=import]");
  if (!button || event.target.form !== preview) return;
  button.hidden = true;
  preview.querySelector("[data-update]").classList.add("primary");
});

const correction = document.querySelector("form#correct");
if (correction) {
  const { line, role, day } = correction.elements;
  const headings = document.querySelectorAll(".read-sheet [data-line]");

  /** Offers only what the chosen row, column or sheet can be. */
  const fit = () => {
    const [scope] = line.value.split(":");
    for (const option of role.options) {
      option.hidden = option.disabled = !option.dataset.scopes.includes(scope);
    }
    if (role.selectedOptions[0].disabled) role.value = "skip";
    if (day) day.closest("[data-day]").hidden = !("needsDay" in role.selectedOptions[0].dataset);
    for (const heading of headings) heading.classList.toggle("chosen", heading.dataset.line === line.value);
  };

  for (const heading of headings) {
    heading.addEventListener("click", () => {
      line.value = heading.dataset.line;
      fit();
      role.focus();
    });
  }
  line.addEventListener("change", fit);
  role.addEventListener("change", fit);
  fit();
}
