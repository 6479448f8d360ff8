import { groupBy } from "../program/cache.js";
import type { CodeFile, Declaration } from "../program/file.js";
import { where } from "../program/history.js";
import { isSideline } from "../program/paths.js";
import type { Program } from "../program/program.js";
import { isDefinition, isExternal, qualifiedName } from "../program/symbols.js";
import { type Use, usesOf } from "../program/uses.js";

/** From the strongest down. Whoever takes an address may write through it. */
const accesses = ["writes", "takes its address", "reads"] as const;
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

interface Sharing {
  readonly definition: Declaration;
  readonly users: Map<string, Access>;
}

function note(users: Sharing["users"], source: string, access: Access): void {
  const earlier = users.get(source);
  if (!earlier || accesses.indexOf(access) < accesses.indexOf(earlier)) users.set(source, access);
}

/** Definitions of one name that share a user are one variable, in different ports. Others belong to other programs. */
function sharingsOf(
  program: Program,
  definitions: readonly Declaration[],
  counts: (file: CodeFile) => boolean,
): Sharing[] {
  const sharings: Sharing[] = [];
  for (const definition of definitions) {
    const uses = usesOf(program, [definition]).filter(
      ({ unit, spelled }) => counts(unit) && spelled?.occurrence.access !== "unevaluated",
    );
    const known = sharings.find(({ users }) => uses.some(({ unit }) => users.has(unit.path)));
    if (!known) sharings.push({ definition, users: new Map() });
    for (const use of uses) note((known ?? sharings.at(-1)!).users, use.unit.path, accessOf(use));
  }
  return sharings;
}

/** The pairs of a source that writes it and another that sees the result. */
const entanglement = ({ users }: SharedVariable): number =>
  users.filter(([, access]) => access !== "reads").length * (users.length - 1);

const mostExamined = 5000;

/** The mutable globals that two or more sources use. Tests and examples count only if there is nothing else. */
export function globalStateOf(program: Program): GlobalState {
  const hasProduct = program.sources.some(({ path }) => !isSideline(path));
  const counts = ({ path }: CodeFile): boolean => !hasProduct || !isSideline(path);
  const isMutable = ({ kind, traits }: Declaration): boolean =>
    kind === "variable" && !traits.has("const") && !traits.has("constexpr");
  const definitions = program.declarations.filter(
    (each) => isMutable(each) && isDefinition(each) && counts(each.file) && isExternal(program, each),
  );
  const names = [...groupBy(definitions, qualifiedName)]
    .map(([name, own]) => ({ name, own, files: program.mentioning(own[0]!.nameId).length }))
    .filter(({ own, files }) => files > 1 || own[0]!.file.role === "header")
    .sort((a, b) => b.files - a.files);
  const variables = names
    .slice(0, mostExamined)
    .flatMap(({ name, own }) =>
      sharingsOf(program, own, counts).map(({ definition, users }) => ({
        name,
        place: where(definition),
        users: [...users].sort(([a], [b]) => (a < b ? -1 : 1)),
      })),
    )
    .filter(({ users }) => users.length > 1)
    .sort((a, b) => entanglement(b) - entanglement(a) || b.users.length - a.users.length);
  return { variables, leftOut: Math.max(names.length - mostExamined, 0) };
}
