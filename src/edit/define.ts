import { defining, expanded, initMacroOf, type Reader } from "../program/as-read.js";
import { conditionOfArm, seenFrom } from "../program/conditions.js";
import { constructionOf } from "../program/construction.js";
import { attempt, decline, Declined } from "../program/declined.js";
import { blocksAt } from "../program/enclosure.js";
import { armAt, armChain, blockChain, type CodeFile, type Declaration, type Splice, textOf } from "../program/file.js";
import { always, and, implies } from "../program/logic.js";
import type { Program } from "../program/program.js";
import { baseArmOf } from "../program/providers.js";
import { baseCondition } from "../program/reach.js";
import { anatomyOf, declaratorOf, declaratorsBeside, declaredIn } from "../program/symbols.js";
import { momentOf, viewOf } from "../program/view.js";
import { canHold } from "../source/encoding.js";
import { lineStart } from "../source/lines.js";
import type { Arm, Block } from "../syntax/facts.js";
import { indexFrom } from "../syntax/search.js";
import { afterIncludes, lineAfter, outsideAll } from "./anchors.js";
import { armsFor, demandSameMeaning, withoutPassingMacros } from "./context.js";
import { demandSameCode } from "./code-context.js";
import { partsOf, tagFor } from "./declaration.js";
import { spellDeducedType } from "./deduced.js";
import { dropTail, dropWord, type Edit, type Insertion, spliced, type Wrapper } from "./edit.js";
import { includePlace } from "./include.js";
import { includeInOwner } from "./prelude.js";
import { hasNamelessType, indentAt, separatorBefore, typeByName } from "./restate.js";
import { withIncludesFor } from "./spelling.js";
import { movesWhole, withComments } from "./whole.js";
import { armWrapper, namespaceWrapper, regionWrapper } from "./wrappers.js";

/** How `define` words and places a definition. */
export interface DefineOptions {
  /** It stays `static`, since the owner is its only user. */
  readonly keepStatic?: boolean | undefined;
  /** Other boards' headers with the same definition, any of which the owner may see in place of this one. */
  readonly alternatives?: readonly CodeFile[] | undefined;
  /** @internal Its text, where that is not the header's own, and the arm of a switch that it is to leave behind. */
  readonly wording?: Wording | undefined;
  /** @internal */
  readonly switchArm?: Arm | undefined;
  /** Objects that must be constructed first, if the owner holds them. */
  readonly below?: readonly Declaration[] | undefined;
}

export type Wording = Pick<Insertion, "text" | "joins">;

/** Whether a variable that leaves its header altogether can take the body of its type along. */
export const takesItsType = (definition: Declaration): boolean =>
  declaratorsBeside(definition).length === 1 && hasNamelessType(definition);

export function wordingOf(program: Program, definition: Declaration, keepStatic: boolean, reader?: Reader): Wording {
  const { file, statement } = definition;
  const { anatomy, declarator } = partsOf(definition);
  const { text, keywords, storageMacro, linkage, span } = anatomy;
  const comments = movesWhole(program, definition) ? withComments(definition) : undefined;
  const [above, after] = comments ? [textOf(file, comments.above), textOf(file, comments.after)] : ["", ""];
  const pragmas = above + anatomy.pragmas.map((pragma) => `${textOf(file, pragma)}\n`).join("");
  if (statement.form === "macro") {
    if (definition.storage === "static" && !keepStatic) decline("a macro makes it static", "Change the macro by hand.");
    return { text: pragmas + textOf(file, statement) + after };
  }

  const words = keepStatic
    ? []
    : [keywords.get("static"), keywords.get("extern"), keywords.get("inline"), storageMacro, linkage];
  const shared = [
    ...words.flatMap((word) => (word ? dropWord(text, word) : [])),
    ...(keepStatic && takesItsType(definition) ? [] : typeByName(anatomy, tagFor(program, definition))),
    ...(keepStatic ? [] : spellDeducedType(anatomy)),
  ];
  const own: Splice[] = keepStatic ? [] : declarator.defaultArguments.map((argument) => dropTail(text, argument));
  const { initializer, body } = declarator;
  if (initializer?.style === "macro") {
    const call = text.slice(initializer.span.start, initializer.span.end);
    const value = expanded(program, call, reader ?? defining(program, file), initMacroOf(definition));
    own.push(value ? { ...initializer.span, text: value.replace(/^=(?=\S)/, "= ") } : dropTail(text, initializer.span));
  }
  const isTall = /[\r\n]/.test(text.slice(span.start, span.end));
  const indent =
    isTall || (statement.block?.kind === "namespace" && (statement.block.name !== "" || keepStatic))
      ? indentAt(text, span.start)
      : "";
  if (body || after) return { text: pragmas + indent + spliced(text, span, [...shared, ...own]) + after };

  const head = spliced(text, { start: span.start, end: anatomy.declarators[0]!.span.start }, shared);
  const tail = withoutPassingMacros(program, definition, spliced(text, declarator.span, own));
  const separator = separatorBefore(anatomy, declarator);
  const space = /\w$/.test(head) && /^\w/.test(tail) ? " " : "";
  return { text: tail, joins: { statement, head: pragmas + indent + head + space, separator } };
}

