// Once a switch's arm has lost its definitions, the declarations in the other arm can be for everyone.
import { markingsOf, typesAgree } from "../program/agreement.js";
import { readerAt } from "../program/as-read.js";
import { isLibraryName } from "../program/c-library.js";
import { conditionOfArm } from "../program/conditions.js";
import { attempt, decline, Declined } from "../program/declined.js";
import { armChain, blockChain, type CodeFile, contains, type Declaration, isSource, textOf } from "../program/file.js";
import { where } from "../program/history.js";
import { armOf, switchArmOf, switchedConditionals, symbolsIn, twinsOf } from "../program/idioms.js";
import { unitsSeeing } from "../program/includes.js";
import { compatible, implies } from "../program/logic.js";
import type { Program } from "../program/program.js";
import { readingOf } from "../program/switches.js";
import { declaratorOf, declaratorsBeside, isSymbol } from "../program/symbols.js";
import { describeType } from "../program/types.js";
import { viewOf } from "../program/view.js";
import { namesIn, tokensOf } from "../program/words.js";
import { lineStart, nextLineStart } from "../source/lines.js";
import type { Arm, Conditional, Span } from "../syntax/facts.js";
import { indexFrom } from "../syntax/search.js";
import { tokenize } from "../syntax/tokens.js";
import { lineAfter } from "./anchors.js";
import { commentsOf } from "./comments.js";
import { type Edit, remove, replace } from "./edit.js";
import { indentAt } from "./restate.js";
import { armWrapper, namespaceWrapper, regionWrapper } from "./wrappers.js";

/** Declines unless a compiler that sees both would take them for one symbol, and place it as before. */
function demandSame(program: Program, declared: Declaration, other: Declaration): void {
  const remedy = "Correct the one that is wrong, then run again.";
  if (other.kind !== declared.kind || other.storage === "static")
    decline(`${where(other)} gives its name to something else`, "Rename one of them, then run again.");
  if (!typesAgree(program, declared, other))
    decline(
      `it is ${describeType(declared)} at ${where(declared)} and ${describeType(other)} at ${where(other)}`,
      remedy,
    );
  const extra =
    other.role === "declaration" ? undefined : markingsOf(declared).find((word) => !markingsOf(other).includes(word));
  if (extra && declared.traits.has("placed"))
    decline(`it has ${extra} at ${where(declared)} and not at ${where(other)}`, remedy);
}

/** Declines if the two arms of a switch disagree about a definition. */
export function demandTwinsAgree(program: Program, definition: Declaration): void {
  const arm = switchArmOf(program, definition);
  for (const twin of arm ? twinsOf(program, definition, arm.conditional) : [])
    if (twin.role === "declaration") demandSame(program, twin, definition);
}

/** The sources that read a header and may pass over an arm of it. */
const unitsSkipping = (program: Program, file: CodeFile, arm: Arm): CodeFile[] =>
  unitsSeeing(program, file).filter(
    (unit) => isSource(unit) && readerAt(program, unit, { file, at: arm.start }).takes(arm) !== true,
  );

/** Declines if a declaration in a switch's arm would clash in a source that has not seen it so far. */
function demandShowable(program: Program, declared: Declaration, arm: Arm): void {
  const { file, statement } = declared;
  const inner = conditionOfArm(program, file, statement.arm, arm);
  for (const unit of unitsSkipping(program, file, arm)) {
    const reading = readingOf(program, unit, "may");
    const { via } = reading.view;
    const macro = program.macros(declared.name).find(({ path, body }) => body && via.has(program.file(path)!));
    if (macro) decline(`${macro.path} makes its name a macro`, "Rename one of them, then run again.");
    for (const other of program.named(declared.nameId)) {
      if (!via.has(other.file) || other.kind === "tag" || other.scope !== declared.scope) continue;
      if (other.file === file && armOf(other, arm.conditional) === arm) continue;
      const when = reading.reads(other.file, other.statement.arm);
      if (compatible(when, inner) && compatible(when, reading.reads(file, arm.conditional.parent)))
        demandSame(program, declared, other);
    }
  }
}

