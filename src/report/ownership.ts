import type { Finding } from "../engine/plan.js";
import { candidatesFor, type OwnerCandidate } from "../program/candidates.js";
import { demandsOf, isMet } from "../program/coverage.js";
import type { Declaration } from "../program/file.js";
import type { Program } from "../program/program.js";
import { isDefinition, qualifiedName } from "../program/symbols.js";
import { usesOf } from "../program/uses.js";

export interface OwnerOption {
  readonly source: string;
  readonly merit: OwnerCandidate["merit"];
  /** Why it cannot be the only owner, as a clause. */
  readonly objection: string | undefined;
}

/** The declarations of a name, which may be qualified. */
export function declarationsNamed(program: Program, symbol: string): Declaration[] {
  const name = symbol.replace(/^.*::/, "");
  return program
    .named(name)
    .filter((each) => name === symbol || `::${qualifiedName(each)}`.endsWith(`::${symbol.replace(/^::/, "")}`));
}

/** The sources that could define what a finding is about, in order of preference. */
export function ownerOptions(program: Program, { symbol, file }: Finding): OwnerOption[] {
  const declared = declarationsNamed(program, symbol).filter((each) => each.file.path === file);
  const subjects = declared.some(isDefinition) ? declared.filter(isDefinition) : declared;
  if (subjects.length === 0) return [];
  const uses = usesOf(program, subjects);
  const headers = subjects.map((each) => each.file).filter(({ role }) => role === "header");
  const demands = demandsOf(program, uses, headers);
  return candidatesFor(program, subjects, uses).map(({ source, merit }) => {
    const unmet = demands.find((demand) => !isMet(program, demand, [source]));
    const objection = unmet && `it is not always linked into ${unmet.link.name}, where ${unmet.user.path} uses it`;
    return { source: source.path, merit, objection };
  });
}
