// The trees and their facts. A click on a phrase chooses it, and a click or a drag on words selects them.

import { button, byId, element } from "./elements.js";

const pictures = byId("pictures");
const NUMBER_WIDTH = 36;
let drawn = null;

export const roomForTrees = () => pictures.clientWidth - NUMBER_WIDTH;

function figure({ words, image, notes, facts }, number, onFact) {
  const tree = new DOMParser().parseFromString(image, "image/svg+xml").documentElement;
  const line = element("p", "words", ...words.map((word) => element("span", "", word)));
  const made = element("figure", "", element("figcaption", "", `${number + 1}`), line);
  made.dataset.sentence = number;
  const buttons = facts.map(({ text, places }) => {
    const fact = button("fact", text, () => {
      onFact();
      select(...places.map(([sentence, start, end]) => ({ sentence, start, end })));
      fact.classList.add("selected");
    });
    return fact;
  });
  if (facts.length) made.append(element("div", "facts", ...buttons));
  made.append(element("div", "tree", tree), ...notes.map((note) => element("p", "note", note)));
  return made;
}

// It says whether anything has changed.
export function draw(sentences, total, onFact) {
  const content = JSON.stringify([sentences, total]);
  if (content === drawn) return false;
  drawn = content;
  pictures.replaceChildren(...sentences.map((sentence, number) => figure(sentence, number, onFact)));
  const undrawn = total - sentences.length;
  if (undrawn) pictures.append(element("p", "undrawn", `The other ${undrawn} of ${total} sentences are searched, but not drawn.`));
  return true;
}

export function select(...ranges) {
  for (const fact of pictures.querySelectorAll(".fact")) fact.classList.remove("selected");
  pictures.querySelectorAll("figure").forEach((figure, sentence) => {
    const isIn = (at) => ranges.some((range) => range?.sentence === sentence && range.start <= at && at < range.end);
    figure.querySelectorAll(".words > span").forEach((word, at) => word.classList.toggle("selected", isIn(at)));
    for (const word of figure.querySelectorAll("g[data-word]")) word.classList.toggle("selected", isIn(word.dataset.start));
  });
}

export function reveal() {
  pictures.querySelector(".words .selected")?.closest("figure").scrollIntoView();
}

function nodeAt(target) {
  const group = target.closest("g[data-category]");
  if (!group) return null;
  const { category, start, end, word } = group.dataset;
  const sentence = Number(group.closest("figure").dataset.sentence);
  return { sentence, category, start: Number(start), end: Number(end), isWord: word !== undefined };
}

export function listen(onPhrase, onWords) {
  let anchor = null;
  let selection = null;

  function extend(node) {
    if (!node?.isWord || node.sentence !== anchor.sentence) return;
    const [start, end] = [Math.min(anchor.start, node.start), Math.max(anchor.end, node.end)];
    select((selection = { sentence: node.sentence, start, end }));
  }

  pictures.addEventListener("pointerdown", (event) => {
    const node = nodeAt(event.target);
    if (node?.isWord) {
      anchor = event.shiftKey && anchor?.sentence === node.sentence ? anchor : node;
      extend(node);
    }
  });
  pictures.addEventListener("pointermove", (event) => selection && extend(nodeAt(event.target)));
  addEventListener("pointerup", () => {
    if (selection) onWords(selection);
    selection = null;
  });
  pictures.addEventListener("click", (event) => {
    const node = nodeAt(event.target);
    if (node && !node.isWord && node.start < node.end) onPhrase(node);
  });
}
