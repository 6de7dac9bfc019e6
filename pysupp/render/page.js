
"use strict";
// No listener is on a sentence, so sentences work while the rest of the page is still coming.

const NODE = "[data-facts]";
const SPACE = 6;
const byId = (id) => document.getElementById(id);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const wordAt = (section, position) => section?.querySelector(`[data-at="${position}"]`);

let shown = null;
// Scrolling by keyboard moves the page under a resting pointer, which must not take the card away.
let pointer = "";

function neighbour(section, forwards) {
  do section = forwards ? section.nextElementSibling : section.previousElementSibling;
  while (section && !section.matches("section"));
  return section;
}

// Numbers start again in each document, so the search stops at its heading.
function antecedentOf(link) {
  const { sentence, head } = link.dataset;
  let section = link.closest("section");
  const forwards = Number(sentence) > Number(section.dataset.number);
  while (section?.matches("section")) {
    if (section.dataset.number === sentence) return wordAt(section, head);
    section = forwards ? section.nextElementSibling : section.previousElementSibling;
  }
  return null;
}

// The latest full mention of an entity before a link's own word, within its document.
function mentionBefore(link, marker) {
  const own = link.closest("section");
  for (let section = own; section?.matches("section"); section = section.previousElementSibling) {
    const isEarlier = (word) => section !== own || Number(word.dataset.at) < Number(link.dataset.from);
    const found = all(".word[data-entity]:not(.linked)", section).findLast((x) => x.dataset.entity === marker && isEarlier(x));
    if (found) return found;
  }
  return null;
}

// A link leads to one word, but may mean all the conjuncts of its phrase, or entities joined by +.
function partsOf(link) {
  const [first, marker = ""] = [antecedentOf(link), link.dataset.marker];
  if (!first) return [];
  const section = first.closest("section");
  const whole = all("[data-conjuncts]", section).find((x) => x.dataset.marker === marker && x.contains(first));
  if (whole) return whole.dataset.conjuncts.split(" ").map((position) => wordAt(section, position));
  const others = marker.includes("+") ? marker.split("+").filter((part) => part !== first.dataset.entity) : [];
  return [first, ...others.map((part) => mentionBefore(link, part))];
}

// An omitted subject and an omitted verb may stand at one place, and then each shows both links.
function linksOf(node) {
  if (node.matches("li")) return [node];
  const { at, gap } = node.dataset;
  return all(gap ? `li[data-gap="${gap}"]` : `li[data-from="${at}"]`, node.closest("section"));
}

function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function fillCard(node) {
  const lines = node.dataset.facts.split("\n");
  for (const link of linksOf(node).filter((link) => link !== node)) {
    lines.push(`${link.firstChild.textContent}: ${link.lastChild.textContent}`);
  }
  const list = document.createElement("dl");
  for (const line of lines.filter(Boolean)) {
    const [name, ...value] = line.split(": ");
    list.append(element("dt", name), element("dd", value.join(": ")));
  }
  byId("card").replaceChildren(element("b", node.querySelector(":scope > b").textContent), list);
}

// The card goes below the node's first line if it fits there, so that it hides none of that line.
function placeCard(node) {
  const card = byId("card");
  const [box] = (node.querySelector(":scope > span") ?? node).getClientRects();
  const fitsBelow = box.bottom + card.offsetHeight + 2 * SPACE < innerHeight;
  const top = fitsBelow ? box.bottom + SPACE : box.top - card.offsetHeight - SPACE;
  const rightmost = document.documentElement.clientWidth - card.offsetWidth - SPACE;
  card.style.left = `${Math.max(SPACE, Math.min(box.left, rightmost))}px`;
  card.style.top = `${Math.max(SPACE, top)}px`;
}

function arrow(from, to) {
  const [a, b] = [from, to].map((word) => word.lastChild.getBoundingClientRect());
  const [x1, x2] = [a, b].map((box) => box.left + box.width / 2);
  const path = document.createElementNS(byId("arrows").namespaceURI, "path");
  const isAbove = b.bottom < a.top;
  const end = isAbove ? b.bottom + 2 : b.top - 2;
  const bend = isAbove ? end + 34 : end - 34;
  path.setAttribute("d", `M${x1} ${a.top}C${x1} ${a.top - 34} ${x2} ${bend} ${x2} ${end}`);
  return path;
}

