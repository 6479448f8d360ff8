import { markingsOf } from "../program/agreement.js";
import { conditionOf, seenFrom } from "../program/conditions.js";
import { decline } from "../program/declined.js";
import { armChain, contains, type Declaration, isSource } from "../program/file.js";
import { where } from "../program/history.js";
import { atLeastAnyOf, implies } from "../program/logic.js";
import { isAlwaysUsed, type PrivateGlobal, unseenHeaderOf, unseenUsersOf } from "../program/private-globals.js";
import type { Program } from "../program/program.js";
import { baseArmOf } from "../program/providers.js";
import { foreignLibraries } from "../program/suppliers.js";
import { anatomyOf, declaratorOf, declaratorsBeside } from "../program/symbols.js";
import { usesOfSymbol } from "../program/uses.js";
import { viewOf } from "../program/view.js";
import { canHold } from "../source/encoding.js";
import { lineEnd, lineStart } from "../source/lines.js";
import { afterIncludes, lineAbove, lineAfter, outsideAll } from "./anchors.js";
import { commentsOf } from "./comments.js";
import { declarationText, removeDeclaration, respecify } from "./declaration.js";
import { type Edit, type Proposal, replace } from "./edit.js";
import { indentAt } from "./restate.js";
import { tidy } from "./tidy.js";

const byHand = "Make it static by hand.";

/** Whether a header's declaration tells the compiler something that the definition does not. */
function saysMore(declared: Declaration, definition: Declaration): boolean {
  const [theirs, ours] = [declaratorOf(declared)!, declaratorOf(definition)!];
  return (
    markingsOf(declared).some((word) => !markingsOf(definition).includes(word)) ||
    theirs.defaultArguments.length > 0 ||
    (definition.traits.has("old-style") && theirs.type.kind === "function" && theirs.type.parameters !== undefined) ||
    (ours.emptyBound !== undefined && theirs.emptyBound === undefined)
  );
}

/** Repeats a header's declaration as a static one, above the code that relied on it. */
function declareAhead(program: Program, declared: Declaration, definition: Declaration, need: number): Edit {
  const { file: source, statement, kind } = definition;
  const isSized =
    declaratorOf(declared)!.emptyBound === undefined && declaratorOf(definition)!.emptyBound === undefined;
  if (kind === "variable" && (source.language !== "c" || !isSized || anatomyOf(definition)!.typeBody))
    decline(
      `it needs the declaration at ${where(declared)}`,
      "Make its definition complete and put it first, then run again.",
    );
  const text = `static ${declarationText(program, declared, "").replace(/\bextern\s+/, "")}`;
  const base = baseArmOf(program, source);
  const seen = seenFrom(program, source, [declared.file], conditionOf(program, definition));
  const user = source.facts.statements.find((one) => contains(one, need))!;
  const isTop = kind === "function" && statement.arm === base && !statement.block && seen !== undefined;
  const top = isTop
    ? afterIncludes(program, source, outsideAll(program, source, lineAfter(source, seen), base), base)
    : Infinity;
  if (
    top > user.start &&
    (user.arm !== statement.arm || user.block !== statement.block || seen === undefined || seen > user.start)
  )
    decline(
      `${where({ file: source, at: need })} needs a declaration, under other conditions than its definition`,
      byHand,
    );
  const at = top <= user.start ? top : lineAbove(source, user.start);
  return {
    kind: "insert",
    file: source,
    at,
    text,
    wrappers: [],
    order: [declared.file.id, declared.at],
    apart: at !== user.start || user !== statement,
  };
}

/** Gives a definition that has no comment the one that leaves a header with its declaration. */
function keepComment(declared: Declaration, definition: Declaration): Edit[] {
  const { file, statement } = definition;
  const own = commentsOf(definition);
  const line = lineStart(file.text, statement.start);
  const isAlone = [declared, definition].every((one) => declaratorsBeside(one).length === 1);
  if (
    !isAlone ||
    own.after ||
    lineAbove(file, statement.start) < line ||
    indentAt(file.text, statement.start).length < statement.start - line
  )
    return [];
  const [cut] = tidy(declared.file, [declared.statement], []);
  const theirs = commentsOf(declared);
  const start = Math.max(cut!.start, theirs.spans[0]?.start ?? Infinity);
  const above = declared.file.text.slice(start, theirs.spans[0]?.end ?? 0).trimEnd();
  const end = lineEnd(file.text, statement.end);
  const fitsAfter = definition.kind === "variable" && end === statement.end;
  const text = [above, fitsAfter ? "" : theirs.after.trim()].filter(Boolean).join("\n");
  if (!canHold(above + theirs.after, file.encoding)) return [];
  return [
    ...(text ? [{ kind: "insert", file, at: line, text, wrappers: [], order: [Infinity], apart: false } as const] : []),
    ...(fitsAfter && theirs.after ? [replace(file, { start: end, end }, theirs.after)] : []),
  ];
}

