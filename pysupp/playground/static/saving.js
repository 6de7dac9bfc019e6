// The grammar's file, and the drafts that stand in for it. Whatever is replaced stays as a draft.

import { ask } from "./api.js";
import * as drafts from "./drafts.js";
import { area } from "./editor.js";
import { byId } from "./elements.js";

const [text, format, pattern, resolve] = ["text", "format", "pattern", "resolve"].map(byId);

let served = null; // What the server says of itself.
let file = null; // The grammar and the version on disk. A missing file's version is empty.
let base = null; // The same for what the editor's text began as.
let turn = 0; // What was read before a save is out of date after it.
let offered = [];
let unreadable = null; // Why the file could not be read, and why it could not be saved.
let refusal = null;

const isGone = () => !file.version && Boolean(base.version);
const isChanged = () => area.value !== base.grammar || isGone();
const isInConflict = () => Boolean(file.version) && file.version !== base.version;

export const inputs = () => ({ grammar: area.value, text: text.value, format: format.value, resolve: resolve.checked });

function state() {
  const known = { version: base.version, isChanged: isChanged(), sample: served.sample };
  return { ...inputs(), pattern: pattern.value, ...known };
}

function status() {
  if (unreadable || refusal) return [unreadable || refusal, "error"];
  if (isInConflict()) return [`${served.name} has been changed elsewhere.`, "error"];
  if (isGone()) return ["The file has been moved or deleted. Save writes it anew.", "error"];
  if (isChanged()) return ["changed", ""];
  return [!served.canSave ? "comes with pysupp, so it is never saved" : file.version ? "saved" : "a new file", ""];
}

function showState() {
  const [words, kind] = status();
  if (byId("state").textContent !== words) byId("state").textContent = words;
  byId("state").className = kind;
  byId("reload").hidden = !file.version || !(isInConflict() || isChanged());
  byId("keep").hidden = !isInConflict() || !served.canSave;
  byId("save").hidden = isInConflict() || !served.canSave;
}

function setGrammar(grammar) {
  area.value = grammar;
  area.dispatchEvent(new Event("replaced"));
}

function restore(draft) {
  // Saved rules give way to the file, unless there is none.
  const keepsRules = draft.isChanged || (!file.version && Boolean(draft.version));
  const isOnFile = draft.version === file.version || (Boolean(file.version) && draft.grammar === file.grammar);
  base = !keepsRules || isOnFile ? file : { grammar: null, version: draft.version };
  text.value = draft.text;
  format.value = draft.format;
  pattern.value = draft.pattern;
  resolve.checked = draft.resolve;
  setGrammar(keepsRules ? draft.grammar : file.grammar);
}

function setAside(changes = {}) {
  drafts.branch();
  drafts.keep({ ...state(), ...changes });
  drafts.branch();
}

function takeFile() {
  drafts.branch();
  base = file;
  setGrammar(file.grammar);
  drafts.remember(state());
}

// Each draft that has rules or a text that the page lacks, once.
export async function offerDrafts() {
  const found = await drafts.others();
  const content = (draft) => JSON.stringify([draft.grammar, draft.text]);
  const seen = new Set([content(inputs())]);
  const list = found.filter((draft) => !seen.has(content(draft)) && seen.add(content(draft)));
  if (JSON.stringify(list) === JSON.stringify(offered)) return;
  offered = list;
  const label = ({ time, grammar, text }) =>
    [new Date(time).toLocaleString(), grammar !== file.grammar && "other rules", text.slice(0, 30)].filter(Boolean).join(" · ");
  byId("drafts").replaceChildren(new Option(`Drafts (${list.length})`), ...list.map((x) => new Option(label(x))));
  byId("drafts").hidden = !list.length;
}

function changed() {
  refusal = null;
  drafts.keep(state());
  showState();
}

// What another editor has saved shows at once, unless there are changes here too.
export async function followFile() {
  const asked = turn;
  const loaded = await ask("load", {});
  if (asked !== turn) return;
  unreadable = loaded.error;
  if (!loaded.error) drafts.retry();
  if (!loaded.error && loaded.version !== file.version) {
    const wasGone = isGone();
    file = loaded;
    if (file.version && file.grammar === area.value) base = file;
    const isTaken = isInConflict() && !isChanged();
    if (isTaken) takeFile();
    if (wasGone || !isTaken) drafts.keep(state());
    offerDrafts();
  }
  showState();
}

// The server refuses to save over any version but this one.
async function save(version) {
  const grammar = area.value;
  turn++;
  const answer = await ask("save", { grammar, version });
  turn++;
  if (!answer.error) {
    file = base = { grammar, version: answer.version };
    changed();
  }
  refusal = answer.status === 409 ? null : answer.error;
  await followFile();
}

function download() {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([area.value], { type: "text/plain" }));
  link.download = served?.name ?? "grammar.sug";
  link.click();
}

function onClick(id, action) {
  byId(id).addEventListener("click", async () => {
    await action();
    showState();
    offerDrafts();
  });
}

function listen() {
  for (const input of [area, text, format, pattern, resolve]) input.addEventListener("input", changed);
  onClick("save", () => save(base.version));
  onClick("keep", () => {
    setAside({ grammar: file.grammar, version: file.version, isChanged: true });
    drafts.keep(state());
    return save(file.version);
  });
  onClick("reload", () => {
    setAside();
    takeFile();
    changed();
  });
  byId("drafts").addEventListener("change", ({ target }) => {
    const draft = offered[target.selectedIndex - 1];
    target.selectedIndex = 0;
    setAside();
    restore({ ...draft, isChanged: true });
    changed();
    offerDrafts();
  });
  addEventListener("keydown", (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key === "s") {
      event.preventDefault();
      save(base.version);
    }
  });
}

// A restarted server has a new token. If it has the same port, the address differs in nothing else.
const warn = (event) => drafts.isAtRisk() && event.preventDefault();
addEventListener("beforeunload", warn);
addEventListener("hashchange", () => {
  removeEventListener("beforeunload", warn);
  location.reload();
});
byId("download").addEventListener("click", download);

// Fills the page, and says whether it could. `example` gives a text for a grammar that has none.
export async function begin(example) {
  const [about, loaded] = await Promise.all([ask("begin", {}), ask("load", {})]);
  if (about.error) {
    Object.assign(byId("state"), { textContent: about.error, className: "error" });
    return false;
  }
  served = about;
  unreadable = loaded.error;
  file = base = loaded.error ? { grammar: "", version: "" } : loaded;
  byId("name").textContent = served.name;
  document.title = `${served.name} · pysupp`;
  format.append(...served.formats.map((name) => new Option(name)));
  const fresh = { ...state(), isChanged: false, text: served.sample || example(file.grammar) };
  let draft = (await drafts.latest(served.key)) ?? fresh;
  if (served.sample && draft.sample !== served.sample) {
    drafts.branch();
    draft = { ...draft, text: served.sample, format: "" };
  }
  restore(draft);
  drafts.remember(state());
  for (const section of document.querySelectorAll("section")) section.inert = false;
  listen();
  showState();
  offerDrafts();
  return true;
}
