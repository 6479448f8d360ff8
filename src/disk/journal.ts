import fs from "node:fs";
import path from "node:path";
import type * as Zod from "zod";
import { causeOf } from "../source/system-error.js";
import { crypto, late } from "../source/late.js";
import { UserError } from "../source/user-error.js";
import { statusOf } from "./confine.js";

/** Journals outlive releases: a change of format takes a new number, and the old one must still be read. */
const version = 1;
const journalName = "journal.json";
const originalsName = "originals";

/** Where a file's first content lies in the entry's `originals`. */
export interface Original {
  readonly offset: number;
  readonly size: number;
  readonly sha256: string;
}

export interface JournalFile {
  readonly path: string;
  /** Its other names in the tree, if it is hard-linked. */
  readonly links: readonly string[];
  /** Null for a file that the apply created. */
  readonly before: Original | null;
  /** The SHA-256 of each content that the apply may have left there. */
  readonly after: readonly string[];
}

export interface Journal {
  readonly files: readonly JournalFile[];
  /** Folders that the apply created. */
  readonly folders: readonly string[];
}

export const sha256 = (bytes: Uint8Array): string => crypto().createHash("sha256").update(bytes).digest("hex");

/** No file of the tree is touched before an entry has its journal, or after it has lost it. */
export const hasJournal = (entry: string): boolean => statusOf(path.join(entry, journalName)) !== undefined;

export function saveOriginals(entry: string, contents: readonly Uint8Array[]): Original[] {
  const file = path.join(entry, originalsName);
  let end = statusOf(file)?.size ?? 0;
  if (contents.length > 0) appendDurably(file, contents);
  return contents.map((bytes) => ({
    offset: (end += bytes.length) - bytes.length,
    size: bytes.length,
    sha256: sha256(bytes),
  }));
}

export function saveJournal(entry: string, journal: Journal): void {
  const draft = path.join(entry, `${journalName}.new`);
  fs.rmSync(draft, { force: true });
  appendDurably(draft, [Buffer.from(`${JSON.stringify({ version, ...journal }, undefined, 2)}\n`)]);
  fs.renameSync(draft, path.join(entry, journalName));
}

function appendDurably(file: string, contents: readonly Uint8Array[]): void {
  // The originals may be of files that others cannot read.
  const descriptor = fs.openSync(file, "a", 0o600);
  try {
    for (const bytes of contents) fs.writeFileSync(descriptor, bytes);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

export function discardEntry(entry: string): void {
  fs.rmSync(path.join(entry, journalName), { force: true });
  fs.rmSync(entry, { recursive: true, force: true });
}

export function loadJournal(entry: string): Journal {
  const { z } = late<typeof Zod>("zod")();
  const text = readPart(entry, journalName).toString();
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw damaged(entry, `${journalName} is not JSON`);
  }
  const stated = z.object({ version: z.int() }).safeParse(data).data?.version;
  if (stated !== undefined && stated > version) {
    throw new UserError(`${entry}: a later onedef wrote this journal, in format ${stated}. Undo with that release.`);
  }

  const name = z.string().regex(/^[^\0]+$/);
  const original = z.object({ offset: z.int().min(0), size: z.int().min(0), sha256: z.string() });
  const file = z.object({ path: name, links: z.array(name), before: original.nullable(), after: z.array(z.string()) });
  const parsed = z
    .object({ version: z.literal(version), files: z.array(file), folders: z.array(name) })
    .safeParse(data);
  if (!parsed.success) throw damaged(entry, `${journalName} has a bad "${parsed.error.issues[0]?.path.join(".")}"`);
  return parsed.data;
}

/** The first content of each file that had one, by path. */
export function loadOriginals(entry: string, { files }: Journal): Map<string, Uint8Array> {
  const originals = new Map<string, Uint8Array>();
  let all: Buffer | undefined;
  for (const { path: name, before } of files) {
    if (!before) continue;
    all ??= readPart(entry, originalsName);
    const bytes = all.subarray(before.offset, before.offset + before.size);
    if (sha256(bytes) !== before.sha256) throw damaged(entry, `its copy of ${name} has been altered`);
    originals.set(name, bytes);
  }
  return originals;
}

function readPart(entry: string, name: string): Buffer {
  const file = path.join(entry, name);
  if (!statusOf(file)?.isFile()) throw damaged(entry, `it has no file ${name}`);
  try {
    return fs.readFileSync(file);
  } catch (error) {
    throw new UserError(`${file}: cannot be read: ${causeOf(error)}.`);
  }
}

function damaged(entry: string, cause: string): UserError {
  return new UserError(`${entry}: the journal is damaged: ${cause}. Delete that folder to keep the tree as it is.`);
}
