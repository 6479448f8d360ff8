import { ADDRESSED, meanings, SECTIONED, T, type Word } from "../words.js";

/**
 * What the names inside `__attribute__((…))`, `[[…]]` and `__declspec(…)` mean, without their underscores. The rest
 * change nothing that onedef looks at. From GCC's "Variable Attributes" and "Function Attributes", Microsoft's
 * "__declspec", and the guides of armcc (`at`, `zero_init`) and XC16 (`space`, `address`).
 */
export const attributes: readonly (readonly [names: string, meaning: Partial<Word>])[] = [
  ["section progmem allocate code_seg noinit persistent", meanings.section],
  ["space zero_init sfr near far", meanings.placed],
  // armcc gives such a variable a section of its own at that address, so it has storage with or without a value.
  ["at", { traits: SECTIONED, definitionOnly: true }],
  ["address io io_low", { traits: T.placed | ADDRESSED }],
  ["weak selectany common", meanings.weak],
  ["used retain constructor destructor", meanings.used],
  ["dllexport dllimport externally_visible", meanings.exported],
  ["interrupt signal isr interrupt_handler", meanings.interrupt],
  ["alias ifunc weakref", { traits: T.renamed, definitionOnly: true }],
  ["init_priority", { definitionOnly: true }],
  ["gnu_inline", { traits: T["gnu-inline"] }],
  ["always_inline", { traits: T["forced-inline"] }],
  ["thread", meanings["thread-local"]],
  ["device constant managed shared global", meanings.device],
];

export interface PlacingPragma {
  /** Its first group, if it has one, is the name that it applies to. Without one, it applies to what follows. */
  readonly pattern: RegExp;
  readonly traits: number;
}

/** From GCC's "Weak Pragmas", and the "Pragma directives" of IAR's and TI's guides. */
export const placingPragmas: readonly PlacingPragma[] = [
  { pattern: /^weak\s+(\w+)/, traits: T.weak },
  { pattern: /^redefine_extname\s+(\w+)/, traits: T.renamed },
  { pattern: /^location\s*=\s*\(?\s*\d/, traits: T.placed | ADDRESSED },
  { pattern: /^location\s*=/, traits: SECTIONED },
  { pattern: /^vector\s*=/, traits: T.interrupt },
  { pattern: /^(?:data_alignment|type_attribute|object_attribute|required|optimize)\s*=/, traits: 0 },
  { pattern: /^inline\s*=\s*forced/, traits: T["forced-inline"] },
  { pattern: /^(?:DATA_SECTION|CODE_SECTION)\s*\(\s*(\w+)?/, traits: SECTIONED },
  { pattern: /^(?:LOCATION|NOINIT|PERSISTENT)\s*\(\s*([A-Za-z_]\w*)?/, traits: T.placed },
  { pattern: /^DATA_ALIGN\s*\(\s*([A-Za-z_]\w*)?/, traits: 0 },
  { pattern: /^RETAIN\s*\(\s*(\w+)/, traits: T.used },
  { pattern: /^WEAK\s*\(\s*(\w+)/, traits: T.weak },
  { pattern: /^(?:INTERRUPT\s*\(|interrupt(?:low)?\s)\s*(\w+)/, traits: T.interrupt },
];

/** Pragmas that place all that follows, until one like them names no section. */
export const sectionPragma =
  /^(?:(?:data|bss|const|code)_seg|SET_(?:DATA|CODE)_SECTION|(?:arm|clang|ghs) section|section|default_(?:variable|function)_attributes|dataseg|constseg|udata|idata|romdata|(?:DATA|CONST|CODE)_SEG)\b(.*)/;
