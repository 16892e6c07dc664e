/** Refuses an oversized upload before it is sent, and keeps a preview true to its answers. */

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
preview?.addEventListener("change", () => {
  const button = preview.querySelector("button[name=import]");
  if (!button) return;
  button.hidden = true;
  preview.querySelector("[data-update]").classList.add("primary");
});
