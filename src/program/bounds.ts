import type { Type } from "../syntax/anatomy.js";
import { membersOf } from "../syntax/dissect.js";
import { expand } from "../syntax/expand.js";
import { UnreadableText } from "../syntax/outline.js";
import { closingOf, isIdentifier, splitAt } from "./arithmetic.js";
import { isLibraryName } from "./c-library.js";
import type { Declaration, Place } from "./file.js";
import type { Program } from "./program.js";
import { anatomyOf, declaratorOf } from "./symbols.js";
import { classify, type PlacedType, resolved } from "./types.js";
import { declarationsAt, macrosAt, valueAt } from "./visible.js";
import { isKeyword, spellings } from "./words.js";

const isString = (token: string): boolean => /^(u8|[uUL])?R?"/.test(token);

/** The size of joined string literals, or nothing where the character set or the width decides it. */
function stringSize(tokens: readonly string[]): number | undefined {
  if (!tokens.every((token) => /^"[\0-\x7f]*"$/.test(token) && !/\\[uUN]|\?\?/.test(token))) return undefined;
  const characters = (token: string): number =>
    token
      .slice(1, -1)
      .replace(/\\(?:\r\n?|\n)/g, "")
      .replace(/\\(?:x[\da-fA-F]+|[0-7]{1,3}|.)/g, "x").length;
  return tokens.reduce((size, token) => size + characters(token), 1);
}

