import { MACRO_ROW, macrosBefore, type Directives } from "./directives.js";
import type { Pragma } from "./facts.js";
import { intern, spell, type NameId } from "./names.js";
import { firstAtOrAfter, indexFrom } from "./search.js";
import { placingPragmas, sectionPragma } from "./vendors/attributes.js";
import { SECTIONED } from "./words.js";

const memoryMap = /mem_?map\.h$/i;

interface Placement {
  readonly pragma: Pragma;
  readonly traits: number;
}

/** The pragmas of one file that place or mark declarations. */
export class Placements {
  private readonly byName = new Map<NameId, Placement[]>();
  private readonly forNext: Placement[] = [];
  private readonly sections: { readonly start: number; readonly opens: boolean }[] = [];

  constructor({ pragmas, includes, macros }: Directives) {
    for (const pragma of pragmas) {
      const rule = placingPragmas.find(({ pattern }) => pattern.test(pragma.text));
      const section = rule ? undefined : sectionPragma.exec(pragma.text)?.[1];
      if (section !== undefined && !/^\s*(=\s*"|\(\s*".*,)/.test(section))
        this.sections.push({ start: pragma.start, opens: namesSection(section) });
      if (!rule) continue;
      const subject = rule.pattern.exec(pragma.text)![1];
      const name = subject === undefined ? undefined : intern(subject);
      const placement = { pragma, traits: rule.traits };
      if (name === undefined) this.forNext.push(placement);
      else this.byName.set(name, [...(this.byName.get(name) ?? []), placement]);
    }
    // AUTOSAR asks for a section with a `#define`, and then includes the file that has the pragmas.
    for (const { spelling, start } of includes) {
      if (!memoryMap.test(spelling)) continue;
      const row = macrosBefore(macros, start) - 1;
      if (row >= 0) this.sections.push({ start, opens: spell(macros[row * MACRO_ROW]!).includes("START_SEC") });
    }
    this.sections.sort((a, b) => a.start - b.start);
  }

  get isEmpty(): boolean {
    return this.byName.size + this.forNext.length + this.sections.length === 0;
  }

  /** Those for a name that is declared at `start`, where the statement before it ends at `after`. */
  of(name: NameId, after: number, start: number): Placement[] {
    const indexOf = (offset: number): number =>
      firstAtOrAfter(this.forNext.length, (i) => this.forNext[i]!.pragma.start, offset);
    const before = this.forNext.slice(indexOf(after), indexOf(start));
    return [...before, ...(this.byName.get(name) ?? [])];
  }

  traitsOf(name: NameId, after: number, start: number): number {
    const inSection = this.sections[indexFrom(this.sections, start) - 1]?.opens;
    return this.of(name, after, start).reduce((bits, { traits }) => bits | traits, inSection ? SECTIONED : 0);
  }
}

function namesSection(operands: string): boolean {
  return /\w/.test(operands.replace(/\b(default|pop|push|r[ow]data|zidata|code|data|bss|text)\b(?!")/gi, ""));
}
