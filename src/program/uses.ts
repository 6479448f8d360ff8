import type { Occurrence } from "../syntax/anatomy.js";
import type { Arm, Macro } from "../syntax/facts.js";
import { lookUp } from "../syntax/names.js";
import { isIdentifier } from "./arithmetic.js";
import { cached, groupBy, once, remember } from "./cache.js";
import { standIns } from "./crowds.js";
import { armAt, byPath, type CodeFile, type Declaration, holds, isSource, type Place } from "./file.js";
import { edgesInto, isWidelyRead, mayRead, unitsSeeing } from "./includes.js";
import { mayMeet } from "./links.js";
import { always, and, type Condition, never } from "./logic.js";
import type { Program } from "./program.js";
import { viewOf } from "./view.js";
import { readingOf } from "./switches.js";
import { conditionOfArm } from "./conditions.js";
import { declarationsOf, declaredIn, isExternal, isSymbol, occurrencesIn } from "./symbols.js";

/** One way in which a translation unit uses a symbol. */
export interface Use extends Place {
  readonly unit: CodeFile;
  readonly when: Condition;
  /**
   * Where the symbol itself is spelled, which may be in a macro or an inline function that this place only calls.
   * Nothing where that is unknown: in assembly, in an unreadable file, or where `##` may make the name.
   */
  readonly spelled: { readonly file: CodeFile; readonly occurrence: Occurrence } | undefined;
  /** The occurrences of the macros and inline functions in between, innermost first. */
  readonly through: readonly Occurrence[];
}

interface Paste {
  readonly macro: string;
  /** The literal text before the first parameter, and after the last. */
  readonly prefix: string;
  readonly suffix: string;
}

function* pastesIn({ name, body = [], parameters = [] }: Macro): Iterable<Paste> {
  for (let i = 0; i < body.length; i++) {
    if (body[i + 1] !== "##") continue;
    const parts = [body[i]!];
    for (; body[i + 1] === "##"; i += 2) parts.push(body[i + 2] ?? "");
    const isParameter = parts.map((part) => parameters.includes(part) || part === "__VA_ARGS__");
    if (!isParameter.includes(true) || !(isIdentifier(parts[0]) || isParameter[0])) continue;
    const prefix = parts.slice(0, isParameter.indexOf(true)).join("");
    yield { macro: name, prefix, suffix: parts.slice(isParameter.lastIndexOf(true) + 1).join("") };
  }
}

const pastesOfMacro = new WeakMap<Macro, Paste[]>();

/** Every paste with its place in the tree's order, by its prefix and then its suffix. */
const pastes = once((program) => {
  const all = program.workspace.macros
    .pasting()
    .flatMap((macro) => remember(pastesOfMacro, macro, () => [...pastesIn(macro)]))
    .map((paste, order) => ({ ...paste, order }));
  return new Map(
    [...groupBy(all, ({ prefix }) => prefix)].map(([key, own]) => [key, groupBy(own, ({ suffix }) => suffix)]),
  );
});

/** The pastes that leave some of a name for their parameters to give. */
function pastesFitting(program: Program, name: string): Paste[] {
  const fitting = [];
  for (let start = 0; start < name.length; start++) {
    const bySuffix = pastes(program).get(name.slice(0, start));
    for (let end = start + 1; bySuffix && end <= name.length; end++) fitting.push(bySuffix.get(name.slice(end)) ?? []);
  }
  return fitting.flat().sort((a, b) => a.order - b.order);
}

/** The macros whose `##` may make a name, each with the files that hold the pieces that it would need. */
export function pastersOf(
  program: Program,
  name: string,
): { macro: string; files: ReadonlySet<CodeFile> | undefined }[] {
  const known = new Map<string, ReadonlySet<CodeFile>>();
  const holders = (piece: string): ReadonlySet<CodeFile> | undefined =>
    isIdentifier(piece) ? remember(known, piece, () => new Set(program.mentioning(piece))) : undefined;
  let halves: Set<CodeFile> | undefined;
  const holdersOfHalves = (): Set<CodeFile> => {
    const files = new Set<CodeFile>();
    for (let cut = 2; cut < name.length; cut++) {
      const [head, tail] = [name.slice(0, cut), name.slice(cut)];
      const tailId = /^\d+$/.test(tail) ? lookUp(head) : lookUp(tail);
      if (tailId === undefined) continue;
      for (const file of program.mentioning(head)) if (holds(file.facts.mentions, tailId)) files.add(file);
    }
    return files;
  };
  return pastesFitting(program, name).flatMap(({ macro, prefix, suffix }) => {
    if (!prefix && !suffix) return (halves ??= holdersOfHalves()).size > 0 ? [{ macro, files: halves }] : [];
    const files = holders(name.slice(prefix.length, name.length - suffix.length));
    return files?.size === 0 ? [] : [{ macro, files }];
  });
}

/** The translation units in which a name can mean these declarations. */
function unitsInReach(program: Program, declarations: readonly Declaration[]): Set<CodeFile> {
  const [first] = declarations as [Declaration];
  const units = new Set(declarations.flatMap(({ file }) => unitsSeeing(program, file)));
  if (!isExternal(program, first)) return units;
  const own = [...units];
  const others = declarationsOf(program, first).flatMap(({ file }) => unitsSeeing(program, file));
  // Old C calls a function without declaring it.
  const callers = first.kind === "function" ? program.mentioning(first.nameId).filter(isSource) : [];
  const unparsed = program.mentioning(first.nameId).filter(({ role }) => role === "assembly" || role === "opaque");
  for (const unit of new Set([...others, ...callers, ...unparsed])) {
    if (!units.has(unit) && own.some((ours) => mayMeet(program, ours, unit))) units.add(unit);
  }
  return units;
}