function riskOf(program: Program, global: PrivateGlobal): Proposal["unsafe"] {
  const { file } = global.definitions[0]!;
  const users = unseenUsersOf(program, file);
  if (users) return { reason: users, when: "If nothing else links to it" };
  const [library] = foreignLibraries(program);
  if (library) return { reason: `the build links the library ${library}, which may use it`, when: "If it does not" };
  // A `static` after an outside header's declaration does not compile.
  const header = global.declarations.some((one) => one.file !== file) ? undefined : unseenHeaderOf(program, file);
  if (header) return { reason: `${header} is not in the tree, and may declare it`, when: "If it does not" };
  if (!isAlwaysUsed(program, global))
    return { reason: "some configurations would warn that it is unused", when: "If that is no error there" };
  return undefined;
}

/**
 * Makes a global `static` wherever its source declares it, and takes it out of the headers. That is unsafe if code out
 * of sight may name it, or if a compiler might then warn that it is unused.
 */
export const internalize = (program: Program, global: PrivateGlobal): Proposal => ({
  edits: editsFor(program, global),
  unsafe: riskOf(program, global),
  removes: [global.definitions[0]!.name],
});

function editsFor(program: Program, { definitions, declarations }: PrivateGlobal): Edit[] {
  const [first] = definitions as [Declaration];
  const { file: source, kind } = first;
  const makeStatic = (one: Declaration): Edit[] => respecify(program, one, { add: "static", drop: ["extern"] });
  const uses = usesOfSymbol(program, first).filter(({ file }) => file === source);
  const inHeaders = declarations.filter(({ file }) => !isSource(file));
  const ahead = declarations.filter(({ file, at }) => file === source && at < definitions.at(-1)!.at);
  const defined = atLeastAnyOf(definitions.map((one) => conditionOf(program, one)));
  const isUsedBefore = uses.some(({ at }) => at < first.at);
  const edits = [...definitions.flatMap(makeStatic), ...inHeaders.flatMap((one) => removeDeclaration(program, one))];

  if (inHeaders.length > 0) edits.push(...keepComment(inHeaders[0]!, first));

  // Where it is not defined, a library may define it, and a static declaration would be wrong.
  const outside = [
    ...uses.map((use) => ({ place: use, when: use.when })),
    ...ahead.map((one) => ({ place: one, when: conditionOf(program, one) })),
  ];
  const stray = outside.find(({ when }) => !implies(when, defined));
  if (stray)
    decline(
      `${where(stray.place)} is compiled even where it is not defined`,
      "Give both the same #if, then run again.",
    );
  const local = ahead.find(({ statement }) => statement.enclosing);
  if (local) decline(`${where(local)} declares it inside a function`, "Move that declaration out, then run again.");

  const kept: Declaration[] = [];
  for (const own of declarations.filter(({ file, statement }) => file === source && !statement.enclosing)) {
    if (kind === "variable" && !ahead.includes(own)) continue;
    const isNeeded = kind === "function" || isUsedBefore || saysMore(own, first) || definitions.length > 1;
    if (kind === "variable" && isNeeded && (source.language !== "c" || declaratorOf(own)!.emptyBound !== undefined))
      decline(`it needs the declaration at ${where(own)}, which cannot be static`, byHand);
    edits.push(...(isNeeded ? makeStatic(own) : removeDeclaration(program, own)));
    if (isNeeded) kept.push(own);
  }

  const isDeclaredAt = ({ at, when }: (typeof uses)[number]): boolean =>
    implies(
      when,
      atLeastAnyOf([...kept, ...definitions].filter((one) => one.at < at).map((one) => conditionOf(program, one))),
    );
  const early = uses.find((use) => !isDeclaredAt(use));
  const seen = inHeaders.filter(({ file }) => viewOf(program, source).via.has(file));
  const richer = seen.find((one) => definitions.some((definition) => saysMore(one, definition)));
  if (!early && !richer) return edits;
  if (seen.length === 0)
    decline(`${where(early!)} uses it before any declaration`, "Declare it above that, then run again.");
  const isConditional = armChain(seen[0]!.statement.arm).length > 0 && seen.length > 1;
  if (isConditional || (richer && kept.length > 0))
    decline(`it needs the declaration at ${where(richer ?? seen[0]!)}`, byHand);
  return [...edits, declareAhead(program, richer ?? seen[0]!, first, Math.min(first.at, ...uses.map(({ at }) => at)))];
}
