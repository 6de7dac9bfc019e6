// A text area over a coloured copy of its lines, which also carry the marks in the margin.

import { following } from "./api.js";
import { byId, element } from "./elements.js";

export const area = byId("grammar");
const lines = byId("lines");

// Lines that changed show at once, and get their colours when the server has answered.
function redraw() {
  const typed = area.value.split("\n");
  const shown = [...lines.children];
  const most = Math.min(typed.length, shown.length);
  let before = 0;
  let after = 0;
  while (before < most && shown[before].textContent === typed[before]) before++;
  while (before + after < most && shown.at(-1 - after).textContent === typed.at(-1 - after)) after++;
  const next = shown[shown.length - after] ?? null;
  shown.slice(before, shown.length - after).forEach((line) => line.remove());
  for (const text of typed.slice(before, typed.length - after)) {
    lines.insertBefore(element("div", "", text), next);
  }
  colour();
}

const colours = new WeakMap();
const colour = following("highlight", () => ({ grammar: area.value }), (answer, asked) => {
  if (asked.grammar !== area.value) return;
  answer.lines?.forEach((pieces, number) => {
    const line = lines.children[number];
    if (colours.get(line) === String(pieces)) return;
    colours.set(line, String(pieces));
    line.replaceChildren(...pieces.map(([kind, text]) => element("span", kind, text)));
  });
});

export function mark(kind, numbers) {
  lines.querySelectorAll(`:scope > .${kind}`).forEach((line) => line.classList.remove(kind));
  numbers.forEach((number) => lines.children[number - 1]?.classList.add(kind));
}

// On a phone the editor is out of sight, so a line may be marked without going there.
export function goTo(number, column = 1, isShown = true) {
  mark("chosen", [number]);
  if (!isShown) return;
  const earlier = area.value.split("\n").slice(0, number - 1);
  const offset = earlier.reduce((sum, line) => sum + line.length + 1, column - 1);
  area.focus({ preventScroll: true });
  area.setSelectionRange(offset, offset);
  lines.children[number - 1]?.scrollIntoView({ block: "center", inline: "start" });
}

for (const event of ["input", "replaced"]) {
  area.addEventListener(event, () => {
    mark("chosen", []);
    redraw();
  });
}

// It scrolls by itself when a line outgrows it, a moment before it is widened.
area.addEventListener("scroll", () => {
  byId("editor").scrollBy(area.scrollLeft, area.scrollTop);
  area.scrollTo(0, 0);
});
