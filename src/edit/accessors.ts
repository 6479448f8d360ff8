// The text of a variable's getter and setter, and of calls to them.
import { type Access, accessesTo } from "../program/accesses.js";
import { groupBy } from "../program/cache.js";
import { decline } from "../program/declined.js";
import { expressionsOf } from "../program/expressions.js";
import type { Declaration, Splice } from "../program/file.js";
import { where } from "../program/history.js";
import type { Program } from "../program/program.js";
import { declaredByHeaderFrom } from "../program/sight.js";
import { declarationsOf, declaratorsBeside } from "../program/symbols.js";
import { classify, resolved, typeOf } from "../program/types.js";
import { lineStart } from "../source/lines.js";
import { lineAfter } from "./anchors.js";
import { partsOf, removeDeclaration, respecify } from "./declaration.js";
import { dropWord, type Edit, insertLines, replace, spliced } from "./edit.js";
import { include } from "./include.js";
import { indentAt } from "./restate.js";

/** A declaration of `inner` with a variable's type, less the qualifiers of the variable itself. */
function withTypeOf(program: Program, variable: Declaration, inner: string): string {
  const { anatomy, declarator } = partsOf(variable);
  const { text, keywords, specifiers, storageMacro } = anatomy;
  const placed = typeOf(variable)!;
  const [type, real] = [placed.type, resolved(program, placed).type];
  const refuse = (cause: string): never => decline(cause, "Write its accessors by hand.");
  if (classify(program, placed) !== "scalar" || (type.kind !== "named" && type.kind !== "pointer"))
    return refuse("it is not a number, an enum or a pointer");
  if (variable.statement.form !== "plain" || storageMacro || anatomy.decorations.length > 0 || anatomy.typeBody)
    refuse(`${where(variable)} declares more than its type`);
  const isSpelled = (word: string): boolean =>
    /^(const|volatile|restrict)$/.test(word) &&
    (type.kind === "pointer" ? type.qualifiers.includes(word) : keywords.has(word));
  const hidden = "qualifiers" in real ? real.qualifiers.find((word) => !isSpelled(word)) : undefined;
  if (hidden) refuse(`its type is ${hidden}, which a function's result cannot be`);

  const dropped = [
    "extern",
    "constinit",
    "thread_local",
    "_Thread_local",
    "__thread",
    ...(type.kind === "named" ? ["const", "volatile"] : []),
  ];
  const head = spliced(
    text,
    specifiers,
    dropped.flatMap((word) => (keywords.has(word) ? dropWord(text, keywords.get(word)!) : [])),
  );
  const before = text
    .slice(declarator.span.start, declarator.name.start)
    .replace(/(\s*\b(const|volatile|_*restrict_*))+\s*$/, "");
  const after = text.slice(declarator.name.end, declarator.initializer?.span.start ?? declarator.span.end).trimEnd();
  const isHugged = text[specifiers.end] === "*" && /\s$/.test(before);
  return `${head.trim()}${isHugged ? "" : " "}${before}${inner}${after}`;
}

function signaturesOf(
  program: Program,
  variable: Declaration,
): { getter: string; setter: string | undefined; value: string } {
  const { name, file, traits } = variable;
  const isFree = (word: string): boolean => !program.isMacro(word) && program.named(word).length === 0;
  const value = ["value", "new_value"].find(isFree) ?? `new_${name}`;
  const getter = withTypeOf(program, variable, `get_${name}(${file.language === "c" ? "void" : ""})`);
  return {
    getter,
    setter: traits.has("const") ? undefined : `void set_${name}(${withTypeOf(program, variable, value)})`,
    value,
  };
}

/** Declares a variable's accessors in place of one of its declarations. */
function declareAccessors(program: Program, declaration: Declaration): Edit[] {
  const { file, statement } = declaration;
  const { getter, setter } = signaturesOf(program, declaration);
  const linkage = partsOf(declaration).anatomy.linkage ? 'extern "C" ' : "";
  const lines = [getter, ...(setter ? [setter] : [])].map((line) => `${linkage}${line};`);
  const indent = indentAt(file.text, statement.start);
  if (declaratorsBeside(declaration).length === 1) return [replace(file, statement, lines.join(`\n${indent}`))];
  const end = { start: statement.end, end: statement.end };
  const isLast = !/^[ \t]*[^\s/]/.test(file.text.slice(statement.end, lineAfter(file, statement.end)));
  const added = isLast
    ? insertLines(file, lineAfter(file, statement.end), lines.map((line) => indent + line).join("\n"))
    : replace(file, end, ` ${lines.join(" ")}`);
  return [...removeDeclaration(program, declaration), added];
}

