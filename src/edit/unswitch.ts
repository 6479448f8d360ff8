// Turns one declaration of an `EXTERN` idiom into a plain declaration and plain definitions.
import { asRead, declaring, defining, extentOf, type Reader, readerAt } from "../program/as-read.js";
import { isStandardHeader } from "../program/c-library.js";
import { attempt, decline, Declined } from "../program/declined.js";
import { armChain, type CodeFile, contains, type Declaration, isSource, textOf } from "../program/file.js";
import { where } from "../program/history.js";
import { idleExternOf, switchArmOf, switchedDeclarations } from "../program/idioms.js";
import { namesTested } from "../program/if-tests.js";
import { mayMeet } from "../program/links.js";
import type { Program } from "../program/program.js";
import { sourceDefinitionsOf } from "../program/providers.js";
import { laterInitializers } from "../program/start-up.js";
import { flaggedSource, switchersOf, switchesOf } from "../program/switchers.js";
import { anatomyOf, declaratorsBeside, qualifiedName } from "../program/symbols.js";
import { usesOfSymbol } from "../program/uses.js";
import { macroEvents, meaningOf, momentOf, viewOf } from "../program/view.js";
import { namesIn } from "../program/words.js";
import type { Macro } from "../syntax/facts.js";
import { commentsOf } from "./comments.js";
import { macrosBehind } from "./context.js";
import { boundFor, partsOf, removeDeclaration, turnIntoDeclaration } from "./declaration.js";
import { defineInSwitcher, isRegular, wordingFor } from "./define-switched.js";
import { define, wholeText } from "./define.js";
import { dropWord, type Edit, type Proposal, remove, replace } from "./edit.js";
import { ownersFor } from "./move.js";
import { demandTwinsAgree } from "./open-arms.js";

/** Leaves in the header what its readers need, once `owners` define the variable. */
function leaveDeclaration(program: Program, variable: Declaration, owners: readonly CodeFile[]): Edit[] {
  const { file } = variable;
  const switchers = switchersOf(program, variable);
  // These had the whole definition in sight, and will not have.
  const early = usesOfSymbol(program, variable).filter(
    (use) => switchers.includes(use.unit) && (!isSource(use.file) || !owners.includes(use.unit)),
  );
  const needsValue = early.find(({ spelled }) => {
    const { context, access, statement } = spelled?.occurrence ?? {};
    const isCopied = context === "static-initializer" && access === "value" && variable.traits.has("const");
    const isScalar = !textOf(file, variable.statement).includes("[");
    return (
      statement !== variable.statement && access !== "unevaluated" && (context === "constant" || (isCopied && isScalar))
    );
  });
  if (needsValue) decline(`${where(needsValue)} needs its value at compile time`, "Move both by hand.");
  if (!isRegular(program, variable)) {
    if (
      early.some(({ spelled }) => spelled?.occurrence.access === "unevaluated") &&
      /\[\s*\]/.test(textOf(file, variable.statement))
    )
      decline("a header takes its size", "Write its bound between the brackets, then run again.");
    return [replace(file, extentOf(program, variable), asRead(program, variable, declaring(program, file)))];
  }
  const isOpen = partsOf(variable).declarator.emptyBound !== undefined;
  const bound = !isOpen ? undefined : early.length > 0 ? boundFor(program, variable) : "";
  if (variable.storage === "switched" || !switchArmOf(program, variable))
    return turnIntoDeclaration(program, variable, bound);
  const comments = commentsOf(variable).spans.map((span) => remove(file, span));
  const keepsLinkage = variable.traits.has("c-linkage") && owners.some(({ language }) => language === "c++");
  if (early.length > 0 || keepsLinkage) return turnIntoDeclaration(program, variable, bound);
  if (variable.statement.form === "macro") return [remove(file, variable.statement), ...comments];
  return [...removeDeclaration(program, variable), ...comments];
}

