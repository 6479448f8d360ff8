// Counts the file-scope statements that onedef does not understand, with no flags.
// Usage: node bench/understood.js [--list] FOLDER…
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { readBuild } from "../dist/src/build/read-build.js";
import { load } from "../dist/src/program/load.js";
import { discover } from "../dist/src/source/discover.js";
import { createDialect } from "../dist/src/syntax/dialect.js";

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: { list: { type: "boolean" } },
});
if (folders.length === 0) {
  console.error("Name the folders to read: node bench/understood.js [--list] FOLDER…");
  process.exit(2);
}

async function measure(folder) {
  const tree = discover(folder);
  const settings = { includePaths: [], defines: [], undefines: [], standards: [], dialect: createDialect() };
  const workspace = await load(
    tree,
    () => readBuild(tree),
    settings,
    () => {},
  );
  const row = { files: 0, unreadable: workspace.unreadable.length, statements: 0, lists: 0, positional: 0, doubts: 0 };
  if (flags.list) for (const { path, cause } of workspace.unreadable) console.error(`unreadable ${path}: ${cause}`);
  for (const file of workspace.files.values()) {
    if (!file.syntax) continue;
    row.files++;
    for (const { form, enclosing, declarations, unknownWord, start, end } of file.facts.statements) {
      if (enclosing) continue;
      row.statements++;
      if (form !== "doubt" && unknownWord) row.lists++;
      const isPositional = declarations.some(({ traits }) => traits.has("unknown-word"));
      if (form === "doubt") row.doubts++;
      else if (isPositional) row.positional++;
      else continue;
      if (!flags.list) continue;
      const text = file.text.slice(start, Math.min(end, start + 160)).replace(/[^!-~]+/g, " ");
      console.error(`${isPositional ? "positional" : "doubt"} ${unknownWord ?? "-"} ${file.path}: ${text}`);
    }
  }
  return row;
}

const rows = {};
for (const folder of folders) rows[basename(resolve(folder))] = await measure(folder);
rows.all = Object.values(rows).reduce((sum, row) =>
  Object.fromEntries(Object.entries(row).map(([column, count]) => [column, sum[column] + count])),
);
for (const row of Object.values(rows)) row.percent = Number(((100 * row.doubts) / (row.statements || 1)).toFixed(3));
console.table(rows);