export const wholeText = ({ text, joins }: Wording): string => (joins ? `${joins.head}${text};` : text);

/** The owner's own `extern` or tentative definition, if the definition can take its place. */
function placeholderIn(
  definition: Declaration,
  owner: CodeFile,
  from: number,
  base: Arm | undefined,
): Declaration | undefined {
  return declaredIn(owner, definition.nameId).find(
    (other) =>
      other.kind === "variable" &&
      other.role !== "definition" &&
      other.storage !== "static" &&
      other.at > from &&
      other.scope === definition.scope &&
      other.statement.form === "plain" &&
      !other.statement.enclosing &&
      other.statement.arm === base &&
      declaratorsBeside(other).length === 1 &&
      !anatomyOf(other)?.typeBody &&
      !other.traits.has("placed") &&
      (owner.language === "c" || !declaratorOf(definition)?.initializer),
  );
}

/** The owner's own first namespaces, as far as they are the definition's, and the line after the last one's brace. */
export function enterNamespaces(
  owner: CodeFile,
  at: number,
  namespaces: readonly Block[],
): { at: number; entered: number } {
  let entered = 0;
  for (const { name } of namespaces) {
    const block = owner.facts.blocks.find(({ start }) => start >= at);
    const isNext =
      block && /^\s*$/.test(owner.text.slice(at, block.start)) && block.kind === "namespace" && block.name === name;
    const inside = isNext ? lineAfter(owner, block.body.start) : 0;
    if (!isNext || !/^\s*(\/\/.*\s*)?$/.test(owner.text.slice(block.body.start, inside))) break;
    at = inside;
    entered++;
  }
  return { at, entered };
}

/** Objects of several namespaces keep their order of construction only if all go to one place. */
function isOrderedAcrossScopes(program: Program, definition: Declaration): boolean {
  const scopeOf = ({ statement }: Declaration): string =>
    blockChain(statement.block)
      .map(({ name }) => name)
      .join();
  return constructionOf(program, definition)?.objects.some((one) => scopeOf(one) !== scopeOf(definition)) ?? false;
}

/** The place below the definitions of a header's variables, where they come next in its owner. */
function afterVariables(program: Program, header: CodeFile, owner: CodeFile, from: number): number {
  const isTheirs = ({ kind, nameId, traits }: Declaration): boolean =>
    kind === "variable" && (traits.has("qualified") || declaredIn(header, nameId).length > 0);
  const { statements } = owner.facts;
  const [arm, block] = [armAt(owner, from), blocksAt({ file: owner, at: from }).at(-1)];
  let at = from;
  for (let i = indexFrom(statements, from), next; (next = statements[i]); i++) {
    const own = next.declarations as readonly Declaration[];
    if (own.length === 0 || !own.every(isTheirs) || (block && next.start > block.end)) break;
    const end = block ? lineAfter(owner, next.end) : outsideAll(program, owner, lineAfter(owner, next.end), arm);
    const isLevel = armAt(owner, end) === arm && blocksAt({ file: owner, at: end }).at(-1) === block;
    if (isLevel && end <= (statements[i + 1]?.start ?? Infinity)) at = end;
  }
  return at;
}