/** The definitions that the usual choice of owners gives, or one that the user has made. */
function defineByChoice(
  program: Program,
  variable: Declaration,
  reader: Reader,
  prefer: readonly CodeFile[] = [],
): { owners: CodeFile[]; edits: Edit[] } {
  const switchArm = switchArmOf(program, variable);
  const wording = wordingFor(program, variable, reader);
  const names = macrosBehind(program, namesIn(wholeText(wording), variable.file.language)).concat(
    namesIn(wholeText(wording), variable.file.language).filter((name) => name !== variable.name),
  );
  const { file } = variable;
  const hidden = [
    ...program.macrosIn(file),
    ...file.declarations.map(({ name, statement }) => ({ name, ...statement })),
  ].find(({ name, arm }) => switchArm && names.includes(name) && armChain(arm).includes(switchArm));
  if (hidden) decline(`it needs ${hidden.name}, which is behind the switch`, "Move both by hand.");
  const options = { wording, switchArm, prefer, accepts: (source: CodeFile) => viewOf(program, source).via.has(file) };
  const owners = ownersFor(program, [variable], options);
  return { owners, edits: owners.flatMap((owner) => define(program, variable, owner, options)) };
}

/** One source for all the programs that each had their own copy, if it would mean the same to each. */
function sharedOwner(
  program: Program,
  variable: Declaration,
  switchers: readonly CodeFile[],
): { owners: CodeFile[]; edits: Edit[] } | undefined {
  const readers = switchers.map((unit) => readerAt(program, unit, variable));
  const texts = readers.map((reader) => wholeText(wordingFor(program, variable, reader)));
  const names = namesIn(texts[0]!, variable.file.language).filter((name) => name !== variable.name);
  const isOthers = ({ kind, storage, file }: Declaration): boolean =>
    kind === "variable" || kind === "function" || storage === "static" || isSource(file);
  if (names.some((name) => program.named(name).some(isOthers))) return undefined;
  if (sourceDefinitionsOf(program, variable).length > 0 || laterInitializers(program, variable, switchers[0]!))
    return undefined;
  const shared = attempt(() => defineByChoice(program, variable, readers[0]!));
  if (shared instanceof Declined || shared.owners.length !== 1) return undefined;
  const [owner] = shared.owners as [CodeFile];
  const stateIn = (unit: CodeFile): string => {
    const view = viewOf(program, unit);
    const tested = armChain(variable.statement.arm)
      .filter((arm) => arm !== switchArmOf(program, variable))
      .flatMap(namesTested);
    return macrosBehind(program, [...names, ...tested])
      .map((name) => macroEvents(program, view, name, momentOf(view, variable)).map(({ macro }) => meaningOf(macro)))
      .join("\n");
  };
  const isAlike = new Set(texts).size === 1 && new Set([owner, ...switchers].map(stateIn)).size === 1;
  return isAlike && !switchers.includes(owner) && !owner.created ? shared : undefined;
}

function moveDefinition(program: Program, variable: Declaration): Proposal {
  const switchers = switchersOf(program, variable);
  const { owners: named, into } = program.choices;
  const isChosen = named.has(qualifiedName(variable)) || named.has(variable.name) || into !== undefined;
  const finish = ({ owners, edits }: { owners: CodeFile[]; edits: Edit[] }): Edit[] => [
    ...leaveDeclaration(program, variable, owners),
    ...edits,
  ];
  const elsewhere = sourceDefinitionsOf(program, variable);
  if (switchers.length === 0) {
    const hasValue = variable.role === "definition";
    if (elsewhere.length > 0 && !hasValue) return { edits: finish({ owners: [], edits: [] }) };
    if (elsewhere.length > 0) decline(`${where(elsewhere[0]!)} defines it too`, "Keep the one that was meant.");
    const flagged = flaggedSource(program, variable);
    const edits = finish(defineByChoice(program, variable, defining(program, variable.file), flagged && [flagged]));
    const reason = `no source of the tree turns it on, so a flag or a file outside it may set ${switchesOf(program, variable).join(" or ") || "the switch"}`;
    return isChosen || flagged
      ? { edits }
      : { edits, unsafe: { reason, when: "If no file outside the tree defines it" } };
  }
  for (const [index, one] of switchers.entries()) {
    const other = switchers.slice(index + 1).find((unit) => mayMeet(program, one, unit));
    if (other)
      decline(`both ${one.path} and ${other.path} turn it on`, "Turn it on in one of them, or run header-variables.");
  }
  if (isChosen && elsewhere.length === 0)
    return { edits: finish(defineByChoice(program, variable, readerAt(program, switchers[0]!, variable))) };
  const shared = switchers.length > 1 ? sharedOwner(program, variable, switchers) : undefined;
  const edits = shared?.edits ?? switchers.flatMap((owner) => defineInSwitcher(program, variable, owner));
  return { edits: finish({ owners: shared?.owners ?? switchers, edits }) };
}

