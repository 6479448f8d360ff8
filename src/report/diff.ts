import fs from "node:fs";
import colors from "picocolors";
import { asBuffer, toFileText } from "../source/encoding.js";
import { otherNames } from "../source/hard-links.js";
import type { FileChange } from "../source/tree.js";
import { pathWithin } from "../source/walk.js";
import { displayHunks, hunks, type Hunk } from "./hunks.js";
import { printable } from "./printable.js";

export interface DiffOptions {
  readonly root: string;
  /** Paths are relative to this folder, or to the root if that lies outside it. The current folder by default. */
  readonly cwd?: string | undefined;
  /** For a terminal: coloured and in UTF-8, to be read and not applied. */
  readonly color?: boolean | undefined;
}

const signs = { context: " ", removed: "-", added: "+" } as const;

/** A unified diff that `git apply` and `patch -p1` turn into the same bytes as `onedef apply` writes. */
export function renderDiff(files: readonly FileChange[], options: DiffOptions): Uint8Array {
  const folder = pathWithin(withLinksResolved(options.cwd ?? process.cwd()), withLinksResolved(options.root));
  const prefix = folder ? `${folder}/` : "";
  // Both tools patch one name of a hard-linked file, and leave its other names as they were.
  const links = otherNames(
    options.root,
    files.map((file) => file.path),
  );
  const render = options.color ? forTerminal : forPatch;
  return Buffer.concat(
    files.flatMap((file) => [file.path, ...(links.get(file.path) ?? [])].map((name) => render(file, prefix + name))),
  );
}

function withLinksResolved(folder: string): string {
  return fs.existsSync(folder) ? fs.realpathSync.native(folder) : folder;
}

/** To both tools a line is the bytes up to an LF, whatever the encoding. */
function forPatch(file: FileChange, name: string): Buffer {
  const split = (bytes: Uint8Array | undefined): string[] =>
    (bytes &&
      asBuffer(bytes)
        .toString("latin1")
        .match(/[^\n]*\n|[^\n]+/g)) ??
    [];
  const body = hunks(split(file.before), split(file.after)).flatMap((hunk) => [
    `${range(hunk)}\n`,
    ...hunk.lines.map(
      ({ kind, text }) => signs[kind] + (text.endsWith("\n") ? text : `${text}\n\\ No newline at end of file\n`),
    ),
  ]);
  if (body.length === 0) return Buffer.alloc(0);
  return Buffer.from(toFileText(`${headers(file, name).join("\n")}\n`) + body.join(""), "latin1");
}

function forTerminal(file: FileChange, name: string): Buffer {
  const { bold, cyan, green, red } = colors.createColors(true);
  const paint = { context: String, removed: red, added: green };
  const body = displayHunks(file).flatMap((hunk) => [
    cyan(range(hunk)),
    ...hunk.lines.map(({ kind, text }) => paint[kind](signs[kind] + printable(text))),
  ]);
  if (body.length === 0) return Buffer.alloc(0);
  return Buffer.from([...headers(file, name).map((line) => bold(printable(line))), ...body, ""].join("\n"));
}

function headers(file: FileChange, name: string): string[] {
  return [`--- ${file.before ? label(`a/${name}`) : "/dev/null"}`, `+++ ${label(`b/${name}`)}`];
}

/** A name with spaces ends at a tab, and one that even a tab cannot end is quoted as in C. */
function label(name: string): string {
  const octal = (char: string): string =>
    [...Buffer.from(char)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  const escaped = name.replace(/["\\]/g, "\\$&").replace(/\p{Cc}/gu, octal);
  if (escaped !== name || name.endsWith(" ")) return `"${escaped}"`;
  return name.includes(" ") ? `${name}\t` : name;
}

function range({ oldStart, newStart, lines }: Hunk): string {
  const side = (start: number, absent: string): string => {
    const count = lines.filter(({ kind }) => kind !== absent).length;
    return count === 1 ? `${start}` : `${count === 0 ? start - 1 : start},${count}`;
  };
  return `@@ -${side(oldStart, "added")} +${side(newStart, "removed")} @@`;
}