export function wrappersOf(
  program: Program,
  { file, statement }: Declaration,
  arms: readonly Arm[],
  namespaces: readonly Block[],
): Wrapper[] {
  const region = regionWrapper(program, file, statement.start);
  const placed: [number, Wrapper][] = [
    ...arms.map((arm): [number, Wrapper] => [arm.start, armWrapper(file, arm)]),
    ...namespaces.map((block): [number, Wrapper] => [block.start, namespaceWrapper(file, block)]),
  ];
  if (region) placed.push([region.at, region]);
  return placed.sort((a, b) => a[0] - b[0]).map(([, wrapper]) => wrapper);
}

/** Gives a source a header's definition, near its top, with the conditions, namespaces and pragmas that it had. */
export function define(
  program: Program,
  definition: Declaration,
  owner: CodeFile,
  options: DefineOptions = {},
): Edit[] {
  const { file, statement } = definition;
  if (owner.readOnly) decline(`${owner.path} must not be written`, "Choose another owner with --owner.");
  if (file.language === "c++" && owner.language === "c")
    decline(`${owner.path} is C`, "Choose a C++ owner with --owner.");
  const worded = options.wording ?? wordingOf(program, definition, options.keepStatic ?? false);
  const wording = { ...worded, text: withIncludesFor(program, owner, file, statement, worded.text) };
  const text = wholeText(wording);
  if (!canHold(text, owner.encoding))
    decline(`${owner.path} has another encoding than ${file.path}`, "Save both in one encoding, then run again.");

  const base = baseArmOf(program, owner);
  const given = baseCondition(program, owner);
  const seen = seenFrom(
    program,
    owner,
    [file, ...(options.alternatives ?? [])],
    and(given, conditionOfArm(program, file, statement.arm)),
  );
  const includes = seen === undefined ? includeInOwner(program, owner, file) : [];
  const nearest =
    seen === undefined
      ? includePlace(program, owner, base).at
      : outsideAll(program, owner, seen && lineAfter(owner, seen), base);
  if (base && nearest > base.end)
    decline(`${owner.path} includes ${file.path} below its own code`, "Move that include up.");

  const allArms = armsFor(program, definition, owner, options.switchArm);
  const isImplied = (arm: Arm): boolean =>
    given !== always && implies(given, conditionOfArm(program, file, arm, arm.conditional.parent));
  const arms = allArms.filter((arm) => !isImplied(arm));
  const holds = (at: number): boolean =>
    !(attempt(() => demandSameMeaning(program, definition, text, arms, owner, [at])) instanceof Declined);
  const placeholder =
    arms.length === 0 && seen !== undefined && !options.keepStatic
      ? placeholderIn(definition, owner, seen, base)
      : undefined;
  if (
    placeholder &&
    !constructionOf(program, definition) &&
    !definition.traits.has("placed") &&
    holds(placeholder.at)
  ) {
    const { start, end } = placeholder.statement;
    return [{ kind: "replace", file: owner, start, end, text: text.trimStart(), owns: true }];
  }

  const usual = afterIncludes(program, owner, nearest, base);
  const needed = (options.below ?? []).filter((one) => one.file === owner);
  const below = Math.max(
    seen !== undefined && holds(usual) ? usual : nearest,
    ...needed.map(({ statement }) => outsideAll(program, owner, lineAfter(owner, statement.end), base)),
  );
  demandSameCode(program, definition, owner, [below]);
  demandSameMeaning(program, definition, text, arms, owner, [below]);
  const namespaces = blockChain(statement.block).filter(
    ({ kind, name }) => kind === "namespace" && (name !== "" || options.keepStatic),
  );
  const { at: top, entered } =
    seen === undefined || isOrderedAcrossScopes(program, definition)
      ? { at: below, entered: 0 }
      : enterNamespaces(owner, below, namespaces);
  const later = definition.kind === "function" && seen !== undefined ? afterVariables(program, file, owner, top) : top;
  const at = later > top && holds(later) ? later : top;
  const view = viewOf(program, owner);
  const order = view.via.has(file) ? momentOf(view, definition) : [lineStart(owner.text, at), file.id, definition.at];
  const wrappers = wrappersOf(
    program,
    definition,
    arms.filter((arm) => !armChain(base).includes(arm)),
    namespaces.slice(entered),
  );
  return [
    ...includes,
    { kind: "insert", file: owner, at, ...wording, wrappers, order, apart: true, owns: true, from: definition },
  ];
}
