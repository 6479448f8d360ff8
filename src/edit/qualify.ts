// A source's `using` does not travel with a declaration that goes into a header.
import { cppHeaderOf, isLibraryName } from "../program/c-library.js";
import { decline } from "../program/declined.js";
import type { CodeFile, Declaration, Splice } from "../program/file.js";
import type { Program } from "../program/program.js";
import { declaratorOf } from "../program/symbols.js";
import { viewOf } from "../program/view.js";
import { declarationsAt } from "../program/visible.js";
import { isKeyword } from "../program/words.js";
import { tokenize } from "../syntax/tokens.js";
import { spliced } from "./edit.js";
import { closureOf } from "./pending.js";

const using = /\b(?:using\s+((?:namespace\s+)?[\w:]+)\s*;|namespace\s+(\w+)\s*=)/g;

/** What a source has made visible and a header has not: `namespace std`, `hw::Pin`, or a namespace's alias. */
function shortcutsOf(program: Program, header: CodeFile, source: CodeFile): string[] {
  const shared = closureOf(program, header, source);
  return [...viewOf(program, source).via.keys()]
    .filter((file) => file.language === "c++" && !shared.has(file))
    .flatMap(({ text }) => [...text.matchAll(using)].map((match) => (match[1] ?? match[2]!).replace(/\s+/, " ")));
}

/** The namespace that a name needs in front of it in a header, or "" if it needs none. */
function scopeFor(program: Program, name: string, model: Declaration, shortcuts: readonly string[]): string {
  const unclear = (): never =>
    decline(`its declaration may find ${name} only through a using`, `Write ${name} in full, then run again.`);
  const scopes = [...new Set(declarationsAt(program, name, model).map(({ scope }) => scope))];
  if (scopes.some((scope) => !scope || `${model.scope}::`.startsWith(`${scope}::`))) return "";
  if (scopes.length > 0) return scopes.length === 1 ? scopes[0]! : unclear();
  if (shortcuts.includes(name)) unclear();
  const named = shortcuts.find((shortcut) => !shortcut.includes(" ") && shortcut.endsWith(`::${name}`));
  if (named) return named.slice(0, -name.length - 2);
  const isOutermost = ({ facts }: CodeFile): boolean =>
    facts.blocks.some((block) => !block.parent && block.name.split("::")[0] === name);
  if (name === "std" || isLibraryName(name) || program.mentioning(name).some(isOutermost)) return "";
  if (cppHeaderOf(name) && shortcuts.includes("namespace std")) return "std";
  return shortcuts.some((shortcut) => shortcut.startsWith("namespace ")) ? unclear() : "";
}

/** The text of a source's declaration, with its types named so that a header finds them. */
export function qualifiedFor(program: Program, header: CodeFile, model: Declaration, text: string): string {
  const shortcuts = model.file.language === "c++" ? shortcutsOf(program, header, model.file) : [];
  if (shortcuts.length === 0) return text;
  const inType = new Set<string>();
  JSON.stringify(declaratorOf(model)?.type, (key, value: unknown) => {
    if (key === "name" || key === "bound") for (const word of String(value).match(/[\w$]+/g) ?? []) inType.add(word);
    return value;
  });
  const tokens = tokenize(text).filter(({ kind }) => kind !== "comment");
  const splices = tokens.flatMap(({ kind, text: name, start }, index): Splice[] => {
    if (kind !== "identifier" || !inType.has(name) || isKeyword(name, "c++") || program.isMacro(name)) return [];
    if (tokens[index - 1]?.text === "::" || name === model.name) return [];
    const scope = scopeFor(program, name, model, shortcuts);
    // A parameter may have the name of a type.
    const isDeclarator = /^[,)=]$/.test(tokens[index + 1]?.text ?? "") && /^[*&]$/.test(tokens[index - 1]?.text ?? "");
    return scope && !isDeclarator ? [{ start, end: start, text: `${scope}::` }] : [];
  });
  return spliced(text, { start: 0, end: text.length }, splices);
}
