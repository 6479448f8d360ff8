import type { Collector } from "./collector.js";
import { folderOf, isObjectName, isSourceName, withoutExtension } from "./file-index.js";

/** What is left to learn from a build file that cannot be followed: the sources, macros and standards that it names. */
export function skim(collector: Collector, origin: string, text = collector.index.text(origin)): void {
  const { index } = collector;
  const folder = folderOf(origin);
  skimWarnings(collector, origin, text);
  for (const word of new Set(text.match(/-std=[\w+]+|[\w./\\+-]+/g))) {
    if (/^-D\w+$/.test(word)) collector.mayDefine(word.slice(2));
    if (word.startsWith("-std=")) collector.note(origin, folder, [{ kind: "standard", value: word, sure: false }]);
    if (!word.includes(".")) continue;
    const names = isObjectName(word) ? [".c", ".cc", ".cpp"].map((end) => withoutExtension(word) + end) : [word];
    for (const name of names.filter(isSourceName)) {
      const source = index.file(index.resolve(folder, name.replace(/^[/\\]+/, "")));
      if (source !== undefined) collector.list(source, origin, false);
    }
  }
}

/** The warnings that a new include can draw. A script that is not followed may give them to any source. */
export function skimWarnings(collector: Collector, origin: string, text = collector.index.text(origin)): void {
  for (const kind of ["redundant-decls", "shadow"] as const) {
    if (new RegExp(`^[^#\\n]*-W(error=)?${kind}\\b`, "m").test(text))
      collector.note(origin, folderOf(origin), [{ kind, value: "on", sure: false }]);
  }
}
