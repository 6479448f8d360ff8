import { isLibraryName } from "../program/c-library.js";
import { conditionOfArm } from "../program/conditions.js";
import { decline } from "../program/declined.js";
import { blocksAt } from "../program/enclosure.js";
import { armAt, armChain, blockChain, type CodeFile, type Declaration, isSource } from "../program/file.js";
import { namesTested } from "../program/if-tests.js";
import { edgesInto } from "../program/includes.js";
import { always, and, type Condition, implies } from "../program/logic.js";
import type { Program } from "../program/program.js";
import { providersOf } from "../program/providers.js";
import { conditionInC } from "../program/sight.js";
import { isExternal } from "../program/symbols.js";
import { isKeyword, spellings } from "../program/words.js";
import { canHold } from "../source/encoding.js";
import { lineStart } from "../source/lines.js";
import type { Arm } from "../syntax/facts.js";
import { afterIncludes, lineAbove, lineAfter, outsideAll, topOf } from "./anchors.js";
import { clashOfDeclaration } from "./clashes.js";
import { declarationText, partsOf } from "./declaration.js";
import { type Edit, type Insertion, type Wrapper } from "./edit.js";
import { mostReaders } from "./include.js";
import { cLinkageWrapper, openToCpp } from "./linkage.js";
import { closureOf, readersOf } from "./pending.js";
import { qualifiedFor } from "./qualify.js";
import { type Requirements, requirementsOf } from "./requirements.js";
import { indentAt, separatorBefore } from "./restate.js";
import { armWrapper, namespaceWrapper, regionMarks } from "./wrappers.js";

export interface Declared {
  readonly edits: readonly Edit[];
  /** When the header will declare it. */
  readonly when: Condition;
  /** Whether C++ will see it with C linkage. */
  readonly hasCLinkage: boolean;
}

interface Spot {
  readonly at: number;
  readonly beside: Declaration | undefined;
  /** A comment follows, which speaks of what is below it. */
  readonly isAboveComment?: boolean;
}

/** The arm that holds all of a header's code, such as `#ifndef __ASSEMBLER__`. */
function homeArm(program: Program, header: CodeFile): Arm | undefined {
  const chains = header.facts.statements.map(({ arm }) => armChain(arm));
  const shared = chains[0]?.findLast((arm) => chains.every((chain) => chain.includes(arm)));
  const taken = chains.map((chain) => chain.findLast((arm) => conditionInC(program, header, arm) === always));
  const isGuarded = header.facts.guard !== undefined || header.facts.pragmaOnce;
  return taken.every(Boolean) ? taken.at(-1) : isGuarded ? undefined : shared;
}

/** Whether something reads a header where no declaration can stand: in assembly, a script, or the middle of a list. */
function isReadOutsideC(program: Program, header: CodeFile): boolean {
  const files = new Set([header]);
  for (const file of files) {
    for (const { from, include } of edgesInto(program, file)) {
      if (from.role === "assembly" || from.role === "script" || !include.atFileScope) return true;
      if (!isSource(from) && !from.facts.statements.some(({ arm }) => !arm)) files.add(from);
    }
  }
  return false;
}

/** Whether lines above and below a declaration are in its block too, which `namespace a { int f(); }` denies. */
function hasOwnLines({ file, statement }: Declaration): boolean {
  const { body } = statement.block ?? {};
  return !body || (body.start <= lineAbove(file, statement.start) && lineAfter(file, statement.end) <= body.end);
}