/** Defines a variable's accessors at the end of its source, or below it if an `#if` or a block holds it. */
function defineAccessors(program: Program, definition: Declaration): Edit[] {
  const { file, statement, name } = definition;
  const { getter, setter, value } = signaturesOf(program, definition);
  const lines = [`${getter} { return ${name}; }`, ...(setter ? [`${setter} { ${name} = ${value}; }`] : [])];
  const linkage = partsOf(definition).anatomy.linkage ? 'extern "C" ' : "";
  const at =
    statement.arm || statement.block || file.flavour !== "c" ? lineAfter(file, statement.end) : file.text.length;
  const isAiry = /\n\s*\n|\r\r/.test(file.text.slice(0, lineStart(file.text, at)));
  return [insertLines(file, at, lines.map((line) => linkage + line).join("\n"), isAiry)];
}

function splicesFor(
  program: Program,
  { file, occurrence, write }: Access,
  name: string,
): { opening: Splice; closing: string } {
  const get = `get_${name}()`;
  if (!write) return { opening: { ...occurrence, text: get }, closing: "" };
  const { operator, value, isDiscarded } = write;
  const [lead, tail] = isDiscarded ? [`set_${name}(`, ")"] : [`(set_${name}(`, `), ${get})`];
  if (value.length === 0) return { opening: { ...write, text: `${lead}${get} ${operator[0]} 1` }, closing: tail };

  const code = expressionsOf(file);
  const first = code.indexAt(value[0]!.start);
  const sign = code.tokens[first - 1]!;
  // Comments and line breaks around the operator stay.
  const kept =
    file.text.slice(occurrence.end, sign.start).trim() +
    file.text.slice(sign.end, value[0]!.start).replace(/^[ \t]+/, "");
  const span = { start: write.start, end: value[0]!.start };
  if (operator === "=") return { opening: { ...span, text: lead + kept }, closing: tail };
  const isClosed =
    code.isClosed(first, first + value.length - 1) &&
    !value.some(({ text }) => program.macros(text).some(({ body = [] }) => body.length > 1));
  const text = `${lead}${get} ${operator.slice(0, -1)} ${isClosed ? "" : "("}${kept}`;
  return { opening: { ...span, text }, closing: (isClosed ? "" : ")") + tail };
}

/** Turns reads and writes of a variable into calls of its accessors. */
function callAccessors(program: Program, name: string, accesses: readonly Access[]): Edit[] {
  return [...groupBy(accesses, ({ file }) => file)].flatMap(([file, own]) => {
    const closings = new Map<number, string>();
    const openings = own.map((access) => {
      const { opening, closing } = splicesFor(program, access, name);
      // An assignment inside another ends where that one does.
      if (access.write) closings.set(access.write.end, closing + (closings.get(access.write.end) ?? ""));
      return replace(file, opening, opening.text);
    });
    return [...openings, ...[...closings].map(([at, text]) => replace(file, { start: at, end: at }, text))];
  });
}

/** Makes a source's variable `static`, and has its users call `get_NAME` and `set_NAME`. Declines if one cannot. */
export function putBehindAccessors(program: Program, definition: Declaration): Edit[] {
  const { file, name, statement } = definition;
  const all = declarationsOf(program, definition);
  const defined = defineAccessors(program, definition);
  const externs = all.filter((one) => one !== definition);
  const header = externs.find((one) => one.file.role === "header")?.file;
  const seen = declaredByHeaderFrom(program, definition);
  const included: Edit[] =
    header && seen === undefined
      ? include(program, file, header, { before: statement.start, arm: statement.arm, leaving: all })
      : [];

  // Its own source can go on naming it, below its definition.
  const mayStay = (access: Access): boolean => access.file === file && access.occurrence.start > definition.at;
  const isDeclared = ({ occurrence }: Access): boolean => header !== undefined && (seen ?? 0) <= occurrence.start;
  const accesses = accessesTo(program, all).map((access): Access => {
    const isReread = access.write?.isDiscarded === false && definition.traits.has("volatile");
    const place = where({ file: access.file, at: access.occurrence.start });
    return isReread ? { ...access, obstacle: `${place} would have to read it once more` } : access;
  });
  const obstacle = accesses.find((access) => access.obstacle && !mayStay(access))?.obstacle;
  if (obstacle) decline(obstacle, "Change that use by hand, then run again.");
  const rewritten = accesses.filter((access) => !access.obstacle && (!mayStay(access) || isDeclared(access)));

  return [
    ...externs.flatMap((extern) => declareAccessors(program, extern)),
    ...included,
    ...respecify(program, definition, { add: "static", drop: ["extern"] }),
    ...defined,
    ...callAccessors(program, name, rewritten),
  ];
}
