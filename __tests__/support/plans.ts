/** An edit that replaces the first `old` in a file's bytes. */
export function replacing(file, before, old, text, encoding = "utf8") {
  const start = Buffer.from(before).indexOf(Buffer.from(old, encoding));
  return { file, start, end: start + Buffer.byteLength(old, encoding), text, bytes: Buffer.from(text, encoding) };
}

const finding = (symbol) => ({ transform: "header-variables", symbol, file: "fan.h", line: 1, column: 5 });

export function changeOf(symbol, more = {}) {
  const defaults = { id: symbol, safety: "safe", edits: [], owners: [], removes: [], copiesRemoved: 0 };
  return { ...finding(symbol), reason: `${symbol} is defined in a header`, ...defaults, ...more };
}

export const skipOf = (symbol, more = {}) => ({
  ...finding(symbol),
  reason: `${symbol} has two types`,
  remedy: "Correct one.",
  ...more,
});

/** A plan made without the engine. `contents` holds the files that its changes edit. */
export function planOf({ root = process.cwd(), contents = {}, changes = [], skipped = [], summary = {} }) {
  const edits = changes.flatMap((change) => change.edits).sort((a, b) => a.start - b.start);
  const files = [...new Set(edits.map(({ file }) => file))].sort().map((path) => {
    const before = contents[path] === undefined ? undefined : Buffer.from(contents[path]);
    const old = before ?? Buffer.alloc(0);
    const own = edits.filter(({ file }) => file === path);
    const parts = own.flatMap((edit, index) => [old.subarray(own[index - 1]?.end ?? 0, edit.start), edit.bytes]);
    return { path, before, after: Buffer.concat([...parts, old.subarray(own.at(-1).end)]) };
  });
  const transforms = [...new Set([...changes, ...skipped].map(({ transform }) => transform))].map((name) => {
    const own = changes.filter(({ transform }) => transform === name);
    return { name, changes: own.length, copiesRemoved: own.reduce((sum, each) => sum + each.copiesRemoved, 0) };
  });
  const counts = { changes: changes.length, skipped: skipped.length, filesChanged: files.length };
  const reading = { filesRead: 3, programs: 1, declarations: 40, notUnderstood: 0, unreadable: [], newSources: [] };
  return { root, changes, skipped, files, summary: { ...reading, ...counts, transforms, ...summary } };
}

/** Two variables that move from fan.h to fan.c, and one that is left alone. */
export function fanPlan(root = process.cwd()) {
  const contents = { "fan.h": "int speed = 3;\nint mode;\n", "fan.c": '#include "fan.h"\n' };
  const move = (symbol, line, text) =>
    changeOf(symbol, {
      line,
      owners: ["fan.c"],
      edits: [
        replacing("fan.h", contents["fan.h"], text, `extern int ${symbol};`),
        { file: "fan.c", start: 17, end: 17, text: `${text}\n`, bytes: Buffer.from(`${text}\n`) },
      ],
    });
  const changes = [move("speed", 1, "int speed = 3;"), move("mode", 2, "int mode;")];
  return planOf({
    root,
    contents,
    changes,
    skipped: [skipOf("ticks", { transform: "source-externs", file: "a b.c" })],
  });
}
