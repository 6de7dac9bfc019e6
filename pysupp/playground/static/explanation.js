// The panel that says which rules built a phrase, or why some words are none.

import { ask, problemsOf } from "./api.js";
import { goTo } from "./editor.js";
import { button, byId, element } from "./elements.js";
import { listen, select } from "./pictures.js";
import { inputs } from "./saving.js";

const [text, category] = ["text", "category"].map(byId);
let selection = null;
let asked = 0; // An answer shows only if nothing has been typed or asked since.

export function offerCategories(names) {
  const chosen = names.includes(category.value) ? category.value : "";
  category.replaceChildren(new Option("any phrase", ""), ...names.map((name) => new Option(name)));
  category.value = chosen;
}

function usedRule({ place, text, words, depth, line }) {
  const parts = [element("span", "place", `${place} · ${words}`), element("code", "", text)];
  const made = line ? button("rule", parts, () => goTo(line)) : element("div", "rule", ...parts);
  made.style.setProperty("--depth", depth);
  return made;
}

export function explain(lines = [], selected = null, rules = []) {
  asked++;
  select((selection = selected));
  category.hidden = !selected;
  byId("explanation").hidden = !lines.length;
  byId("reason").textContent = lines.join("\n");
  byId("rules").replaceChildren(...rules.map(usedRule));
}

async function answerTo(topic, question) {
  const turn = ++asked;
  const answer = await ask(topic, { ...inputs(), ...question });
  if (turn !== asked) return null;
  explain(answer.lines ?? problemsOf(answer).map((problem) => problem.text), answer.selection, answer.rules);
  return answer;
}

// Of the page's own rules, the innermost that matched all the words says most about them.
async function showRules({ isWord, ...phrase }) {
  const rules = (await answerTo("rule", phrase))?.rules ?? [];
  const own = rules.filter((rule) => rule.line);
  const chosen = own.findLast((rule) => rule.words === rules[0].words) ?? own[0];
  if (chosen) goTo(chosen.line, 1, matchMedia("(min-width: 801px)").matches);
}

function askOfWords(words) {
  category.value = "";
  answerTo("why", words);
}

// The server counts characters, where a text area counts halves of them too.
function askOfSelectedText() {
  const ends = [text.selectionStart, text.selectionEnd];
  if (ends[0] < ends[1]) askOfWords({ characters: ends.map((end) => [...text.value.slice(0, end)].length) });
}

text.addEventListener("pointerup", askOfSelectedText);
text.addEventListener("keyup", (event) => event.key === "Shift" && askOfSelectedText());
category.addEventListener("change", () => answerTo("why", { ...selection, category: category.value }));
byId("dismiss").addEventListener("click", () => explain());
listen(showRules, askOfWords);