/** Whether a name stands for one value in every configuration, and not for a list. */
function isOneValue(program: Program, name: string, place: Place, depth = 0): boolean {
  const macros = macrosAt(program, name, place);
  if (macros.length === 0) {
    const isKnown = program.named(name).length > 0 || isLibraryName(name) || isKeyword(name, "c++") || name === "_BV";
    // A macro from outside the tree might be a list. Those are written in capitals.
    return isKnown || /[a-z]/.test(name);
  }
  return macros.every(({ body = [], parameters = [] }) => {
    const outer = outsideBrackets(body);
    const isPlain = (token: string): boolean =>
      !isIdentifier(token) ||
      token === name ||
      parameters.includes(token) ||
      (depth < 8 && isOneValue(program, token, place, depth + 1));
    return (
      body.length > 0 &&
      !outer.includes(",") &&
      !outer.includes("__VA_ARGS__") &&
      !/^[[{.]/.test(body[0]!) &&
      outer.every(isPlain)
    );
  });
}

function outsideBrackets(tokens: readonly string[]): string[] {
  const outer: string[] = [];
  for (let i = 0; i < tokens.length && i >= 0; i++) {
    outer.push(tokens[i]!);
    if (/^[([{]$/.test(tokens[i]!) && (i = closingOf(tokens, i)) < 0) break;
  }
  return outer;
}

/** The items of a braced list, after the macros that have one meaning. Nothing if their number could differ. */
function itemsOf(program: Program, tokens: readonly string[], place: Place): string[][] | undefined {
  const expanded = expand(tokens, (name) => {
    const [macro, ...others] = macrosAt(program, name, place);
    return others.length === 0 && !macro?.arm ? macro : undefined;
  });
  if (expanded[0] !== "{" || closingOf(expanded, 0) !== expanded.length - 1) return undefined;
  const items = splitAt(expanded.slice(1, -1), ",");
  if (items.at(-1)!.length === 0) items.pop();
  const isCertain = (item: readonly string[]): boolean =>
    item.length > 0 &&
    outsideBrackets(item).every(
      (token, index, outer) =>
        !token.startsWith("#") &&
        (!isIdentifier(token) || outer[index - 1] === "&" || isOneValue(program, token, place)),
    );
  return items.every(isCertain) ? items : undefined;
}

function fieldsOf(program: Program, { type, place }: PlacedType): PlacedType[] | undefined {
  const name = type.kind === "named" ? type.name.split(" ").at(-1)! : "";
  const named = name ? declarationsAt(program, name, place) : [place as Declaration];
  const [record, ...others] = named.filter((other) => anatomyOf(other)?.typeBody);
  if (!record?.file.syntax || others.some(({ statement }) => statement !== record.statement)) return undefined;
  const members = membersOf(record.file.syntax, record.statement)?.filter(({ isStatic }) => !isStatic);
  if (!members?.every((member) => member.type && member.type.kind !== "function")) return undefined;
  const fields = members.map((member) => ({ type: member.type!, place: record }));
  return anatomyOf(record)!.typeBody!.keyword === "union" ? fields.slice(0, 1) : fields;
}

/** How many items one object of a type takes from a list, from `start` on, where its braces may be left out. */
function itemsTaken(
  program: Program,
  placed: PlacedType,
  items: string[][],
  start: number,
  depth = 0,
): number | undefined {
  const item = items[start];
  if (!item) return 0;
  if (item[0] === "{") return 1;
  if (depth > 8 || (depth > 0 && /^[[.]$/.test(item[0]!))) return undefined;
  const kind = classify(program, placed);
  if (kind === "scalar") return 1;
  const { type, place } = resolved(program, placed);
  let parts: PlacedType[] | undefined;
  if (type.kind === "array") {
    if (isString(item[0]!) && isCharacter(program, { type: type.of, place })) return 1;
    const count = valueAt(program, type.bound, place);
    parts = count === undefined ? undefined : Array(Math.min(count, items.length)).fill({ type: type.of, place });
  } else if (kind === "record" && !item.some(isIdentifier)) parts = fieldsOf(program, { type, place });
  else if (type.kind === "named" && /^std::(string|string_view)$|^String$/.test(type.name)) return 1;
  let taken = 0;
  for (const part of parts ?? []) {
    const more = itemsTaken(program, part, items, start + taken, depth + 1);
    if (more === undefined) return undefined;
    taken += more;
  }
  return taken || undefined;
}

function isCharacter(program: Program, placed: PlacedType): boolean {
  const { type } = resolved(program, placed);
  return type.kind === "named" && /\bchar$|^(wchar|char\d+)_t$/.test(type.name);
}

function countElements(program: Program, element: Type, items: string[][], place: Place): number | undefined {
  let [count, next] = [0, 0];
  for (let i = 0; i < items.length;) {
    const item = items[i]!;
    if (item[0] === "[") {
      const close = closingOf(item, 0);
      const index = valueAt(program, splitAt(item.slice(1, close), "...").at(-1)!, place);
      if (index === undefined || item[close + 1] !== "=") return undefined;
      next = index;
      items[i] = item.slice(close + 2);
    }
    const taken = itemsTaken(program, { type: element, place }, items, i);
    if (!taken) return undefined;
    i += taken;
    count = Math.max(count, ++next);
  }
  return count || undefined;
}

/** What to write between the brackets of `name[] = …` to give the same size, if that is certain. */
export function countBound(program: Program, definition: Declaration): string | undefined {
  const { type, initializer } = declaratorOf(definition) ?? {};
  if (type?.kind !== "array" || !initializer) return undefined;
  const tokens = spellings(anatomyOf(definition)!.text, initializer.value);
  const element = { type: type.of, place: definition };
  const isBraced = tokens[0] === "{";
  const inner = isBraced ? tokens.slice(1, tokens.at(-2) === "," ? -2 : -1) : tokens;

  const isStringMacro = (token: string): boolean => {
    const macros = macrosAt(program, token, definition);
    return macros.length > 0 && macros.every(({ body }) => body!.length > 0 && body!.every(isString));
  };
  const isText = inner.length > 0 && inner.every((token) => isString(token) || isStringMacro(token));
  if (isText && (!isBraced || isCharacter(program, element))) {
    const size = stringSize(inner);
    if (size !== undefined) return String(size);
    const prefix = inner.map((token) => /^[uUL](?=R?")/.exec(token)?.[0]).find(Boolean);
    return `sizeof ${inner.join(" ")}${prefix ? ` / sizeof ${prefix}""` : ""}`;
  }
  if (isBraced && inner.some(isString) && splitAt(inner, ",").length === 1 && classify(program, element) === "unknown")
    return undefined;
  try {
    const items = itemsOf(program, tokens, definition);
    const isOneString = items?.length === 1 && isString(items[0]![0]!) && isCharacter(program, element);
    return items && !isOneString ? countElements(program, type.of, items, definition)?.toString() : undefined;
  } catch (error) {
    if (error instanceof UnreadableText) return undefined;
    throw error;
  }
}
