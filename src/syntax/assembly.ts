import { readInclude } from "./directives.js";
import type { Include } from "./facts.js";
import { cNamesOf, Mentions } from "./mentions.js";
import { detach, intern } from "./names.js";

/** Each list is in ascending order, and has every name both with and without a leading underscore. */
export interface AssemblyNames {
  readonly mentions: Int32Array;
  /** What other files can link to: exported labels, commons, and a linker script's assignments. */
  readonly defined: Int32Array;
  /** Weak or `PROVIDE`d, so that a definition in C takes its place. */
  readonly weak: Int32Array;
  readonly includes: Include[];
}

const NAME = String.raw`[A-Za-z_][\w$]*`;
const LIST = String.raw`(${NAME}(?:[ \t]*,[ \t]*${NAME})*)`;
const pattern = (source: string, flags = "i"): RegExp => new RegExp(source, `gm${flags}`);

/** Directives that make a name visible. With `.global`, it may as well be an import. */
const exports = pattern(String.raw`(?:^|[\s;])\.?(?:globa?l|export|public|pubweak|xdef|def|weak)[ \t]+${LIST}`);
const labels = [
  pattern(String.raw`(?:^|;)[ \t]*(${NAME})[ \t]*:`),
  // Arm's, IAR's and TI's assemblers take any word in the first column as a label.
  pattern(String.raw`^(${NAME})(?![\w$(])`),
  pattern(String.raw`\.(?:set|equ|equiv|thumb_set)[ \t]+(${NAME})`),
];
const definitions = [
  pattern(String.raw`^[ \t]*(${NAME})::`),
  pattern(String.raw`\.comm[ \t]+(${NAME})`),
  pattern(String.raw`(?:^|[;{(])[ \t]*(${NAME})[ \t]*=(?!=)[^;\r\n]*;`),
  pattern(String.raw`\bdefine[ \t]+exported[ \t]+symbol[ \t]+(${NAME})`),
  pattern(String.raw`^[ \t]*(?:\w*ENTRY|GLOBAL|FUNC|LEAF|SYM_\w+_START\w*|SYM_DATA)[ \t]*\([ \t]*(${NAME})`, ""),
];
const weakNames = [
  pattern(String.raw`(?:^|[\s;])\.?(?:weak|pubweak)[ \t]+${LIST}`),
  pattern(String.raw`\bexport[ \t]+(${NAME})[ \t]*\[[ \t]*weak`),
];
const provided = pattern(String.raw`\bPROVIDE(?:_HIDDEN)?\s*\(\s*(${NAME})`, "");
const includeLine = pattern(String.raw`^([ \t]*)#[ \t]*(include(?:_next)?)[ \t]*(["<][^\r\n]*|${NAME})`, "");

/** The names in an assembly file, a linker script or a scatter file. Syntaxes differ, so it errs toward mentions. */
export function assemblyNames(text: string): AssemblyNames {
  const code = withoutBlockComments(text);
  const find = (...patterns: RegExp[]): string[] =>
    patterns.flatMap((each) => [...code.matchAll(each)].flatMap((match) => match[1]!.split(/[ \t]*,[ \t]*/)));
  const labelled = new Set(find(...labels));
  // In a linker script, ENTRY names a symbol that something else defines.
  const entry = /\b(SECTIONS|MEMORY)\s*\{/.test(code) ? /\bENTRY\s*\(\s*(\w+)/.exec(code)?.[1] : undefined;
  const defined = [
    ...find(exports).filter((name) => labelled.has(name)),
    ...find(...definitions).filter((name) => name !== entry),
    ...find(provided),
  ];
  const mentions = new Mentions();
  mentions.addAssembly(code);
  const includes = [...code.matchAll(includeLine)].map(({ 0: line, 1: indent, 2: word, 3: operand, index }) =>
    readInclude(detach(operand!), word!, { start: index + indent!.length, end: index + line.length }, undefined),
  );
  return { mentions: mentions.sorted(), defined: idsOf(defined), weak: idsOf(find(...weakNames, provided)), includes };
}

function idsOf(symbols: readonly string[]): Int32Array {
  return Int32Array.from(new Set(symbols.flatMap(cNamesOf).map(intern))).sort();
}

/** Blanks comments and keeps offsets. A slash and a star after a word are a linker script's wildcard. */
function withoutBlockComments(text: string): string {
  let result = "";
  let done = 0;
  for (let open = text.indexOf("/*"); open >= 0; open = text.indexOf("/*", Math.max(done, open + 2))) {
    if (/[\w*.]/.test(text[open - 1] ?? "")) continue;
    const close = text.indexOf("*/", open + 2);
    if (close < 0) break;
    result +=
      text.slice(done, open) + text.slice(open, close + 2).replace(/[^\r\n]+/g, (run) => " ".repeat(run.length));
    done = close + 2;
  }
  return result + text.slice(done);
}
