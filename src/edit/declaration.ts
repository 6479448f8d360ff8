import { countBound } from "../program/bounds.js";
import { decline } from "../program/declined.js";
import { mayExpandTo, privateReaderOf } from "../program/definers.js";
import { armChain, type CodeFile, type Declaration, type Splice } from "../program/file.js";
import { where } from "../program/history.js";
import type { Program } from "../program/program.js";
import { anatomyOf, declaratorOf, declaratorsBeside, declaredIn, isExternal, isSymbol } from "../program/symbols.js";
import { classify, resolved, typeOf } from "../program/types.js";
import { usesOfSymbol } from "../program/uses.js";
import { lineStart } from "../source/lines.js";
import type { Anatomy, DeclaratorAnatomy } from "../syntax/anatomy.js";
import type { Span } from "../syntax/facts.js";
import { tokenize } from "../syntax/tokens.js";
import { spellDeducedType } from "./deduced.js";
import { dropTail, dropWord, type Edit, remove, replace, spliced } from "./edit.js";
import { indentAt, typeByName } from "./restate.js";
import { boundInClass, movesWhole, withComments } from "./whole.js";

/** The parts of a declaration. Declines if they cannot be edited with certainty. */
export function partsOf(declaration: Declaration): { anatomy: Anatomy; declarator: DeclaratorAnatomy } {
  const [anatomy, declarator] = [anatomyOf(declaration), declaratorOf(declaration)];
  if (declaration.statement.form === "split")
    decline(
      `#if arms divide the statement at ${where(declaration)}`,
      "Give each arm a whole statement, then run again.",
    );
  if (!anatomy || !declarator) decline(`${where(declaration)} is not understood`, "Make this change by hand.");
  const unknown = anatomy.decorations.find((decoration) => decoration.unknown);
  if (unknown && declaration.traits.has("unknown-word"))
    decline(
      `${unknown.word} might stand for anything`,
      `Say what it is: -D${unknown.word}= or -D${unknown.word}=WORDS.`,
    );
  return { anatomy, declarator };
}

/** A name for a statement's type if it has none, since two files must now spell it. */
export function tagFor(program: Program, declaration: Declaration): string | undefined {
  const body = anatomyOf(declaration)?.typeBody;
  if (!body || body.tag) return undefined;
  const { name } = declaratorsBeside(declaration)[0]!;
  const isFree = (tag: string): boolean =>
    tag === name
      ? !program.named(tag).some(({ kind }) => kind === "tag" || kind === "typedef") &&
        !program.isMacro(tag) &&
        !hidesSystemTag(program, tag)
      : program.mentioning(tag).length === 0;
  const suffix = body.keyword[0]!;
  for (let n = 0; ; n++) {
    const tag = [name, `${name}_${suffix}`][n] ?? `${name}_${suffix}${n}`;
    if (isFree(tag)) return tag;
  }
}

const systemTags =
  /^(tm|stat|time(val|spec|zone)|termios|dirent|passwd|group|option|flock|linger|sigaction|utsname|rusage|rlimit|lconv|exception|winsize|entry|msghdr|iovec|pollfd|hostent|statfs)$/;

const hidesSystemTag = (program: Program, tag: string): boolean =>
  systemTags.test(tag) ||
  program
    .mentioning(tag)
    .some(({ text }) => new RegExp(`\\b(struct|union|enum|class)\\s+${tag.replaceAll("$", "\\$")}\\b`).test(text));

