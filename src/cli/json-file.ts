import fs from "node:fs";
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { readConfigText } from "../source/encoding.js";
import { LineIndex } from "../source/lines.js";
import { causeOf } from "../source/system-error.js";
import { UserError } from "../source/user-error.js";

export type JsonPath = readonly PropertyKey[];

export interface JsonFile {
  /** Nothing if the file holds only blanks and comments. */
  readonly value: unknown;
  /** An error that starts with the place of a value, and its path. */
  fault(path: JsonPath, complaint: string): UserError;
}

function readText(file: string): string {
  try {
    if (fs.statSync(file).isDirectory()) throw new Error("it is a folder");
    return readConfigText(fs.readFileSync(file));
  } catch (error) {
    throw new UserError(`${file}: cannot be read: ${causeOf(error)}.`);
  }
}

const spell = (path: JsonPath): string =>
  path.map((key, index) => (typeof key === "number" ? `[${key}]` : `${index > 0 ? "." : ""}${String(key)}`)).join("");

function syntaxFault({ error, offset }: ParseError, text: string): string {
  const name = printParseErrorCode(error);
  if (name === "InvalidEscapeCharacter" || name === "InvalidUnicode") return "write a backslash as \\\\, or use /";
  if (/['‘’“”]/.test(text[offset] ?? "")) return 'strings take straight double quotes (")';
  return name.replace(/\B[A-Z]/g, " $&").toLowerCase();
}

/** JSON would silently keep only the last of two equal keys. */
function repeatedKey({ type, children = [] }: Node): Node | undefined {
  const seen = new Set<unknown>();
  const keys = type === "object" ? children.map((property) => property.children![0]!) : [];
  return keys.find(({ value }) => seen.size === seen.add(value).size) ?? children.map(repeatedKey).find(Boolean);
}

/** Reads JSON as people save it: with comments, trailing commas, a byte-order mark or in UTF-16. */
export function readJsonFile(file: string): JsonFile {
  const text = readText(file);
  const place = (offset: number): string => {
    const { line, column } = new LineIndex(text).position(offset);
    return `${file}:${line}:${column}`;
  };
  const errors: ParseError[] = [];
  // Indentation that was pasted from a web page often holds no-break spaces.
  const plain = text.replace(/^[\t \u00a0]+/gm, (indent) => indent.replaceAll("\u00a0", " "));
  const tree = parseTree(plain, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors[0]) throw new UserError(`${place(errors[0].offset)}: not valid JSON: ${syntaxFault(errors[0], text)}.`);
  const repeated = tree && repeatedKey(tree);
  if (repeated) throw new UserError(`${place(repeated.offset)}: ${repeated.value} is given twice.`);
  return {
    value: tree && getNodeValue(tree),
    fault(path, complaint) {
      const node = tree && findNodeAtLocation(tree, path as (string | number)[]);
      const start = node?.parent?.type === "property" ? node.parent : node;
      return new UserError(`${place(start?.offset ?? 0)}: ${spell(path) || "the file"} ${complaint}`);
    },
  };
}