/** In a source, or on a function, the macro has only to be written out. */
function writeOut(program: Program, declaration: Declaration): Edit[] {
  const { file, statement } = declaration;
  if (declaration.kind === "variable") {
    const texts = new Set(
      switchersOf(program, declaration)
        .concat(file)
        .map((unit) => asRead(program, declaration, readerAt(program, unit, declaration))),
    );
    if (texts.size > 1)
      decline(`the sources that include ${file.path} read it in different ways`, "Make this change by hand.");
    return [replace(file, extentOf(program, declaration), [...texts][0]!)];
  }
  if (statement.form !== "plain" || declaratorsBeside(declaration).some(({ kind }) => kind !== "function"))
    decline("its statement declares more than this function", "Make this change by hand.");
  const span = partsOf(declaration).anatomy.storageMacro;
  if (!span) return [];
  // With implicit `int`, the word may be all that makes it a declaration.
  return [
    declaration.traits.has("old-style") ? replace(file, span, "extern") : replace(file, dropWord(file.text, span), ""),
  ];
}

/**
 * Leaves a plain declaration in place of a switched one. The sources that turned it on get the definition, or one
 * source that serves them all. C++ objects that were initialized after it move too, so that they still are.
 */
export function unswitch(program: Program, declaration: Declaration): Proposal {
  const idle = idleExternOf(program, declaration);
  if (idle) return { edits: [replace(declaration.file, dropWord(declaration.file.text, idle), "")] };
  demandTwinsAgree(program, declaration);
  if (declaration.kind === "function" || isSource(declaration.file)) return { edits: writeOut(program, declaration) };
  const moved = moveDefinition(program, declaration);
  const later = switchersOf(program, declaration).flatMap(
    (unit) => laterInitializers(program, declaration, unit) ?? [],
  );
  const staying = later.find((one) => !switchedDeclarations(program).includes(one));
  const following = later.filter((one) => switchedDeclarations(program).includes(one));
  const edits = [...moved.edits, ...following.flatMap((one) => moveDefinition(program, one).edits)];
  const unsafe = staying && {
    reason: `it would be initialized after ${staying.name} at ${where(staying)}`,
    when: "If that does not need it",
  };
  return { edits, unsafe: moved.unsafe ?? unsafe };
}

/** Gives a source the definitions that `#define extern` made of its headers' declarations, and removes that macro. */
export function restoreExtern(program: Program, source: CodeFile, macro: Macro): Edit[] {
  const undo = program.macrosIn(source).find(({ name, start }) => name === "extern" && start > macro.start);
  const span = { start: macro.end, end: undo?.start ?? source.text.length };
  const view = viewOf(program, source);
  const isAffected = (one: Declaration): boolean =>
    one.kind === "variable" &&
    contains(span, momentOf(view, one)[0]!) &&
    (anatomyOf(one)?.keywords.has("extern") ?? false);
  const variables = [...view.via.keys()].flatMap(({ declarations }) => declarations.filter(isAffected));
  const local = variables.find(({ file, statement }) => file === source || statement.enclosing);
  if (macro.arm ?? undo?.arm ?? undo?.body) decline("that depends on the configuration", "Make this change by hand.");
  if (local) decline(`it also changes ${where(local)}`, "Make this change by hand.");
  const outside = view.outside.find(
    ({ from, include }) =>
      !isStandardHeader(include.spelling) && contains(span, momentOf(view, { file: from, at: include.start })[0]!),
  );
  if (outside)
    decline(`it also changes ${outside.include.spelling}, which is not in the tree`, "Make this change by hand.");
  return [
    ...[macro, undo ?? []].flat().map((directive) => remove(source, directive)),
    ...variables.flatMap((variable) => defineInSwitcher(program, variable, source)),
  ];
}
