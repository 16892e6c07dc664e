/** A small menu of choices beside a day or a cell. One is open at a time. */

import { cycleThroughButtons } from "../selection.js";

const GAP = 4;
let open = null;

export function closeMenu() {
  if (!open) return;
  const { menu, anchor } = open;
  open = null;
  if (menu.contains(document.activeElement)) anchor.focus({ preventScroll: true });
  anchor.classList.remove("choosing");
  menu.remove();
}

/** `choose` is given the `answer` of the choice made. */
export function openMenu({ anchor, title, choices, choose, className = "", takeFocus = true }) {
  closeMenu();
  const menu = document.createElement("div");
  menu.className = `choice-menu ${className}`;
  menu.setAttribute("role", "dialog");
  menu.setAttribute("aria-label", title);
  const heading = document.createElement("strong");
  heading.textContent = title;
  const buttons = choices.map((choice) => buttonFor(choice, choose));
  menu.append(heading, ...buttons);
  cycleThroughButtons(menu);
  document.querySelector("main").append(menu);
  anchor.classList.add("choosing");
  open = { menu, anchor };
  place();
  if (takeFocus) buttons[0].focus({ preventScroll: true });
}

function buttonFor(choice, choose) {
  const button = document.createElement("button");
  button.type = "button";
  button.className = choice.className ?? "";
  button.textContent = choice.label;
  if (choice.sign) {
    choice.sign.setAttribute("aria-hidden", true);
    button.prepend(choice.sign);
  }
  if ("pressed" in choice) button.setAttribute("aria-pressed", choice.pressed);
  button.addEventListener("click", () => {
    closeMenu();
    choose(choice.answer);
  });
  return button;
}

/** Below the anchor where there is room, else above it, and always within the window. */
function place() {
  if (!open) return;
  const { menu } = open;
  const anchor = open.anchor.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const fitsBelow = anchor.bottom + menu.offsetHeight + 2 * GAP <= clientHeight;
  const top = fitsBelow ? anchor.bottom + GAP : anchor.top - menu.offsetHeight - GAP;
  const left = Math.min(anchor.left, clientWidth - menu.offsetWidth - GAP);
  menu.style.top = `${Math.max(GAP, top)}px`;
  menu.style.left = `${Math.max(GAP, left)}px`;
}

document.addEventListener("scroll", place, true);
document.addEventListener("keydown", (event) => event.key === "Escape" && closeMenu());
document.addEventListener("pointerdown", (event) => {
  if (open && !open.menu.contains(event.target)) closeMenu();
});
