/* global document, getSelection, element, changesView, skippedView, stateView */

const report = JSON.parse(document.getElementById("data").textContent);

/** The symbols that are unticked, each as a word of the shell. */
const skips = new Set();

const views = [
  {
    title: "Changes",
    items: report.changes,
    words: (change) => [change.symbol, change.transform, change.reason, ...change.files.map(({ file }) => file)],
    draw: (changes) => changesView(changes, report.transforms, skips),
  },
  { title: "Left alone", items: report.skipped, words: Object.values, draw: skippedView },
  report.state && {
    title: "Global state",
    items: report.state.variables,
    words: ({ name, place, users }) => [name, place, ...users.map(([source]) => source)],
    draw: (variables) => stateView(variables, report.state.leftOut),
  },
].filter(Boolean);

let current = views.find(({ items }) => items.length > 0) ?? views[0];

const filter = element("input", {
  type: "search",
  placeholder: "Filter by symbol, file or transform",
  ariaLabel: "Filter",
});
const main = element("main");
const command = element("output", { ariaLabel: "The command that applies the ticked changes" });
const copy = element("button", { type: "button" });

function matching({ items, words }) {
  const terms = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
  return items.filter((item) => terms.every((term) => words(item).some((word) => word.toLowerCase().includes(term))));
}

function show(view) {
  current = view;
  for (const each of views) {
    each.tab.ariaPressed = String(each === view);
    each.tab.lastChild.textContent = matching(each).length.toLocaleString("en");
  }
  const items = matching(view);
  main.replaceChildren(
    ...(items.length > 0
      ? view.draw(items)
      : [element("p.empty", {}, filter.value ? "Nothing matches the filter." : "There is nothing here.")]),
  );
  document.scrollingElement.scrollTop = 0;
}

const boxes = () => [...main.querySelectorAll("details[open] input")];

/** `--skip` names a symbol, so all the changes to one symbol go together. */
function tick(words, isOn) {
  for (const word of words) skips[isOn ? "delete" : "add"](word);
  for (const box of main.querySelectorAll("input")) box.checked = !skips.has(box.value);
  command.textContent = report.command + [...skips].map((word) => ` --skip ${word}`).join("");
  copy.textContent = "Copy";
}

function step(by) {
  const all = boxes();
  const next =
    all[all.indexOf(document.activeElement) + by] ?? (all.includes(document.activeElement) ? undefined : all[0]);
  next?.focus({ preventScroll: true });
  next?.closest("article").scrollIntoView();
}

const keys = {
  "/": () => filter.focus(),
  j: () => step(1),
  k: () => step(-1),
  ...Object.fromEntries(views.map((view, index) => [index + 1, () => show(view)])),
};

document.onkeydown = (event) => {
  if (event.target === filter) return void (event.key === "Enter" && step(1));
  if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, event.key)) return;
  event.preventDefault();
  keys[event.key]();
};
filter.oninput = () => show(current);
main.onchange = ({ target }) => tick([target.value], target.checked);
copy.onclick = () => {
  // The clipboard API is missing from a page that is served over plain HTTP, as CI artifacts often are.
  getSelection().selectAllChildren(command);
  if (document.execCommand("copy")) copy.textContent = "Copied";
};

for (const view of views) {
  view.tab = element("button.tab", { type: "button", onclick: () => show(view) }, view.title, element("span"));
}
const tickMatching = (label, isOn) =>
  element(
    "button",
    {
      type: "button",
      onclick: () =>
        tick(
          matching(views[0]).map(({ word }) => word),
          isOn,
        ),
    },
    label,
  );

document.title = `${report.title}: onedef`;
document.body.append(
  element(
    "header",
    {},
    element("h1", {}, `${report.title}: ${report.headline}`),
    report.notes.map((note) => element("p", {}, note)),
  ),
  element(
    "nav",
    {},
    views.map(({ tab }) => tab),
    filter,
    element("span.keys", {}, `/ filter · j k move · space tick · 1–${views.length} view`),
  ),
  main,
  element(
    "footer",
    { hidden: report.changes.length === 0 },
    command,
    copy,
    tickMatching("Tick listed", true),
    tickMatching("Untick listed", false),
  ),
);
tick([], true);
show(current);
