/** Small helpers for building the elements of the grids. */

/** `element("td", {class: "sum"}, "12")`. Children that are strings stay text. */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null && value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.filter((child) => child !== null && child !== undefined));
  return node;
}

export function button(onClick, attributes, ...children) {
  const node = element("button", { type: "button", ...attributes }, ...children);
  node.addEventListener("click", onClick);
  return node;
}

export const classes = (flags) => Object.keys(flags).filter((name) => flags[name]).join(" ");

export const fill = (text, values) => interpolate(text, values, true);

export const chip = (shift) => element("span", { class: `chip tone-${shift.tone}` }, shift.code);

/** Put a fixed box below its anchor, or above it where there is no room, inside the window. */
export function placeBeside(box, anchor) {
  const gap = 6;
  const { left, top, bottom } = anchor.getBoundingClientRect();
  box.style.left = "0";
  const { width, height } = box.getBoundingClientRect();
  const fitsBelow = bottom + gap + height <= window.innerHeight;
  box.style.top = `${Math.max(gap, fitsBelow ? bottom + gap : top - gap - height)}px`;
  box.style.left = `${Math.max(gap, Math.min(left, document.body.clientWidth - width - gap))}px`;
}
