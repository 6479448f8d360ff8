import type { Trait } from "./facts.js";

// prettier-ignore
const traitNames = [
  "const", "volatile", "constexpr", "inline", "gnu-inline", "forced-inline", "thread-local", "weak", "fixed-address",
  "placed", "sectioned", "used", "exported", "interrupt", "renamed", "device", "bit-of", "template", "specialization",
  "qualified", "c-linkage", "old-style", "unknown-word",
] as const satisfies readonly Trait[];

/** Each trait's bit. */
export const T = Object.fromEntries(traitNames.map((name, index) => [name, 1 << index])) as Record<Trait, number>;
/** Has an address, and so takes no storage unless it has an initializer. */
export const ADDRESSED = 1 << traitNames.length;
export const SECTIONED = T.sectioned | T.placed;

const traitSets = new Map<number, ReadonlySet<Trait>>();

/** Declarations with the same traits share one set. */
export function traitSet(bits: number): ReadonlySet<Trait> {
  let set = traitSets.get(bits);
  if (!set) traitSets.set(bits, (set = new Set(traitNames.filter((name) => bits & T[name]))));
  return set;
}

// The storage classes that a word may stand for. A macro whose definitions disagree has several.
export const NO_STORAGE = 1;
export const EXTERN_STORAGE = 2;
export const STATIC_STORAGE = 4;
export const TYPEDEF_STORAGE = 8;

/** What a keyword, a vendor's word or a macro means in a declaration. */
export interface Word {
  /**
   * "decoration": it adds traits, storage or qualifiers, and the declaration stands without it.
   * "type": a vendor's basic type. "initializer": it supplies the `=`. "handler": `ISR(vector)`.
   * "inert": a whole statement that declares nothing. "opener" and "closer": the ends of a block.
   * "structure" and "statement": a macro that must be expanded. The latter brings its own `;` or `}`.
   */
  readonly role:
    "decoration" | "type" | "initializer" | "handler" | "inert" | "opener" | "closer" | "structure" | "statement";
  /** What belongs to it: nothing, parentheses if they follow, or an expression as in `interrupt 1`. */
  readonly takes: "nothing" | "arguments" | "operand";
  readonly traits: number;
  readonly storage: number;
  readonly qualifiers: readonly string[];
  readonly section: string | undefined;
  readonly definitionOnly: boolean;
  /** It is also an ordinary name, and a keyword only where a name cannot stand. */
  readonly positional: boolean;
  readonly origin: "keyword" | "vendor" | "user" | "macro" | "unknown";
  /** For a macro, whether every definition is empty. */
  readonly empty: boolean;
  /** For an opener, the words before its brace. */
  readonly opens: readonly string[];
  /** 1 for a macro that leaves a body or an initializer open, and -1 for one that closes it. */
  readonly braces: number;
}

export function word(fields: Partial<Word>): Word {
  return {
    role: fields.role ?? "decoration",
    takes: fields.takes ?? "nothing",
    traits: fields.traits ?? 0,
    storage: fields.storage ?? NO_STORAGE,
    qualifiers: fields.qualifiers ?? [],
    section: fields.section,
    definitionOnly: fields.definitionOnly ?? false,
    positional: fields.positional ?? false,
    origin: fields.origin ?? "vendor",
    empty: fields.empty ?? false,
    opens: fields.opens ?? [],
    braces: fields.braces ?? 0,
  };
}

export const unknownWord = word({ origin: "unknown", traits: T["unknown-word"] });

/** What several words say between them, other than storage. */
export function combine(words: readonly Word[], fields: Partial<Word>): Word {
  const traits = words.reduce((bits, each) => bits | each.traits, 0);
  const qualifiers = [...new Set(words.flatMap((each) => each.qualifiers))];
  const section = words.find((each) => each.section !== undefined)?.section;
  // An `extern` may omit the whole only if it needs no part of it.
  const needed = words.some((each) => !each.definitionOnly && (each.traits !== 0 || each.qualifiers.length > 0));
  const definitionOnly = !needed && words.some((each) => each.definitionOnly);
  return word({ traits, qualifiers, section, definitionOnly, ...fields });
}

/** The storage of words that stand side by side. */
export function storageOf(words: readonly Word[]): number {
  let storage = NO_STORAGE;
  for (const each of words) {
    if (each.storage === NO_STORAGE) continue;
    if ((each.storage & (each.storage - 1)) === 0) return each.storage;
    storage = each.storage;
  }
  return storage;
}

/** The meanings that the vendor table and users can give a word. */
export const meanings = {
  attribute: {},
  type: { role: "type" },
  const: { traits: T.const, qualifiers: ["const"] },
  volatile: { traits: T.volatile, qualifiers: ["volatile"] },
  static: { storage: STATIC_STORAGE },
  extern: { storage: EXTERN_STORAGE },
  inline: { traits: T.inline },
  "forced-inline": { traits: T.inline | T["forced-inline"] },
  "thread-local": { traits: T["thread-local"] },
  weak: { traits: T.weak, definitionOnly: true },
  used: { traits: T.used, definitionOnly: true },
  exported: { traits: T.exported },
  section: { traits: SECTIONED },
  placed: { traits: T.placed },
  "address-space": { traits: T.placed },
  address: { traits: T.placed | ADDRESSED },
  register: { role: "type", traits: T.placed | T["fixed-address"] },
  interrupt: { traits: T.interrupt },
  device: { traits: T.device },
  handler: { role: "handler", traits: T.interrupt | T.used },
  statement: { role: "inert" },
  "extern-c-begin": { role: "opener", opens: ["extern", '"C"'] },
  "extern-c-end": { role: "closer" },
} as const satisfies Record<string, Partial<Word>>;

export type Meaning = keyof typeof meanings;
