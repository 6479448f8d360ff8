import type { Pragma } from "./facts.js";
import { lookUp, type NameId } from "./names.js";
import { placingPragmas, sectionPragma } from "./vendors/attributes.js";
import { SECTIONED } from "./words.js";

interface Placement {
  readonly pragma: Pragma;
  readonly traits: number;
}

/** The pragmas of one file that place or mark declarations. */
export class Placements {
  private readonly byName = new Map<NameId, Placement[]>();
  private readonly forNext: Placement[] = [];
  private readonly sections: { readonly start: number; readonly opens: boolean }[] = [];

  constructor(pragmas: readonly Pragma[]) {
    for (const pragma of pragmas) {
      const rule = placingPragmas.find(({ pattern }) => pattern.test(pragma.text));
      const section = rule ? undefined : sectionPragma.exec(pragma.text)?.[1];
      if (section !== undefined && !/^\s*(=\s*"|\(\s*".*,)/.test(section))
        this.sections.push({ start: pragma.start, opens: namesSection(section) });
      if (!rule) continue;
      const name = lookUp(rule.pattern.exec(pragma.text)![1] ?? "");
      const placement = { pragma, traits: rule.traits };
      if (name === undefined) this.forNext.push(placement);
      else this.byName.set(name, [...(this.byName.get(name) ?? []), placement]);
    }
  }

  /** Those for a name that is declared at `start`, where the statement before it ends at `after`. */
  of(name: NameId, after: number, start: number): Placement[] {
    const before = this.forNext.filter(({ pragma }) => pragma.start >= after && pragma.start < start);
    return [...before, ...(this.byName.get(name) ?? [])];
  }

  traitsOf(name: NameId, after: number, start: number): number {
    const inSection = this.sections.findLast((section) => section.start < start)?.opens;
    return this.of(name, after, start).reduce((bits, { traits }) => bits | traits, inSection ? SECTIONED : 0);
  }
}

function namesSection(operands: string): boolean {
  return /\w/.test(operands.replace(/\b(default|pop|push|r[ow]data|zidata|code|data|bss|text)\b(?!")/gi, ""));
}