/** Whether any code, or that of one translation unit, relies on the size of an array and not just on its elements. */
export function needsArrayBound(program: Program, array: Declaration, only?: CodeFile): boolean {
  const measures = (callee: string): boolean =>
    program.isMacro(callee)
      ? ["sizeof", "typeof", "__typeof__"].some((word) => mayExpandTo(program, callee, word))
      : program.named(callee).length === 0 && /^[A-Z_][A-Z_\d]+$|countof/.test(callee);
  return usesOfSymbol(program, array).some(({ spelled, unit, through }) => {
    if (only && unit !== only) return false;
    if (!spelled) return unit.role !== "assembly";
    const { access, path, calls, dereferences } = spelled.occurrence;
    if (path.length > 0 || dereferences > 0) return false;
    const isMeasured = [spelled.occurrence, ...through].some((one) => one.access === "unevaluated");
    return (
      isMeasured || access === "address" || unit.language === "c++" || calls.some(({ callee }) => measures(callee))
    );
  });
}

/** What to write between the empty brackets of an array that is no longer defined where its users look. */
export function boundFor(program: Program, array: Declaration): string {
  if (declaratorOf(array)?.emptyBound === undefined) return "";
  const bound = countBound(program, array);
  if (bound === undefined && declaratorOf(array)?.initializer && needsArrayBound(program, array))
    decline(
      "its size is used, and cannot be counted with certainty",
      "Write its bound between the brackets, then run again.",
    );
  return bound ?? "";
}

const within = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

function externSpecifiers(anatomy: Anatomy, declaration: Declaration): Splice[] {
  const { text, keywords, specifiers, storageMacro, linkage } = anatomy;
  const storage = keywords.get("static") ?? storageMacro;
  const isVariable = declaration.kind === "variable";
  const splices = [keywords.get("inline"), keywords.get("constinit")].flatMap((word) =>
    word ? dropWord(text, word) : [],
  );
  if (declaration.traits.has("bit-of")) return [{ ...specifiers, text: "extern bit" }];
  if (storage && (isVariable || storageMacro)) return [...splices, { ...storage, text: "extern" }];
  if (storage) return [...splices, dropWord(text, storage)];
  if (keywords.has("extern") || linkage || !isVariable || declaration.traits.has("specialization")) return splices;
  // GCC takes `__extension__` only as a declaration's first word.
  const start = specifiers.start + /^(__extension__\s+)*/.exec(text.slice(specifiers.start, specifiers.end))![0].length;
  return [{ start, end: start, text: "extern " }, ...splices];
}

/** The splices that make a declaration of a definition. */
function asDeclaration(declaration: Declaration, bound: string): { specifiers: Splice[]; declarator: Splice[] } {
  const { anatomy, declarator } = partsOf(declaration);
  const { text } = anatomy;
  const { initializer, emptyBound, body, parameters, type } = declarator;
  const deduced = spellDeducedType(anatomy);
  if (deduced.length === 0 && JSON.stringify(type).includes('"name":"auto"'))
    decline("its type is deduced, so no declaration can spell it", "Write its type out, or use --std c++17.");
  const own: Splice[] = [];
  if (emptyBound !== undefined && bound) own.push({ start: emptyBound, end: emptyBound, text: bound });
  if (initializer) own.push(dropTail(text, initializer.span));
  if (body && parameters && declaration.traits.has("old-style") && type.kind === "function" && !type.parameters)
    own.push({ ...parameters, text: "()" });
  if (body) {
    // The `;` goes ahead of any comment that follows the parameters.
    const head = tokenize(text, { start: declarator.span.start, end: body.start });
    const last = head.findLast(({ kind }) => kind !== "comment")!;
    const { start, end } = last.kind === "directive" ? dropTail(text, body) : { start: last.end, end: body.end };
    const comments = last.kind === "directive" ? "" : text.slice(start, body.start).trimEnd();
    const isFollowed = comments.includes("//") && /^[ \t]*\S/.test(text.slice(end, end + 200));
    own.push({ start, end, text: `;${comments}${isFollowed ? "\n" : ""}` });
  }
  const omitted = anatomy.decorations.filter(({ definitionOnly }) => definitionOnly);
  const isShared = (span: Span): boolean => span.end <= anatomy.declarators[0]!.span.start;
  const isOwn = (span: Span): boolean => within(declarator.span, span) && !own.some((other) => within(other, span));
  return {
    specifiers: [
      ...externSpecifiers(anatomy, declaration),
      ...deduced,
      ...omitted.filter(isShared).map((span) => dropWord(text, span)),
    ],
    declarator: [...own, ...omitted.filter(isOwn).map((span) => dropTail(text, span))],
  };
}

