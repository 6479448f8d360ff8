import { lineEnd, lineStart } from "./lines.js";

/** Code pages in which a character's second byte can look like ASCII, and so like a backslash. */
export type DoubleByteCharset = "shift-jis" | "gbk" | "big5";

interface Layout {
  isLead(byte: number): boolean;
  isTrail(byte: number): boolean;
  /** A byte above ASCII that is a character by itself. */
  standsAlone(byte: number): boolean;
  /** Punctuation, kana and the first level of ideographs: nearly all of real text. */
  isFrequent(lead: number, trail: number): boolean;
}

const within = (byte: number, low: number, high: number): boolean => byte >= low && byte <= high;

const layouts: Readonly<Record<DoubleByteCharset, Layout>> = {
  "shift-jis": {
    isLead: (byte) => within(byte, 0x81, 0x9f) || within(byte, 0xe0, 0xfc),
    isTrail: (byte) => within(byte, 0x40, 0xfc) && byte !== 0x7f,
    standsAlone: (byte) => within(byte, 0xa1, 0xdf),
    isFrequent: (lead) => within(lead, 0x81, 0x83) || within(lead, 0x88, 0x98),
  },
  gbk: {
    isLead: (byte) => within(byte, 0x81, 0xfe),
    isTrail: (byte) => within(byte, 0x40, 0xfe) && byte !== 0x7f,
    standsAlone: () => false,
    isFrequent: (lead, trail) => trail >= 0xa1 && (within(lead, 0xa1, 0xa3) || within(lead, 0xb0, 0xd7)),
  },
  big5: {
    isLead: (byte) => within(byte, 0xa1, 0xf9),
    isTrail: (byte) => within(byte, 0x40, 0x7e) || within(byte, 0xa1, 0xfe),
    standsAlone: () => false,
    isFrequent: (lead) => lead === 0xa1 || within(lead, 0xa4, 0xc6),
  },
};

const charsets = Object.keys(layouts) as DoubleByteCharset[];
const backslash = 0x5c;
const sampleLength = 128 * 1024;

export function isDoubleByte(charset: string): charset is DoubleByteCharset {
  return Object.hasOwn(layouts, charset);
}

/** Gives each trail byte below 0x80 as U+0100 plus the byte, which latin1 truncates back. */
export function hideTrailBytes(bytes: string, charset: DoubleByteCharset): string {
  const { isLead, isTrail } = layouts[charset];
  return bytes.replace(/[\x80-\xff]+[\x40-\x7e]?/g, (run) => {
    const last = run.length - 1;
    if (run.charCodeAt(last) >= 0x80) return run;
    let at = 0;
    while (at < last) at += isLead(run.charCodeAt(at)) && isTrail(run.charCodeAt(at + 1)) ? 2 : 1;
    return at === last ? run : run.slice(0, last) + String.fromCharCode(0x100 + run.charCodeAt(last));
  });
}

/**
 * The double-byte code page that a compiler must be reading these bytes in, if any.
 *
 * A statistical detector needs sentences, and a source file may hold one character. So C's own syntax decides first:
 * only one reading closes the quotes of `"表"`. Only lines with bytes above ASCII count, so other edits change nothing.
 */
export function detectDoubleByte(bytes: string): DoubleByteCharset | undefined {
  const lines = linesBeyondAscii(bytes);
  return ranked(lines).find(({ charset, score }) => {
    const vote = sum(lines.map((line) => syntaxVote(line, charset)));
    return (vote === 0 ? score : vote) > 0;
  })?.charset;
}

/** As `detectDoubleByte`, for prose or a fragment, where quotes prove nothing. */
export function resemblesDoubleByte(bytes: string): DoubleByteCharset | undefined {
  return ranked(linesBeyondAscii(bytes)).find(({ score }) => score > 0)?.charset;
}

/** Lines in which a backslash is in doubt have an allowance of their own, so a long file cannot crowd them out. */
function linesBeyondAscii(bytes: string): string[] {
  const lines = new Map<number, string>();
  for (const pattern of [/[\x80-\xff]\\/g, /[\x80-\xff]/g]) {
    for (let length = 0; length < sampleLength && pattern.test(bytes);) {
      const start = lineStart(bytes, pattern.lastIndex - 1);
      pattern.lastIndex = lineEnd(bytes, start);
      lines.set(start, bytes.slice(start, Math.min(pattern.lastIndex, start + sampleLength)));
      length += pattern.lastIndex - start;
    }
  }
  return [...lines.values()];
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function ranked(lines: readonly string[]): { charset: DoubleByteCharset; score: number }[] {
  return charsets
    .map((charset) => ({ charset, score: sum(lines.map((line) => scoreLine(line, layouts[charset]))) }))
    .sort((a, b) => b.score - a.score);
}

/** Positive if the line reads as East Asian text, and negative if as Latin or Cyrillic letters paired by chance. */
function scoreLine(line: string, layout: Layout): number {
  let score = 0;
  let previousEnd = -1;
  for (let at = 0; at < line.length; at++) {
    const lead = line.charCodeAt(at);
    if (lead < 0x80 || layout.standsAlone(lead)) continue;
    const trail = line.charCodeAt(at + 1);
    if (!layout.isLead(lead) || !layout.isTrail(trail)) {
      score -= 6;
      continue;
    }
    const isolated = previousEnd !== at && !(line.charCodeAt(at + 2) >= 0x80);
    const inLatinWord = /[a-z]/i.test(line.charAt(at - 1));
    if (!layout.isFrequent(lead, trail)) score -= 1;
    else if (isolated && (trail < 0x80 || inLatinWord)) score -= 0.5;
    else if (lead < 0xc0 || trail < 0xc0) score += 2; // Cyrillic letters all lie above.

    if (trail === backslash && /[nrt0]/.test(line.charAt(at + 2))) score -= 3;
    // Nobody continues a line comment on purpose.
    if (trail === backslash && at + 2 === line.length && !inLatinWord && line.includes("//")) score += 2;
    previousEnd = ++at + 1;
  }
  return score;
}

/** 1 if the line's literals close only when read as double-byte, -1 if only when read as single bytes, else 0. */
function syntaxVote(line: string, charset: DoubleByteCharset): number {
  if (!/[\x80-\xff]\\/.test(line)) return 0;
  return Number(literalsClose(hideTrailBytes(line, charset))) - Number(literalsClose(line));
}

function literalsClose(line: string): boolean {
  let quote = "";
  for (let at = 0; at < line.length; at++) {
    const char = line[at];
    if (char === "\\") {
      if (++at === line.length) return true;
      if (!quote && /["']/.test(line.charAt(at))) return false;
    } else if (quote) {
      if (char === quote) quote = "";
    } else if (char === '"' || char === "'") {
      quote = char;
    } else if (line.startsWith("//", at)) {
      return true;
    } else if (line.startsWith("/*", at)) {
      at = line.indexOf("*/", at + 2) + 1;
      if (at === 0) return true;
    }
  }
  return !quote;
}
