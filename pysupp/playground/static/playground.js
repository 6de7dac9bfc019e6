// What follows each keystroke and each change on disk: pictures, problems, examples and matches.

import { ask, following, problemsOf } from "./api.js";
import { area, goTo, mark } from "./editor.js";
import { button, byId, element } from "./elements.js";
import { explain, offerCategories } from "./explanation.js";
import { draw, reveal, roomForTrees, select } from "./pictures.js";
import { begin, followFile, inputs, offerDrafts } from "./saving.js";

const PAUSE = 300; // The examples wait for so many milliseconds of rest.
const POLL = 700; // The files are looked at this often.
const pattern = byId("pattern");

const linesOf = (problems, kind) => problems.filter((x) => x.severity === kind).map((x) => x.line);

function message({ severity = "", text, line, column }) {
  if (!line) return element("p", `message ${severity}`, text);
  return button(`message ${severity}`, `line ${line}: ${text}`, () => goTo(line, column));
}

let ofRules = [];
let ofExamples = [];
const showProblems = () => byId("problems").replaceChildren(...[...ofRules, ...ofExamples].map(message));

function showPictures(answer) {
  const problems = problemsOf(answer);
  ofRules = problems.filter((problem) => problem.line);
  showProblems();
  for (const kind of ["error", "warning"]) mark(kind, linesOf(ofRules, kind));
  byId("notices").replaceChildren(...problems.filter((problem) => !problem.line).map(message));
  byId("pictures").classList.toggle("stale", !answer.pictures);
  if (!answer.pictures) return;
  if (draw(answer.pictures, answer.sentences, explain)) explain();
  offerCategories(answer.categories);
}

function showExamples(answer, asked) {
  if (asked.grammar !== area.value) return;
  const examples = answer.examples ?? [];
  const failed = examples.filter((example) => example.failure);
  const isNew = (problem) => !ofRules.some((other) => other.text === problem.text);
  ofExamples = [
    ...problemsOf(answer).filter(isNew),
    ...failed.map(({ line, failure }) => ({ severity: "failed", line, text: failure })),
  ];
  showProblems();
  mark("failed", failed.map((example) => example.line));
  mark("passed", examples.filter((example) => !example.failure).map((example) => example.line));
  byId("tally").textContent =
    examples.length ? `${examples.length - failed.length} of ${examples.length} examples pass`
    : answer.examples ? "There are no examples. Write one above a rule: %+ before [the match] after"
    : "The examples cannot run yet.";
}

function row({ place: [sentence, start, end], line: [left, words, right] }) {
  const found = words.map(([word, label], at) => {
    const piece = element("b", "", word);
    if (label) piece.title = label;
    if (label && label !== words[at + 1]?.[1]) piece.append(element("sub", "", label));
    return piece;
  });
  const parts = [element("span", "number", `${sentence + 1}`), element("span", "", left, " ", ...found, " ", right)];
  return button("match", parts, () => {
    explain();
    select({ sentence, start, end });
    reveal();
  });
}

function showMatches(answer) {
  const { matches = [], count } = answer ?? {};
  const shown = [...problemsOf(answer ?? {}).map(message), ...matches.map(row)];
  if (count > matches.length) shown.push(message({ text: `These are the first ${matches.length}: supp find lists them all.` }));
  byId("matches").replaceChildren(...shown);
  byId("count").textContent = count === undefined ? "" : `${count || "No"} match${count > 1 ? "es" : ""}`;
}

const search = () => (pattern.value.trim() ? { ...inputs(), pattern: pattern.value } : null);
const refreshPictures = following("pictures", () => ({ ...inputs(), width: roomForTrees() }), showPictures, byId("trees"));
const refreshExamples = following("examples", () => ({ grammar: area.value }), showExamples, byId("verdicts"));
const refreshMatches = following("matches", search, showMatches, byId("finding"));

let pause;
function refresh() {
  refreshPictures();
  refreshMatches();
}

function refreshAll() {
  refresh();
  clearTimeout(pause);
  pause = setTimeout(refreshExamples, PAUSE);
}

function on(target, event, action) {
  target.addEventListener(event, () => {
    explain();
    action();
  });
}

let lastChange = 0;
async function followIncluded() {
  const { changed } = await ask("changes", {});
  if (changed > lastChange) {
    lastChange = changed;
    refreshAll();
  }
}

async function repeat(action) {
  if (!document.hidden) await action();
  setTimeout(repeat, POLL, action);
}

// With no text given, the grammar's longest example shows something in its own language.
function longestExample(source) {
  const examples = [...source.matchAll(/^%\+ +([^/\n]+)$/gm)].map(([, words]) => words.replace(/\[|\]/g, ""));
  return examples.sort((one, other) => other.length - one.length)[0] ?? "";
}

for (const event of ["input", "replaced"]) on(area, event, refreshAll);
for (const id of ["text", "format", "resolve"]) on(byId(id), "input", refresh);
pattern.addEventListener("input", refreshMatches);

if (await begin(longestExample)) {
  let width = roomForTrees();
  addEventListener("resize", () => {
    if (width !== roomForTrees()) refreshPictures();
    width = roomForTrees();
  });
  addEventListener("focus", () => {
    offerDrafts();
    if (ofRules.length) refreshAll(); // A file that was missing may have come.
  });
  [followFile, followIncluded].forEach(repeat);
}