function drawLinks(node) {
  const arrows = [];
  for (const link of node ? linksOf(node) : []) {
    const from = node.matches(".gap") ? node : wordAt(link.closest("section"), link.dataset.from);
    const parts = partsOf(link).filter(Boolean);
    for (const word of [from, ...parts]) word?.classList.add("marked");
    if (from) arrows.push(...parts.map((part) => arrow(from, part)));
  }
  byId("arrows").lastChild.replaceChildren(...arrows);
}

function show(node) {
  if (node?.matches(".root") || !node?.getClientRects().length) node = null;
  shown?.classList.remove("shown");
  shown?.removeAttribute("aria-describedby");
  for (const word of all(".marked")) word.classList.remove("marked");
  shown = node;
  byId("card").hidden = !node;
  drawLinks(node);
  if (!node) return;
  node.classList.add("shown");
  node.setAttribute("aria-describedby", "card");
  fillCard(node);
  placeCard(node);
}

function setTree(section, isTree) {
  section.classList.toggle("tree", isTree);
  section.querySelector("button").setAttribute("aria-pressed", isTree);
}

function press(button) {
  const isTree = button.getAttribute("aria-pressed") !== "true";
  const sections = button.id === "trees" ? all("section") : [button.closest("section")];
  const inSight = sections.find((section) => section.getBoundingClientRect().top >= 0);
  button.setAttribute("aria-pressed", isTree);
  for (const section of sections) setTree(section, isTree);
  if (button.id === "trees" && scrollY) inSight?.scrollIntoView();
}

// Left and right go through a sentence's phrases and words, up and down through the sentences.
function step(node, key) {
  const section = node.closest("section");
  const stops = (within) => {
    const hidden = within.matches(".tree") ? ".root" : ".root, .empty";
    return all(NODE, within).filter((stop) => !stop.matches(hidden));
  };
  if (key === "ArrowUp" || key === "ArrowDown") {
    const next = neighbour(section, key === "ArrowDown");
    return next && stops(next)[0];
  }
  const by = { ArrowLeft: -1, ArrowRight: 1 }[key];
  return by && stops(section)[stops(section).indexOf(node) + by];
}

function follow(link) {
  antecedentOf(link)?.focus();
}

document.addEventListener("pointermove", (event) => {
  const node = event.target.closest?.(NODE) ?? null;
  const position = `${event.clientX} ${event.clientY}`;
  if (position !== pointer && node !== shown) show(node);
  pointer = position;
});
document.addEventListener("focusin", (event) => show(event.target.closest(NODE)));
for (const move of ["scroll", "resize"]) addEventListener(move, () => shown && show(shown), true);
document.addEventListener("click", (event) => {
  const target = event.target.closest("button, li");
  if (target) (target.matches("li") ? follow : press)(target);
});
document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (key === "Escape") show(null);
  if (!target.matches(NODE) || event.altKey || event.ctrlKey || event.metaKey) return;
  if (key === "Enter" && target.matches("li")) follow(target);
  const next = step(target, key);
  if (next) {
    event.preventDefault();
    next.focus();
  }
});

// Each entity that a document mentions twice gets a hue. The golden angle keeps the first apart.
document.addEventListener("DOMContentLoaded", () => {
  const documents = [new Map()];
  for (const node of document.querySelectorAll("h2, [data-entity]")) {
    const [entities, marker] = [documents.at(-1), node.dataset.entity];
    if (!marker) documents.push(new Map());
    else if (entities.has(marker)) entities.get(marker).push(node);
    else entities.set(marker, [node]);
  }
  for (const entities of documents) {
    const chains = [...entities.values()].filter((chain) => chain.length > 1);
    chains.sort((one, other) => other.length - one.length);
    chains.forEach((chain, rank) => {
      for (const node of chain) {
        node.classList.add("entity");
        node.style.setProperty("--hue", Math.round((rank * 137.5 + 210) % 360));
      }
    });
  }
});