function spotFor(program: Program, header: CodeFile, model: Declaration, owner: CodeFile, needs: Requirements): Spot {
  const arm = needs.arm ?? homeArm(program, header);
  const marks = regionMarks(program, header);
  const fits = (other: Declaration): boolean =>
    isExternal(program, other) &&
    other.role !== "definition" &&
    other.statement.arm === arm &&
    other.scope === model.scope &&
    !other.statement.enclosing &&
    hasOwnLines(other) &&
    other.statement.start >= needs.after &&
    !marks.findLast(({ start }) => start < other.at)?.opens &&
    (model.file.language === "c" || other.traits.has("c-linkage") === model.traits.has("c-linkage"));
  const all = header.declarations.filter(fits);
  const kin = all.filter(({ nameId }) => providersOf(program, nameId)?.sources.includes(owner));
  const peers = kin.length > 0 ? kin : all;
  const last =
    peers.findLast(({ kind }) => kind === model.kind) ?? (model.kind === "function" ? peers.at(-1) : undefined);
  if (last) return { at: lineAfter(header, last.statement.end), beside: last };
  if (peers[0]) {
    const { start } = peers[0].statement;
    const at = Math.max(lineAbove(header, start), needs.after && lineAfter(header, needs.after));
    return { at, beside: peers[0], isAboveComment: at < lineStart(header.text, start) };
  }

  const block = header.facts.blocks.findLast(({ kind, parent }) => kind === "extern-c" && !parent);
  const closing = block?.arm && armAt(header, block.body.end)?.conditional;
  if (closing && closing.parent === arm && (model.file.language === "c" || model.traits.has("c-linkage"))) {
    const at = lineAbove(header, closing.arms[0]!.directive.start);
    const isOpen = marks.findLast(({ start }) => start < at)?.opens;
    if (at >= Math.max(needs.after, block.body.start) && !model.scope && !isOpen) return { at, beside: undefined };
  }

  const inArm = header.facts.statements.filter(
    (statement) => !statement.enclosing && (!arm || armChain(statement.arm).includes(arm)),
  );
  const end = Math.max(
    needs.after,
    inArm.at(-1)?.end ?? 0,
    ...(arm ? [] : program.macrosIn(header).map((macro) => macro.end)),
  );
  const from = Math.max(
    end > 0 ? lineAfter(header, end - Number(/[\r\n]/.test(header.text[end - 1]!))) : 0,
    topOf(header),
  );
  return { at: afterIncludes(program, header, outsideAll(program, header, from, arm), arm), beside: undefined };
}

/** The model's own `#if`s, for a declaration whose types exist only under them. */
function borrowedArms(
  program: Program,
  header: CodeFile,
  model: Declaration,
  conditions: readonly Condition[],
): Wrapper[] {
  if (conditions.length === 0) return [];
  const arms = armChain(model.statement.arm);
  const closure = closureOf(program, header, model.file);
  const isSettled = (name: string): boolean =>
    program.macros(name).every(({ path }) => path === "" || closure.has(program.file(path)!));
  const isEnough = conditions.every((when) => implies(conditionOfArm(program, model.file, model.statement.arm), when));
  if (!isEnough || !arms.flatMap(namesTested).every(isSettled))
    decline("its type exists only in some configurations", `Declare it in ${header.path}, under the right #if.`);
  return arms.map((arm) => armWrapper(model.file, arm));
}

const isCpp = ({ language }: CodeFile): boolean => language === "c++";

const isOnlyC = (word: string): boolean =>
  /^(restrict|_Bool|_Atomic|_Noreturn|_Thread_local|static)$/.test(word) ||
  (isKeyword(word, "c++") && !isKeyword(word, "c") && !isLibraryName(word));

/**
 * Declares in a header what a source declares or defines, beside the rest of what `owner` offers there.
 * With `isForCpp`, a declaration in C gets a guarded `extern "C"` block if it has none.
 */