/** One name's declaration as a statement of its own. */
export function declarationText(program: Program, declaration: Declaration, bound: string): string {
  const { anatomy, declarator } = partsOf(declaration);
  const { specifiers, declarator: own } = asDeclaration(declaration, bound);
  const shared = { start: anatomy.span.start, end: anatomy.declarators[0]!.span.start };
  const head = spliced(anatomy.text, shared, [...specifiers, ...typeByName(anatomy, tagFor(program, declaration))]);
  const tail = spliced(
    anatomy.text,
    { ...declarator.span, end: Math.max(declarator.span.end, declarator.body?.end ?? 0) },
    own,
  );
  const space = /\w$/.test(head) && /^\w/.test(tail) ? " " : "";
  return head + space + tail + (declarator.body ? "" : ";");
}

/** Takes one name out of its statement, or the whole statement if that was its only one. */
export function removeDeclaration(program: Program, declaration: Declaration): Edit[] {
  const { file, statement } = declaration;
  const { anatomy } = partsOf(declaration);
  const pragmas = anatomy.pragmas.map((span) => remove(file, span));
  if (statement.form !== "macro") return [{ kind: "restate", file, declaration, becomes: undefined }, ...pragmas];
  if (statement.declarations.length > 1) decline("a macro makes it together with other names", "Remove it by hand.");
  return [remove(file, statement), ...pragmas];
}

/** The symbols of a macro call can only move together, and then the call's place declares them all. */
function declareExpansion(program: Program, definition: Declaration): Edit[] {
  const { file, statement } = definition;
  const made = statement.declarations as readonly Declaration[];
  const isMovable = (one: Declaration): boolean => isSymbol(one) && one.storage === definition.storage;
  if (!made.every(isMovable) || made.length !== declaratorsBeside(definition).length)
    decline(
      "a macro makes it together with names that must stay",
      "Split the macro into a declaring and a defining one.",
    );
  const lines = made
    .map((one) => declarationText(program, one, boundFor(program, one)))
    .map((line) => (line.includes('"') ? line : line.replace(/(?<=\w) \( (?!\*)/g, "(").replace(/ ([),[\]])/g, "$1")));
  return [replace(file, statement, lines.join(`\n${indentAt(file.text, statement.start)}`))];
}

function isDeclaredAlready(definition: Declaration): boolean {
  const arms = armChain(definition.statement.arm);
  const hasAllOfIt = (other: Declaration): boolean =>
    declaratorOf(other)?.emptyBound === undefined &&
    !anatomyOf(definition)?.typeBody &&
    !anatomyOf(definition)?.decorations.length;
  return declaredIn(definition.file, definition.nameId).some(
    (other) =>
      other.kind === "variable" &&
      other.role === "declaration" &&
      other.storage === "extern" &&
      !other.statement.enclosing &&
      other.scope === definition.scope &&
      other.at < definition.at &&
      (!other.statement.arm || arms.includes(other.statement.arm)) &&
      hasAllOfIt(other),
  );
}

/** C++ reads an external constant's value at compile time too, if it sees the initializer. */
function demandNoConstantUse(program: Program, definition: Declaration): void {
  const { file, traits, role } = definition;
  const placed = file.language === "c++" && traits.has("const") && role === "definition" && typeOf(definition);
  if (!placed || classify(program, placed) !== "scalar" || !isExternal(program, definition)) return;
  const use = usesOfSymbol(program, definition).find(
    ({ spelled, through }) =>
      spelled &&
      spelled.occurrence.access !== "address" &&
      [spelled.occurrence, ...through].some(
        ({ context }) => context === "constant" || context === "static-initializer",
      ),
  );
  if (use) decline(`${where(use)} needs its value at compile time`, "Make it constexpr, or use --std c++17.");
}

