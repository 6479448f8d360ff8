import * as C from "./codes.js";
import { isCppOnly } from "./conditions.js";
import type { Dialect } from "./dialect.js";
import { IS_NUMBER, IS_VALUE, UNDEFINES } from "./directives.js";
import { startsWord } from "./expand.js";
import type { Language, Macro } from "./facts.js";
import type { SyntaxInput } from "./input.js";
import { limits, UnreadableText } from "./limits.js";
import { MacroScope } from "./macro-scope.js";
import { macroWord } from "./macro-words.js";
import type { MacroEntry } from "./macros.js";
import type { Surroundings } from "./marks.js";
import { intern, lookUp, spell, type NameId } from "./names.js";
import type { Outline } from "./outline.js";
import type { Piece } from "./pieces.js";
import { combine, type Word } from "./words.js";

/** Macros whose definitions disagree are tried this many ways at most. */
const MOST_VARIANTS = 10;
const MOST_ALIASES = 3;
/** Pins and objects of Arduino and Mbed, which sketches pass to constructors. */
const libraryValues = /^([AD]\d+|P[A-K]_?\d+|LED(_BUILTIN|\d)|USB[TR]X|HIGH|LOW|INPUT_PULLUP|Serial\d|Wire\d?)$/;

/** What reading each C++ file found it to declare. */
export const knownNames = new WeakMap<Outline, FileContext["known"]>();

/** What words mean at the place in a file that is being read. */
export class FileContext implements Surroundings {
  cpp: boolean;
  readonly language: Language;
  readonly dialect: Dialect;
  readonly scope: MacroScope;
  /** What the file has declared so far, which tells `T x(y)` from `T f(U)`. */
  readonly known: Map<NameId, "type" | "value">;
  /** The work that expansion has done, against its limit. */
  spent = 0;
  private arm = -1;

  constructor(
    readonly input: SyntaxInput,
    known = new Map<NameId, "type" | "value">(),
  ) {
    this.known = known;
    this.language = input.language;
    this.cpp = input.language === "c++";
    this.dialect = input.dialect;
    this.scope = new MacroScope(input);
  }

  moveTo({ start, arm }: Pick<Piece, "start" | "arm">): void {
    if (this.spent > limits.expansionPerFile) {
      throw new UnreadableText(`its macros expand to more than ${limits.expansionPerFile} tokens`);
    }
    const { arms } = this.input.outline;
    this.scope.moveTo(start, arm < 0 ? undefined : arms[arm]);
    if (arm !== this.arm && this.language === "c") this.cpp = isCppOnly(arms[arm]);
    this.arm = arm;
  }

  seems(name: NameId, depth = 0): "type" | "value" | undefined {
    const { macros } = this.input;
    const seems = this.known.get(name) ?? macros.seems(name);
    // `static SELF = 0;` makes a macro for a type and a name look like a variable.
    const isPhrase = ({ body, parameters }: Macro): boolean => !parameters && body!.length > 1 && startsWord(body![0]!);
    if (seems === "value" && macros.has(name) && this.scope.definitions(name).some(isPhrase)) return undefined;
    if (seems || !this.cpp) return seems;
    if (!macros.has(name)) return libraryValues.test(spell(name)) ? "value" : undefined;
    const isValue = ({ body, parameters }: Macro): boolean => {
      const head = body![0] ?? "(";
      if (parameters || !startsWord(head)) return !parameters && (head !== "(" || body!.length > 0) && head !== "::";
      return depth < MOST_ALIASES && body!.length === 1 && this.seems(intern(head), depth + 1) === "value";
    };
    const definitions = this.scope.definitions(name);
    const isPlainValue = ({ flags }: MacroEntry): boolean => (flags & (IS_VALUE | IS_NUMBER | UNDEFINES)) !== 0;
    return (definitions.length > 0 ? definitions.every(isValue) : macros.entries(name).every(isPlainValue))
      ? "value"
      : undefined;
  }

  wordOf(name: NameId): Word | undefined {
    const vendor = this.dialect.words.get(name);
    if (vendor?.origin === "user" || !this.input.macros.has(name)) return vendor;
    return this.scope.remember(name, () => this.wordOfMacro(name, vendor));
  }

  private wordOfMacro(name: NameId, vendor: Word | undefined): Word | undefined {
    const definitions = this.scope.definitions(name);
    const given = this.input.macros.given(name) !== undefined;
    // A tree that also builds on a PC defines its compiler's keywords away, so both meanings hold.
    if (vendor && !given && (vendor.role !== "decoration" || vendor.positional)) return vendor;
    const isTypedef = this.input.macros.seems(name) === "type" && !this.scope.isNear(name);
    const word = isTypedef ? undefined : macroWord(definitions, this);
    if (!vendor || given) return word;
    if (word?.role !== "decoration") return vendor;
    return combine([vendor, word], {
      takes: vendor.takes,
      storage: word.storage === 1 ? vendor.storage : word.storage,
    });
  }

  /** Whether a name stands for a macro that expansion should replace. */
  expands(name: NameId): boolean {
    return this.replacements(name).length > 0;
  }

  private replacements(name: NameId): readonly Macro[] {
    if (!C.isName(name)) return [];
    const definitions = this.scope.definitions(name);
    if (definitions.length === 0 || this.scope.isNear(name)) return definitions;
    if (this.dialect.words.has(name) || this.input.macros.seems(name) === "type") return [];
    // Some header's `#define count total` is unlikely to be meant, and would rename what is declared.
    const renames = ({ parameters, body }: Macro): boolean =>
      !parameters && body!.length === 1 && C.keywordClass(lookUp(body![0]!) ?? -1) === 0;
    return /^[a-z]/.test(spell(name)) ? definitions.filter((macro) => !renames(macro)) : definitions;
  }

  /** Runs something until it has been given every definition of each macro that it looks up. */
  variants<Result>(run: (definitionOf: (name: string) => Macro | undefined) => Result): Result[] {
    const results: Result[] = [];
    const looked = new Map<string, readonly Macro[]>();
    /** For each macro that has several definitions, how many were given, and the choices that first led to it. */
    const forks = new Map<string, { given: number; readonly route: ReadonlyMap<string, Macro> }>();
    for (let route: ReadonlyMap<string, Macro> | undefined = new Map(); route && results.length < MOST_VARIANTS;) {
      const chosen = new Map(route);
      results.push(
        run((name) => {
          this.spent += 2;
          let definitions = looked.get(name);
          if (!definitions) looked.set(name, (definitions = this.replacements(lookUp(name) ?? C.NONE)));
          if (definitions.length < 2) return definitions[0];
          if (!forks.has(name)) forks.set(name, { given: 0, route: new Map(chosen) });
          if (!chosen.has(name)) chosen.set(name, definitions[forks.get(name)!.given++] ?? definitions[0]!);
          return chosen.get(name);
        }),
      );
      route = [...forks].find(([name, { given }]) => given < looked.get(name)!.length)?.[1].route;
    }
    return results;
  }
}
