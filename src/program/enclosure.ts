// What the braces around an `#include` make of the header that it reads.
import { cached } from "./cache.js";
import { blockChain, type CodeFile, contains, type Declaration, type Place } from "./file.js";
import type { Block } from "../syntax/facts.js";
import { edgesInto } from "./includes.js";
import type { Program } from "./program.js";
import { viewOf } from "./view.js";

export const blocksAt = ({ file, at }: Place): Block[] =>
  blockChain(file.facts.blocks.findLast(({ body }) => contains(body, at)));

/** The namespaces and linkage blocks in which a translation unit reads a file, outermost first. */
function blocksAround(program: Program, unit: CodeFile, file: CodeFile): Block[] {
  if (unit === file || unit.language === "c") return [];
  const { via } = viewOf(program, unit);
  const blocks: Block[] = [];
  for (let edge = via.get(file); edge; edge = via.get(edge.from))
    blocks.unshift(...blocksAt({ file: edge.from, at: edge.include.start }));
  return blocks;
}

export const namespacesAround = (program: Program, unit: CodeFile, file: CodeFile): string[] =>
  blocksAround(program, unit, file).flatMap(({ kind, name }) => (kind === "namespace" ? name : []));

const isEverNested = cached((program, file: CodeFile) =>
  edgesInto(program, file).some(({ include }) => !include.atFileScope),
);

/** Whether a unit reads a file inside a function, a type or an anonymous namespace, where nothing in it can collide. */
export function isReadPrivately(program: Program, unit: CodeFile, file: CodeFile): boolean {
  if (unit === file || (unit.language === "c" && !isEverNested(program, file))) return false;
  const isNested = viewOf(program, unit).via.get(file)?.include.atFileScope === false;
  return isNested || namespacesAround(program, unit, file).includes("");
}

/** Whether a unit knows a function by its plain name, and not by a mangled one. */
export function hasCLinkage(program: Program, declaration: Declaration, unit: CodeFile): boolean {
  if (unit.language === "c" || declaration.traits.has("c-linkage")) return true;
  const blocks = [...blocksAround(program, unit, declaration.file), ...blockChain(declaration.statement.block)];
  return blocks.findLast(({ kind }) => kind !== "namespace")?.kind === "extern-c";
}

/** Whether two units that read one header's definition give it one name in the link. */
export function isNamedAlike(program: Program, definition: Declaration, a: CodeFile, b: CodeFile): boolean {
  if (a.language === "c" && b.language === "c") return true;
  const isPlain = (unit: CodeFile): boolean =>
    definition.traits.has("interrupt") ||
    hasCLinkage(program, definition, unit) ||
    program.named(definition.nameId).some((other) => other.traits.has("c-linkage"));
  if (isPlain(a) && isPlain(b)) return true;
  if (definition.kind === "function" && isPlain(a) !== isPlain(b)) return false;
  const [here, there] = [a, b].map((unit) => namespacesAround(program, unit, definition.file).join("::"));
  return here === there;
}