/** A typedef of an array without a bound leaves no brackets to write the count in. */
function demandNoHiddenBound(program: Program, definition: Declaration): void {
  const placed = definition.role === "definition" ? typeOf(definition) : undefined;
  if (placed?.type.kind !== "named") return;
  const { type } = resolved(program, placed);
  if (type.kind === "array" && type.bound.length === 0 && needsArrayBound(program, definition))
    decline(`its size is used, and ${placed.type.name} has no bound`, "Declare it as an array, then run again.");
}

/** Leaves a declaration where a definition is. `bound` takes the place of an array's own. */
export function turnIntoDeclaration(program: Program, definition: Declaration, bound?: string): Edit[] {
  const { file, statement, traits, kind } = definition;
  const { anatomy, declarator } = partsOf(definition);
  demandNoConstantUse(program, definition);
  demandNoHiddenBound(program, definition);
  const reader = privateReaderOf(program, definition);
  if (reader)
    decline(
      `${reader.path} gets a private one from ${file.path}`,
      `Give ${reader.path} a definition of its own, then run again.`,
    );
  if (movesWhole(program, definition)) {
    const { above } = withComments(definition);
    const comments = above.start < above.end ? [remove(file, above)] : [];
    const bounds = boundInClass(program, definition, boundFor(program, definition));
    return [...removeDeclaration(program, definition), ...comments, ...bounds];
  }
  if (statement.form === "macro") return declareExpansion(program, definition);
  if (kind === "variable" && isDeclaredAlready(definition)) return removeDeclaration(program, definition);
  if (kind === "variable" && traits.has("specialization") && !traits.has("qualified"))
    decline("a variable template's specialization cannot be declared apart", "Use --std c++17 to make it inline.");

  const isOpen = declarator.emptyBound !== undefined;
  const becomes = asDeclaration(definition, isOpen ? (bound ?? boundFor(program, definition)) : "");
  if (bound !== undefined && !isOpen) {
    const start = anatomy.text.indexOf("[", declarator.name.end) + 1;
    becomes.declarator.push({ start, end: anatomy.text.indexOf("]", start), text: bound });
  }
  const pragmas = anatomy.pragmas.map((span) =>
    remove(file, { start: lineStart(file.text, span.start), end: span.end }),
  );
  return [{ kind: "restate", file, declaration: definition, becomes, tag: tagFor(program, definition) }, ...pragmas];
}

/** Adds, swaps or drops words among one name's specifiers: `{ add: "inline" }`, `{ drop: "const", add: "constexpr" }`. */
export function respecify(
  program: Program,
  declaration: Declaration,
  words: { add?: string; drop?: readonly string[] },
): Edit[] {
  const { anatomy } = partsOf(declaration);
  const { text, keywords, specifiers, storageMacro } = anatomy;
  if (declaration.statement.form === "macro") decline("a macro makes it", "Change the macro by hand.");
  const spanOf = (word: string): Span | undefined =>
    word === declaration.storageMacro ? storageMacro : keywords.get(word);
  const [first, ...rest] = (words.drop ?? []).flatMap((word) => spanOf(word) ?? []).sort((a, b) => a.start - b.start);
  const splices = rest.map((span) => dropWord(text, span));
  const storage = words.add === "static" ? undefined : keywords.get("static");
  if (first) splices.push(words.add ? { ...first, text: words.add } : dropWord(text, first));
  else if (words.add && storage) splices.push({ start: storage.end, end: storage.end, text: ` ${words.add}` });
  else if (words.add) splices.push({ start: specifiers.start, end: specifiers.start, text: `${words.add} ` });
  const tag = declaratorsBeside(declaration).length > 1 ? tagFor(program, declaration) : undefined;
  return [
    { kind: "restate", file: declaration.file, declaration, becomes: { specifiers: splices, declarator: [] }, tag },
  ];
}