const isPlainDeclaration = ({ role, storage, statement }: Declaration): boolean =>
  role === "declaration" && storage !== "static" && storage !== "switched" && statement.form === "plain";

/** Whether all of an arm can be for every source: declarations that clash nowhere, and macros that no other names. */
function isShowable(program: Program, file: CodeFile, arm: Arm): boolean {
  const holds = ({ start }: Span): boolean => contains(arm, start);
  const { includes, pragmas, statements, blocks } = file.facts;
  const skipping = unitsSkipping(program, file, arm);
  const isPrivate = (name: string): boolean =>
    !isLibraryName(name) &&
    !name.startsWith("_") &&
    program.mentioning(name).every((other) => {
      if (other !== file)
        return !unitsSeeing(program, other).some((unit) => skipping.includes(unit) || !isSource(unit));
      return tokensOf(file).every(
        (token) => token.kind === "comment" || holds(token) || !namesIn(token.text, "c").includes(name),
      );
    });
  const isFit = (one: Declaration): boolean =>
    isSymbol(one) && isPlainDeclaration(one) && !(attempt(() => demandShowable(program, one, arm)) instanceof Declined);
  return (
    ![...includes, ...pragmas, ...blocks].some(holds) &&
    !tokenize(file.text, arm).some(({ kind, text }) => kind === "directive" && /^#\s*(error|warning)/.test(text)) &&
    program.macrosIn(file).every((macro) => !holds(macro) || isPrivate(macro.name)) &&
    statements
      .filter(holds)
      .every(({ declarations }) => declarations.length > 0 && (declarations as readonly Declaration[]).every(isFit))
  );
}

/** Deletes a directive's line, and spares the comment above, which speaks of what stays. */
function dropDirective(file: CodeFile, directive: Span): Edit {
  const tokens = tokensOf(file);
  const line = { start: lineStart(file.text, directive.start), end: nextLineStart(file.text, directive.end) };
  const above = tokens[indexFrom(tokens, line.start) - 1];
  const isBelowComment = above?.kind === "comment" && nextLineStart(file.text, above.end) === line.start;
  return isBelowComment ? replace(file, line, "") : remove(file, line);
}

/** The edits that take the `#if` from around a switch's declarations, or nothing if more than those depends on it. */
function openArms(program: Program, file: CodeFile, conditional: Conditional): Edit[] | undefined {
  const { arms, endif } = conditional;
  if (!arms.every((arm) => isShowable(program, file, arm))) return undefined;
  const inner = (one: Declaration): number => conditionOfArm(program, file, one.statement.arm, armOf(one, conditional));
  const isOpen = (one: Declaration): boolean => declaratorOf(one)?.emptyBound !== undefined;
  const held = symbolsIn(program, file, conditional);
  const repeated = new Set<Declaration>();
  const size = (one: Declaration): number =>
    held.filter((other) => armOf(other, conditional) === armOf(one, conditional)).length;
  for (const one of held.toSorted((a, b) => size(a) - size(b))) {
    const replaces = (twin: Declaration): boolean =>
      !repeated.has(twin) && implies(inner(one), inner(twin)) && (isOpen(one) || !isOpen(twin));
    if (twinsOf(program, one, conditional).some(replaces)) repeated.add(one);
  }
  // A comment that only says which arm this is would now mislead.
  const labels = arms.flatMap((arm) => {
    const [first] = tokenize(file.text, arm);
    const names = namesIn(arms[0]!.test ?? "", "c");
    const isLabel =
      first?.kind === "comment" && first.text.length < 40 && names.some((name) => first.text.includes(name));
    return isLabel ? remove(file, first) : [];
  });
  return [
    ...[...arms.map(({ directive }) => directive), endif].map((directive) => dropDirective(file, directive)),
    ...labels,
    ...[...repeated].map((declaration): Edit => ({ kind: "restate", file, declaration, becomes: undefined })),
  ];
}

/** The variables of a conditional that are declared for all sources but one that has their definition. */
function hiddenFromOwners(program: Program, file: CodeFile, conditional: Conditional): Declaration[] {
  return symbolsIn(program, file, conditional).filter((one) => {
    if (one.kind !== "variable" || !isPlainDeclaration(one)) return false;
    if (twinsOf(program, one, conditional).some(({ role }) => role !== "declaration")) return false;
    const skipping = unitsSkipping(program, file, armOf(one, conditional)!);
    return program
      .named(one.nameId)
      .some(
        (other) =>
          other.role !== "declaration" &&
          other.kind === "variable" &&
          other.storage !== "static" &&
          skipping.some((unit) => viewOf(program, unit).via.has(other.file)),
      );
  });
}

/** Moves a declaration from a switch's arm to below the conditional, where its owner sees it too. */
function showToAll(program: Program, declared: Declaration): Edit[] {
  const { file, statement } = declared;
  const arm = switchArmOf(program, declared)!;
  const beside = declaratorsBeside(declared);
  for (const one of beside) demandShowable(program, one, arm);
  const inner = armChain(statement.arm).slice(armChain(arm).length);
  const names = [
    ...namesIn(textOf(file, statement), file.language),
    ...inner.flatMap(({ test }) => namesIn(test ?? "", "c")),
  ];
  const needed = [
    ...program.macrosIn(file),
    ...file.declarations.flatMap((one) => (isSymbol(one) ? [] : { name: one.name, start: one.at })),
  ].find(({ name, start }) => contains(arm, start) && names.includes(name));
  if (needed) decline(`it needs ${needed.name}, which is behind the switch`, "Move both by hand.");
  const region = regionWrapper(program, file, statement.start);
  const blocks = blockChain(statement.block).filter(({ start }) => contains(arm, start));
  if (
    (region && contains(arm, region.at)) ||
    blocks.some((block) => block.arm !== arm) ||
    (blocks.length > 0 && inner.length > 0)
  )
    decline("it lies in a block or region that is behind the switch", "Move it by hand.");

  const { above, spans } = commentsOf(beside[0]!);
  const isLabel = indexFrom(tokensOf(file), spans[0]?.start ?? 0) === indexFrom(tokensOf(file), arm.start);
  const text =
    (isLabel ? "" : above) +
    indentAt(file.text, statement.start) +
    textOf(file, statement) +
    commentsOf(beside.at(-1)!).after;
  const wrappers = [
    ...blocks.map((block) => namespaceWrapper(file, block)),
    ...inner.map((link) => armWrapper(file, link)),
  ];
  const at = lineAfter(file, arm.conditional.endif.end);
  return [
    ...[statement, ...(isLabel ? [] : spans)].map((span) => remove(file, span)),
    { kind: "insert", file, at, text, wrappers, order: [statement.start], apart: true },
  ];
}

/** A way to show every source what a switch keeps from some. */
export interface SwitchOpening {
  /** The switch's macro, and where its `#if` is. */
  readonly name: string;
  readonly at: number;
  /** The one declaration that comes out. Nothing if the whole `#if` goes. */
  readonly hidden: Declaration | undefined;
  /** Declines if a source could not take what it would then see. */
  readonly edits: () => Edit[];
}

/** Removes each `#if` of a header's switches that chooses no definition, or else takes out what it hides from an owner. */
export function* openSwitches(program: Program, header: CodeFile): Iterable<SwitchOpening> {
  for (const conditional of switchedConditionals(program, header)) {
    const { directive, test = "" } = conditional.arms[0]!;
    const place = { name: /\b(?!defined\b)\w+/.exec(test)![0], at: directive.start };
    const edits = openArms(program, header, conditional);
    if (edits) yield { ...place, hidden: undefined, edits: () => edits };
    else
      for (const hidden of hiddenFromOwners(program, header, conditional))
        yield { ...place, hidden, edits: () => showToAll(program, hidden) };
  }
}