/** The header function around an occurrence, if a unit that does not call it holds no code for it. */
function inlineFunctionAround(file: CodeFile, { statement }: Occurrence): string | undefined {
  const around = isSource(file) ? undefined : statement?.declarations.find(({ kind }) => kind === "function");
  const isInline = around?.traits.has("inline") && (around.storage === "static" || file.language === "c++");
  return isInline && !around!.traits.has("qualified") && !around!.name.startsWith("operator")
    ? around!.name
    : undefined;
}

/** Past this many files on the way to a symbol's uses, any unit that can name it counts as a user. */
const mostSteps = 5_000;

/** Every use of one symbol, also through macros, inline functions and pasted tokens. It errs toward too many. */
export function usesOf(program: Program, declarations: readonly Declaration[]): Use[] {
  const [first] = declarations as [Declaration];
  const units = unitsInReach(program, declarations);
  const ownFiles = new Set(declarations.map(({ file }) => file));
  const hasItsOwn = (file: CodeFile): boolean =>
    !ownFiles.has(file) &&
    declaredIn(file, first.nameId).some(
      (other) => isSymbol(other) && other.storage === "static" && !other.statement.arm && other.scope === first.scope,
    );
  const uses: Use[] = [];
  const followed = new Set<string>();
  let steps = 0;

  const readersByArm = new Map<CodeFile | Arm, { unit: CodeFile; when: Condition }[]>();
  function readersOf(file: CodeFile, arm: Arm | undefined): { unit: CodeFile; when: Condition }[] {
    return remember(readersByArm, arm ?? file, () => {
      const standIn = standIns(program, file, arm);
      const whenIn = (unit: CodeFile): Condition =>
        unit === file ? conditionOfArm(program, file, arm) : readingOf(program, standIn(unit), "may").reads(file, arm);
      return (file.syntax ? readersAmong(program, units, file) : [file])
        .filter((unit) => units.has(unit) && !hasItsOwn(unit))
        .map((unit) => ({ unit, when: whenIn(unit) }));
    });
  }

  function record(file: CodeFile, at: number, spelled: Use["spelled"], through: readonly Occurrence[]): void {
    const readers = readersOf(file, armAt(file, at));
    const declared = readers.length > 0 && spelled && spelled.file !== file ? conditionOfSpelling(spelled) : always;
    for (const reader of readers) {
      const when = and(reader.when, declared);
      if (when !== never) uses.push({ file, at, unit: reader.unit, when, spelled, through });
    }
  }

  const conditionOfSpelling = ({ file, occurrence }: NonNullable<Use["spelled"]>): Condition =>
    isSource(file) ? always : conditionOfArm(program, file, armAt(file, occurrence.start));

  function follow(
    name: string,
    spelled: Use["spelled"],
    through: readonly Occurrence[],
    among?: ReadonlySet<CodeFile>,
  ): void {
    const key = `${name} ${spelled?.file.path} ${spelled?.occurrence.start}`;
    if (followed.has(key) || steps > mostSteps) return;
    followed.add(key);
    const isDirect = name === first.name;
    for (const file of program.mentioning(name)) {
      if (!isSeen(file)) continue;
      if (++steps > mostSteps) return;
      if (!file.syntax) record(file, 0, undefined, through);
      for (const occurrence of occurrencesIn(file, name)) {
        const here = isDirect ? { file, occurrence } : spelled;
        const path = isDirect ? through : [...through, occurrence];
        const wrapper = occurrence.macro ?? inlineFunctionAround(file, occurrence);
        if (wrapper !== undefined && wrapper !== first.name)
          follow(wrapper, here, path, among?.has(file) ? undefined : among);
        else if (!among || among.has(file)) record(file, occurrence.start, here, path);
      }
    }
  }

  const seen = new Map<CodeFile, boolean>();
  function isSeen(file: CodeFile): boolean {
    if (file.role !== "header" && (units.has(file) || edgesInto(program, file).length === 0)) return units.has(file);
    return remember(seen, file, () => (file.role === "header" && ownFiles.has(file)) || anySees(program, units, file));
  }

  follow(first.name, undefined, []);
  const isInSight = new Map<ReadonlySet<CodeFile>, boolean>();
  for (const { macro, files } of pastersOf(program, first.name)) {
    if (!files || remember(isInSight, files, () => [...files].some(isSeen))) follow(macro, undefined, [], files);
  }
  if (steps <= mostSteps) return uses;
  return [...units].map((unit) => ({ file: unit, at: 0, unit, when: always, spelled: undefined, through: [] }));
}

const fewUnits = 64;

/** Those of some units that may read a file, in order of path. */
function readersAmong(program: Program, units: ReadonlySet<CodeFile>, file: CodeFile): readonly CodeFile[] {
  if (units.size > fewUnits || file.role !== "header")
    return unitsSeeing(program, file).filter((unit) => units.has(unit));
  return [...units].filter((unit) => isSource(unit) && mayRead(program, unit, file)).sort(byPath);
}

function anySees(program: Program, units: ReadonlySet<CodeFile>, file: CodeFile): boolean {
  if (units.size > fewUnits && !isWidelyRead(program, file))
    return unitsSeeing(program, file).some((unit) => units.has(unit));
  for (const unit of units) if (viewOf(program, unit).via.has(file)) return true;
  return false;
}

/** Every use of a declaration's symbol, also through macros and pasted tokens. It errs toward too many. */
export const usesOfSymbol = cached(
  (program, declaration: Declaration): readonly Use[] => usesOf(program, [declaration]),
  100_000,
  (uses) => uses.length + 20,
);