export function declare(
  program: Program,
  header: CodeFile,
  model: Declaration,
  owner: CodeFile,
  bound = "",
  isForCpp = false,
): Declared {
  const refuse = (cause: string): never =>
    decline(`${header.path} cannot declare it: ${cause}`, "Settle that, then run again.");
  if (header.readOnly) refuse("it must not be written");
  if (readersOf(program, header).length > mostReaders) refuse(`more than ${mostReaders} sources read it`);
  if (model.statement.declarations.some(({ kind, role }) => kind === "tag" && role === "definition"))
    refuse(`its type is defined in ${model.file.path}`);
  if (
    model.file.language === "c++" &&
    header.language === "c" &&
    (header.created || readersOf(program, header).some(({ language }) => language === "c"))
  )
    refuse("C reads that header too");
  for (const unit of readersOf(program, header)) {
    const clash = clashOfDeclaration(program, unit, model);
    if (clash) refuse(clash);
  }
  const own = qualifiedFor(program, header, model, declarationText(program, model, bound));
  if (!canHold(own, header.encoding)) refuse("it has another encoding");
  const isReadByCpp = isForCpp || header.facts.blocks.length > 0 || readersOf(program, header).some(isCpp);
  const foreign = isReadByCpp && model.file.language === "c" && spellings(own).find(isOnlyC);
  if (foreign) refuse(`C++ reads that header too, and takes ${foreign} otherwise`);
  const needs = requirementsOf(program, header, model, own);
  const { at, beside, isAboveComment = false } = spotFor(program, header, model, owner, needs);
  const arm = needs.arm ?? homeArm(program, header);
  const hasCode = header.facts.statements.some((statement) => statement.arm === arm);
  if (!hasCode && isReadOutsideC(program, header)) refuse("it is also read where no declaration can stand");

  const wantsC = model.file.language === "c++" && model.traits.has("c-linkage");
  const isWrappedForC = blocksAt({ file: header, at }).some(({ kind }) => kind === "extern-c");
  const needsBlock = isForCpp && !isWrappedForC && model.file.language === "c";
  const block = needsBlock && beside ? openToCpp(program, beside) : [];
  const plain = own.replace(/^extern\s*"C"\s*/, model.kind === "variable" ? "extern " : "");
  const usesExtern =
    model.kind === "function" && beside?.kind === "function" ? beside.storage === "extern" : model.kind === "variable";
  const bare = plain.replace(/^extern\s+/, "");
  const lead = wantsC && !isWrappedForC ? 'extern "C" ' : usesExtern && !/\bextern\b/.test(bare) ? "extern " : "";
  const indent = beside ? indentAt(header.text, beside.statement.start) : "";
  const namespaces = beside ? [] : blockChain(model.statement.block).filter(({ kind }) => kind === "namespace");
  const wrappers = [
    ...borrowedArms(program, header, model, needs.conditions),
    ...namespaces.map((block) => namespaceWrapper(model.file, block)),
    ...(needsBlock && block.length === 0 ? [cLinkageWrapper] : []),
  ];
  const place = { kind: "insert", file: header, at, apart: !beside || isAboveComment } as const;
  const tags = needs.tags.filter((tag) => beside?.statement.block || namespaces.length > 0 || !hasTag(header, tag, at));
  const edits: Edit[] = [
    ...needs.edits,
    ...block,
    ...tags.map((text) => ({ ...place, text: indent + text, wrappers: [], order: [-1] })),
    {
      ...place,
      ...joined(model, indent + lead + bare),
      wrappers,
      order: [Number(model.kind === "function"), owner.id, definedAt(owner, model)],
      declares: model,
    },
  ];
  const borrowed = needs.conditions.length > 0 ? conditionOfArm(program, model.file, model.statement.arm) : always;
  return {
    edits,
    when: and(conditionInC(program, header, arm), borrowed),
    hasCLinkage: wantsC || isWrappedForC || needsBlock,
  };
}

/** Whether a header has declared `struct NAME;` by some offset, in passing or not. Parameters and bodies do not count. */
function hasTag(header: CodeFile, tag: string, before: number): boolean {
  const [keyword, name] = spellings(tag);
  return header.facts.statements.some((statement) => {
    const { arm, block, declarations, start, end } = statement;
    if (arm || block || end > before || declarations.some(({ kind }) => kind === "function")) return false;
    const text = header.text.slice(start, end);
    if (!text.includes(name!) || text.includes("#")) return false;
    const tokens = spellings(text);
    let depth = 0;
    return tokens.some((token, index) => {
      depth += token === "(" ? 1 : token === ")" ? -1 : 0;
      return depth === 0 && token === keyword && tokens[index + 1] === name && /^[*;]$/.test(tokens[index + 2] ?? "");
    });
  });
}

const definedAt = (owner: CodeFile, { nameId }: Declaration): number =>
  owner.declarations.find((other) => other.nameId === nameId && other.role !== "declaration")?.at ?? 0;

/** Names that one statement declared are declared by one again. */
function joined(model: Declaration, text: string): Pick<Insertion, "text" | "joins"> {
  const { anatomy, declarator } = partsOf(model);
  const start = text.lastIndexOf(anatomy.text.slice(declarator.span.start, declarator.name.end));
  if (anatomy.declarators.length < 2 || model.kind !== "variable" || start < 0) return { text };
  const joins = {
    statement: model.statement,
    head: text.slice(0, start),
    separator: separatorBefore(anatomy, declarator),
  };
  return { text: text.slice(start, -1), joins };
}
