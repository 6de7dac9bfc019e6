// Keeping what is typed. A tab's draft is in its session, which outlives a reload, and goes to the
// server's disk. Until the server has it, it is also in the browser's lasting storage.

import { ask, following } from "./api.js";
import { byId } from "./elements.js";

let key = null; // It names the grammar's file.
let id = crypto.randomUUID();
const unsent = new Map(); // By their ids.
let hasFailed = false;

// A browser may refuse to store, or be full. The server's copy is then the only one.
function tried(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

const send = following("keep", () => [...unsent.values()][0], (answer, sent) => {
  if (!sent) return;
  hasFailed = Boolean(answer.error);
  byId("unkept").hidden = !hasFailed || !answer.status;
  byId("unkept").textContent = `What you type is kept only in this browser. ${answer.error}`;
  if (hasFailed || sent !== unsent.get(sent.id)) return;
  tried(() => localStorage.removeItem(`${key} ${sent.id}`));
  unsent.delete(sent.id);
  retry();
});

export const retry = () => unsent.size && send();

// What only this tab should find again, as nothing has been typed.
export function remember(state) {
  const draft = { ...state, id, time: Date.now() };
  tried(() => sessionStorage.setItem(key, JSON.stringify(draft)));
  return draft;
}

export function keep(state) {
  unsent.set(id, remember(state));
  tried(() => localStorage.setItem(`${key} ${id}`, JSON.stringify(unsent.get(id))));
  send();
}

// The draft so far stays as it is, and what is kept from now on makes another.
export function branch() {
  id = crypto.randomUUID();
}

export const isAtRisk = () => hasFailed && unsent.size > 0;

// Sends what this tab or a closed one could not, and gives all the drafts but its own.
export async function others() {
  const stranded = [];
  for (const name of tried(() => Object.keys(localStorage)) ?? []) {
    const stored = name.startsWith(`${key} `) && localStorage.getItem(name);
    const draft = stored && tried(() => JSON.parse(stored));
    if (!draft || draft.id === id) continue;
    if ((await ask("keep", draft)).error) stranded.push(draft);
    else if (localStorage.getItem(name) === stored) localStorage.removeItem(name);
  }
  const { drafts = [] } = await ask("drafts", {});
  return [...stranded, ...drafts].filter((draft) => draft.id !== id).sort((a, b) => b.time - a.time);
}

// The draft to go on from. A copy of a tab has the same session, so only a reload keeps its id.
export async function latest(fileKey) {
  key = fileKey;
  const own = tried(() => JSON.parse(sessionStorage.getItem(key)));
  const [newest] = await others();
  if (own && performance.getEntriesByType("navigation")[0]?.type === "reload") id = own.id;
  return own ?? newest;
}
