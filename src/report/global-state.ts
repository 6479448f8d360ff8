import type { Declaration } from "../program/file.js";
import { where } from "../program/history.js";
import type { Program } from "../program/program.js";
import { isDefinition, isExternal, qualifiedName } from "../program/symbols.js";
import { type Use, usesOf } from "../program/uses.js";

/** From the strongest down. Whoever takes an address may write through it. */
export const accesses = ["writes", "takes its address", "reads"] as const;
export type Access = (typeof accesses)[number];

export interface SharedVariable {
  readonly name: string;
  readonly place: string;
  /** Each source that uses it, with its strongest access. */
  readonly users: readonly (readonly [string, Access])[];
}

export interface GlobalState {
  /** The most entangled first. */
  readonly variables: readonly SharedVariable[];
  /** How many variables were not examined, because others are named in more files. */
  readonly leftOut: number;
}

/** What a use does to the variable itself. To write through a pointer only reads the pointer. */
export function accessOf({ spelled }: Use): Access {
  const { access, path = [], dereferences = 0 } = spelled?.occurrence ?? {};
  if (path.includes("arrow") || dereferences > 0) return "reads";
  return access === "write" || access === "update" ? "writes" : access === "address" ? "takes its address" : "reads";
}

function sharing(program: Program, definition: Declaration): SharedVariable {
  const users = new Map<string, Access>();
  for (const use of usesOf(program, [definition])) {
    if (use.spelled?.occurrence.access === "unevaluated") continue;
    const both = [accessOf(use), users.get(use.unit.path)];
    users.set(
      use.unit.path,
      accesses.find((access) => both.includes(access))!,
    );
  }
  const byName = [...users].sort(([a], [b]) => (a < b ? -1 : 1));
  return { name: qualifiedName(definition), place: where(definition), users: byName };
}

/** The pairs of a source that writes it and another that sees the result. */
const entanglement = ({ users }: SharedVariable): number =>
  users.filter(([, access]) => access !== "reads").length * (users.length - 1);

const mostExamined = 5000;

/** The mutable globals that two or more sources use. */
export function globalStateOf(program: Program): GlobalState {
  const isMutable = ({ traits }: Declaration): boolean => !traits.has("const") && !traits.has("constexpr");
  const definitions = program.declarations
    .filter((each) => each.kind === "variable" && isDefinition(each) && isMutable(each) && isExternal(program, each))
    .map((definition) => ({ definition, files: program.mentioning(definition.nameId).length }))
    .filter(({ definition, files }) => files > 1 || definition.file.role === "header")
    .sort((a, b) => b.files - a.files);
  // Two definitions with the same users are one variable, and with other users they belong to other programs.
  const distinct = new Map<string, SharedVariable>();
  for (const { definition } of definitions.slice(0, mostExamined)) {
    const variable = sharing(program, definition);
    const key = [variable.name, variable.users].join();
    if (variable.users.length > 1 && !distinct.has(key)) distinct.set(key, variable);
  }
  return {
    variables: [...distinct.values()].sort(
      (a, b) => entanglement(b) - entanglement(a) || b.users.length - a.users.length,
    ),
    leftOut: Math.max(definitions.length - mostExamined, 0),
  };
}
