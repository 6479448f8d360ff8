import { isAscii, isUtf8 } from "node:buffer";
import { decodeCodePage } from "./code-page.js";
import { detectDoubleByte, hideTrailBytes, isDoubleByte, type DoubleByteCharset } from "./double-byte.js";

/** "code-page" is any encoding in which a byte below 0x80 is always ASCII: Latin, Cyrillic, EUC, or a mixture. */
export type Charset = "ascii" | "utf-8" | "utf-16le" | "utf-16be" | "code-page" | DoubleByteCharset;

export interface Encoding {
  readonly charset: Charset;
  /** Whether the file opens with a byte-order mark. */
  readonly mark: boolean;
}

export interface SourceText {
  /**
   * One character for each byte, without the byte-order mark. UTF-16 is given as its UTF-8 bytes.
   * The second byte of a Shift-JIS, GBK or Big5 character, if below 0x80, is given as U+0100 plus the byte.
   */
  readonly text: string;
  readonly encoding: Encoding;
}

/** The encoding of a new file. */
export const plainEncoding: Encoding = { charset: "ascii", mark: false };

const megabyte = 1024 * 1024;
export const maxFileBytes = 64 * megabyte;

const marks = new Map<Charset, Buffer>([
  ["utf-8", Buffer.of(0xef, 0xbb, 0xbf)],
  ["utf-16le", Buffer.of(0xff, 0xfe)],
  ["utf-16be", Buffer.of(0xfe, 0xff)],
]);

const binary = "it is a binary file";

/** A Buffer over the same memory. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function checkSize(size: number): void {
  if (size > maxFileBytes) throw new Error(`it is larger than ${maxFileBytes / megabyte} MB`);
}

/** Throws an Error whose message is the cause, if the bytes are not text. */
export function decode(bytes: Uint8Array): SourceText {
  checkSize(bytes.length);
  const file = asBuffer(bytes);
  const hasNul = file.includes(0);
  if (!hasNul && isAscii(file)) return { text: file.toString("latin1"), encoding: plainEncoding };

  const [marked, markBytes] = [...marks].find(([, mark]) => mark.equals(file.subarray(0, mark.length))) ?? [];
  const body = file.subarray(markBytes?.length ?? 0);
  const charset = marked ?? (hasNul ? unmarkedUtf16(body) : undefined);
  const mark = marked !== undefined;
  if (hasNul && ["fffe0000", "0000feff"].includes(file.toString("hex", 0, 4))) {
    throw new Error("it is in UTF-32; save it as UTF-8");
  }

  const text = isUtf16(charset) ? fromUtf16(body, charset, mark) : body.toString("latin1");
  if (hasNul && looksBinary(text)) throw new Error(binary);
  if (charset) return { text, encoding: { charset, mark } };
  if (isUtf8(body)) return { text, encoding: { charset: "utf-8", mark } };

  const doubleByte = detectDoubleByte(text);
  if (!doubleByte) return { text, encoding: { charset: "code-page", mark } };
  return { text: hideTrailBytes(text, doubleByte), encoding: { charset: doubleByte, mark } };
}

const isUtf16 = (charset: Charset | undefined): charset is "utf-16le" | "utf-16be" =>
  charset === "utf-16le" || charset === "utf-16be";

/** Source code is mostly ASCII, whose zero bytes all fall on one side. */
function unmarkedUtf16(body: Buffer): Charset | undefined {
  if (body.length % 2 !== 0) return undefined;
  let first = 0;
  let second = 0;
  for (let at = 0; at < body.length; at += 2) {
    if (body[at] === 0) first++;
    if (body[at + 1] === 0) second++;
  }
  if (Math.abs(first - second) * 8 < body.length) return undefined;
  return second > first ? "utf-16le" : "utf-16be";
}

function fromUtf16(body: Buffer, charset: Charset, mark: boolean): string {
  if (body.length % 2 === 0) {
    const unicode = (charset === "utf-16be" ? Buffer.from(body).swap16() : body).toString("utf16le");
    if (!/\p{Surrogate}/u.test(unicode)) return toFileText(unicode);
  }
  throw new Error(mark ? "it is marked as UTF-16 but is not valid UTF-16" : binary);
}

/** Control characters, but for white space, the bell, backspace, Ctrl-Z and escape. */
const isNeverInText = (code: number): boolean => code < 7 || (code > 13 && code < 32 && code !== 26 && code !== 27);

/** Compilers pass over a stray NUL, and old editors pad the last block with them. */
function looksBinary(text: string): boolean {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === 0) end--;
  let controls = 0;
  for (let at = 0; at < end; at++) if (isNeverInText(text.charCodeAt(at))) controls++;
  return end === 0 ? text.length > 0 : controls * 50 > end;
}

const markOf = ({ charset, mark }: Encoding): Buffer => (mark ? marks.get(charset) : undefined) ?? Buffer.alloc(0);

/** A whole file, with its mark. */
export function encode(text: string, encoding: Encoding): Uint8Array {
  const body = encodeFragment(text, encoding);
  return encoding.mark ? Buffer.concat([markOf(encoding), body]) : body;
}

/** A part of a file, with no mark. */
export function encodeFragment(text: string, encoding: Encoding): Uint8Array {
  const bytes = Buffer.from(text, "latin1");
  if (!isUtf16(encoding.charset)) return bytes;
  const wide = Buffer.from(bytes.toString("utf8"), "utf16le");
  return encoding.charset === "utf-16be" ? wide.swap16() : wide;
}

/** Where an offset in the text lies in the file's bytes. */
export function byteOffset({ text, encoding }: SourceText, offset: number): number {
  const before = isUtf16(encoding.charset) ? encodeFragment(text.slice(0, offset), encoding).length : offset;
  return markOf(encoding).length + before;
}

const beyondAscii = /[\x80-\uffff]/;

/** Real Unicode, for people to read. It is never written back to a source file. */
export function displayText(text: string, encoding: Encoding): string {
  if (!beyondAscii.test(text)) return text;
  const bytes = Buffer.from(text, "latin1");
  if (isDoubleByte(encoding.charset)) return decodeCodePage(bytes, encoding.charset);
  return isUtf8(bytes) ? bytes.toString("utf8") : decodeCodePage(bytes);
}

/** Whether text from another file would mean the same to a compiler in a file of this encoding. */
export function canHold(text: string, encoding: Encoding): boolean {
  const { charset, mark } = encoding;
  if (charset === "ascii" || !beyondAscii.test(text)) return true;
  const bytes = Buffer.from(text, "latin1");
  if (mark || isUtf16(charset)) return !/[\u0100-\uffff]/.test(text) && isUtf8(bytes);

  // Any other file takes the bytes as they are, so long as the same ones are backslashes.
  const asRead = isDoubleByte(charset) ? hideTrailBytes(bytes.toString("latin1"), charset) : bytes.toString("latin1");
  const backslashes = (reading: string): number => reading.split("\\").length;
  return backslashes(asRead) === backslashes(text);
}

/** Unicode, such as a path for an #include, as the text of a file. */
export function toFileText(unicode: string): string {
  return Buffer.from(unicode, "utf8").toString("latin1");
}

/** Real Unicode from a build or configuration file, however it was saved. Throws as `decode` does. */
export function readConfigText(bytes: Uint8Array): string {
  // A compilation database or build log may pass the limit on sources.
  const file = asBuffer(bytes);
  if (isUtf8(file) && !file.includes(0)) return file.toString("utf8").replace(/^\ufeff/, "");
  const { text, encoding } = decode(bytes);
  return displayText(text, encoding);
}
