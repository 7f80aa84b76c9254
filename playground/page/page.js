// Joins the editor, the prompt and the buttons to the engine.
import { Editor } from "./editor.js";
import { Engine, download } from "./engine.js";
import { showFilm } from "./film.js";
import { linkTo, store, stored, takeLink } from "./keep.js";

const [output, entry, name, status, progress, examples, strategy, semantics, stop] =
  ["output", "entry", "name", "status", "progress", "examples", "strategy", "semantics", "stop"].map((id) => document.getElementById(id));

const mostLetters = 200_000; // in the output
const checkDelay = 200; // milliseconds
let engine;
let busy = false;
let known = {}; // the program and the settings that the engine has
let goal = ""; // the last expression
let moduleName = "Main";
let checkTimer;
const entries = [];
let recalled = 0;

const editor = new Editor(document.getElementById("editor"), stored("program") ?? EXAMPLES[0].text, () => {
  if (!store("program", editor.text)) status.textContent = "This browser does not keep the text";
  clearTimeout(checkTimer);
  checkTimer = setTimeout(() => engine?.send("program", editor.text), checkDelay);
});

/** @param {string} kind @param {string} text */
function print(kind, text) {
  if (kind === "entry" && output.lastChild?.textContent.endsWith("\n") === false) output.append("\n");
  output.append(Object.assign(document.createElement("span"), { className: kind, textContent: text.slice(-mostLetters / 2) }));
  let excess = output.textContent.length - mostLetters;
  while (excess > 0) {
    excess -= output.firstChild.textContent.length;
    output.firstChild.remove();
  }
  output.scrollTop = output.scrollHeight;
}

/** @param {string} kind @param {string} text */
function listen(kind, text) {
  switch (kind) {
    case "started":
      progress.hidden = true;
      setBusy(false);
      return engine.send("program", editor.text);
    case "crashed":
      known = {};
      return print("err", "The interpreter was stopped by force. What was typed at the prompt is forgotten.\n");
    case "problems":
      return editor.mark(JSON.parse(text));
    case "film":
      showFilm(text);
      return output.scrollTo(0, output.scrollHeight);
    case "strategy":
      return follow(strategy, text);
    case "semantics":
      return follow(semantics, text);
    case "ready":
    case "failed":
      return (moduleName = text);
    default:
      print(kind, text);
  }
}

/** Shows a setting that has been changed at the prompt. @param {HTMLSelectElement} menu @param {string} value */
function follow(menu, value) {
  if (known[menu.id] === undefined || known[menu.id] === value) return;
  if (![...menu.options].some((option) => option.value === value)) menu.append(new Option(value));
  menu.value = known[menu.id] = value;
}

/** @param {boolean} now */
function setBusy(now) {
  if (!now && document.activeElement === stop) entry.focus();
  busy = now;
  stop.disabled = !now;
  name.textContent = now ? "|" : `${moduleName}>`;
  entry.placeholder = now ? "Input, or an answer for the debugger" : "An expression, or :help";
  status.textContent = now ? "Running" : engine.running ? "Ready" : "Starting again";
}

/** Gives the engine what has changed on the page. @returns {Promise<boolean>} */
async function catchUp() {
  engine.send("program", editor.text);
  const wanted = { strategy: strategy.value, semantics: semantics.value, program: editor.text };
  for (const [setting, value] of Object.entries(wanted)) {
    if (known[setting] === value) continue;
    if (!(await engine.enter(setting === "program" ? ":load Main.curry" : `:set ${setting} ${value}`))) return false;
    known[setting] = value;
  }
  return true;
}

/** @param {string} line */
async function enter(line) {
  print("entry", `${name.textContent} ${line}\n`);
  if (busy) return engine.send("input", line);
  setBusy(true);
  if (await catchUp()) await engine.enter(line);
  setBusy(false);
}

/** @param {string} line @returns {string} its expression, if it has one */
function goalOf(line) {
  const command = /^\s*:(eval|why|debug|tree|graph)\b(\s+-(step|library|(steps|limit|o)\s+\S+)(?!\S))*/; // its options may not suit another
  return line.replace(command, "").replace(/^\s*[:;].*/, "").trim();
}

document.getElementById("prompt").onsubmit = (event) => {
  event.preventDefault();
  if (!engine?.running) return;
  const line = entry.value;
  if (!busy && line.trim() !== "") {
    recalled = entries.push(line);
    goal = goalOf(line) || goal;
  }
  entry.value = "";
  enter(line);
};

entry.onkeydown = (event) => {
  const move = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (move && recalled + move >= 0 && recalled + move <= entries.length) {
    event.preventDefault();
    entry.value = entries[(recalled += move)] ?? "";
  }
};

const isIdle = () => engine?.running && !busy;
document.getElementById("more").onclick = () => isIdle() && enter(":more");
stop.onclick = () => engine.stop();
document.onkeydown = (event) => {
  if (event.key === "Escape" && busy) engine.stop();
};
for (const button of document.querySelectorAll("[data-command]")) {
  button.onclick = () => {
    goal = goalOf(entry.value) || goal;
    entry.focus();
    if (goal === "") {
      status.textContent = "Type an expression first";
    } else if (isIdle()) {
      entry.value = "";
      enter(`${button.dataset.command} ${goal}`);
    }
  };
}

/** Replaces the program, and keeps the user's own in the menu. @param {string} text @param {string} line */
function open(text, line) {
  if (text !== editor.text && editor.text.trim() !== "" && !EXAMPLES.some((example) => example.text === editor.text)) {
    store("previous", editor.text);
  }
  editor.text = text;
  entry.value = line;
  previous.disabled = stored("previous") === null;
}

const previous = Object.assign(new Option("My previous text"), { disabled: stored("previous") === null });
examples.append(...EXAMPLES.map((example) => new Option(example.name)), previous);
examples.onchange = () => {
  const example = EXAMPLES.find(({ name }) => name === examples.value);
  if (example) open(example.text, example.entry);
  else if (previous.selected) open(stored("previous"), "");
};

document.getElementById("link").onclick = async () => {
  const link = linkTo({ program: editor.text, entry: entry.value || goal, strategy: strategy.value, semantics: semantics.value });
  try {
    await navigator.clipboard.writeText(link);
    status.textContent = "The link is copied";
  } catch {
    print("out", `${link}\n`);
  }
};

function openLink() {
  const link = takeLink();
  if (!link.has("program")) return;
  open(link.get("program"), link.get("entry") ?? "");
  for (const menu of [strategy, semantics]) {
    menu.selectedIndex = Math.max(0, [...menu.options].findIndex((option) => option.value === link.get(menu.id)));
  }
}

if (editor.text === EXAMPLES[0].text) entry.value = EXAMPLES[0].entry;
window.onhashchange = openLink;
openLink();
download((part) => (progress.value = part)).then(
  (module) => (engine = new Engine(module, listen)),
  (error) => (status.textContent = `The interpreter cannot be loaded: ${error.message}`),
);
