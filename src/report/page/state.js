/* global element, count, inBatches */

const marks = { writes: ["W", "writes"], "takes its address": ["&", "address"], reads: ["R", "reads"] };
const mostColumns = 30;

const baseName = (path) => path.slice(path.lastIndexOf("/") + 1);

const mark = (access, title = "") => element(`span.access.${marks[access][1]}`, { title }, marks[access][0]);

/** The sources that touch the most of these variables, a write counting double. */
function busiestSources(variables) {
  const weights = new Map();
  for (const [source, access] of variables.flatMap(({ users }) => users)) {
    weights.set(source, (weights.get(source) ?? 0) + (access === "reads" ? 1 : 2));
  }
  return [...weights.keys()].sort((a, b) => weights.get(b) - weights.get(a));
}

function variableRow({ name, place, users }, columns, hasOthers) {
  const accessBy = new Map(users);
  const cell = (source) =>
    element("td", {}, accessBy.has(source) && mark(accessBy.get(source), `${source} ${accessBy.get(source)}: ${name}`));
  const others = users.filter(([source]) => !columns.includes(source));
  const list = others.map(([source, access]) => element("div", {}, mark(access), ` ${source}`));
  return element(
    "tr",
    {},
    element(
      "th",
      { scope: "row" },
      element("code.symbol", {}, name),
      element("code.place", { title: place }, baseName(place)),
    ),
    columns.map(cell),
    hasOthers &&
      element(
        "td.others",
        {},
        list.length > 0 && element("details", {}, element("summary", {}, count(list.length, "source")), list),
      ),
  );
}

/** A matrix of variables against the sources that use them. */
export function stateView(variables, leftOut) {
  const sources = busiestSources(variables);
  const columns = sources.slice(0, mostColumns);
  const hasOthers = sources.length > columns.length;
  const label = (source) =>
    columns.some((other) => other !== source && baseName(other) === baseName(source)) ? source : baseName(source);
  const heading = (source) => element("th", { scope: "col", title: source }, element("span", {}, label(source)));
  const body = element("tbody");
  const more = inBatches(body, variables, (variable) => variableRow(variable, columns, hasOthers), 100);
  const head = element("tr", {}, element("td"), columns.map(heading), hasOthers && heading("others"));
  return [
    element(
      "p.legend",
      {},
      "Mutable globals that several sources use, the most entangled first.",
      Object.keys(marks).map((access) => element("span", {}, mark(access), ` ${access}`)),
      leftOut > 0 && `Not examined: ${count(leftOut, "variable")} that fewer files name.`,
    ),
    element("div.scroller", { tabIndex: 0 }, element("table.matrix", {}, element("thead", {}, head), body)),
    more,
  ];
}
