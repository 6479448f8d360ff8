import { createRequire } from "node:module";
import type * as Chardet from "chardet";
import type Iconv from "iconv-lite";
import { resemblesDoubleByte } from "./double-byte.js";

const require = createRequire(import.meta.url);

/** Unicode for bytes in a legacy code page. A guess can be wrong, so source text goes through here only to be shown. */
export function decodeCodePage(bytes: Buffer, charset: string = guessCodePage(bytes)): string {
  return (require("iconv-lite") as typeof Iconv).decode(bytes, charset as Iconv.Encoding);
}

function guessCodePage(bytes: Buffer): string {
  const text = bytes.toString("latin1");
  const runs = text.match(/[\x80-\xff]+/g) ?? [];
  const words = runs.filter((run) => run.length >= 3);
  const guess = resemblesDoubleByte(text);
  if (guess) return guess;

  // Latin scripts scatter their accents among ASCII letters, and other scripts fill whole words.
  if (words.join("").length * 2 <= runs.join("").length) return "windows-1252";
  const sample = Buffer.from(words.slice(0, 1000).join(" "), "latin1");
  const match = (require("chardet") as typeof Chardet)
    .analyse(sample)
    .find(({ name, confidence }) => confidence >= 20 && /^(windows-125[1356]|KOI8-R|ISO-8859-[5-8])$/.test(name));
  return match?.name ?? "windows-1251";
}
