import { isStandardHeader } from "../program/c-library.js";
import { conditionOfArm, seenFrom } from "../program/conditions.js";
import { decline } from "../program/declined.js";
import { armChain, type CodeFile, type Declaration, isSource } from "../program/file.js";
import { namesTested } from "../program/if-tests.js";
import { type Edge, edgesInto, edgesOf, resolve, unitsSeeing } from "../program/includes.js";
import { isInKernelProper, isOnEveryArchitecture, isLinux } from "../program/kernel.js";
import { and } from "../program/logic.js";
import type { Program } from "../program/program.js";
import { baseArmOf } from "../program/providers.js";
import { baseCondition } from "../program/reach.js";
import { isOwnGuard } from "../program/sight.js";
import { isSymbol } from "../program/symbols.js";
import { templateLeadingTo } from "../program/templates.js";
import { macroEvents, momentOf, precedes, viewOf } from "../program/view.js";
import type { Arm } from "../syntax/facts.js";
import { afterIncludes, outsideAll, topOf } from "./anchors.js";
import { clashOfFile, clashOfOwnNames } from "./clashes.js";
import type { Edit, Insertion } from "./edit.js";
import { clashOfLibrary, clashOfSettings, clashWithStd } from "./library-clashes.js";
import { closureOf, readersOf, willSee } from "./pending.js";
import { portOnly } from "./portability.js";
import { lackOf, outsideBefore, outsideOf } from "./prerequisites.js";
import { areBuiltAlike, isFindable, spellInclude } from "./spelling.js";
import { armWrapper, unindented } from "./wrappers.js";

/** Where and why an include is needed. */
export interface IncludeOptions {
  /** The offset by which the header must have been read. The file's end by default. */
  readonly before?: number | undefined;
  /** The arm of the file in which it is needed. */
  readonly arm?: Arm | undefined;
  /** Declarations that the same change takes away or rewrites, which therefore cannot clash. */
  readonly leaving?: readonly Declaration[] | undefined;
  /** Headers that the same change makes this header include. */
  readonly beside?: readonly CodeFile[] | undefined;
  /** @internal Another source's includes, to be repeated ahead of this one. */
  readonly prelude?: readonly Edge[] | undefined;
}

/** Past these, an include changes too much for a reviewer to judge. */
export const mostReaders = 300;
const mostFresh = 24;

/** Whether a header may be read twice: it has a guard, or only declares. */
const isRepeatable = (program: Program, { facts, declarations }: CodeFile): boolean =>
  facts.guard !== undefined ||
  facts.pragmaOnce ||
  declarations.every(
    (one) =>
      (one.role === "declaration" && (isSymbol(one) || one.kind === "tag")) ||
      armChain(one.statement.arm).some((arm) => isOwnGuard(program, arm)),
  );

function obstacleIn(
  program: Program,
  unit: CodeFile,
  file: CodeFile,
  at: number,
  header: CodeFile,
  { leaving = [], beside: added = [], prelude = [] }: IncludeOptions,
): string | undefined {
  const beside = [...added, ...prelude.flatMap(({ targets }) => targets)];
  const given = prelude.flatMap(({ targets, include }) => (targets.length > 0 ? [] : include.spelling));
  const view = viewOf(program, unit);
  const moment = momentOf(view, { file, at });
  const closure = new Set([header, ...beside].flatMap((one) => [...closureOf(program, one, unit)]));
  if (closure.has(file)) return `${header.path} includes it`;
  const fresh = [...closure].filter((other) => !willSee(program, unit, other));
  if (fresh.length > mostFresh) return `it would bring in ${fresh.length} more headers`;
  const entered = [
    header,
    ...beside,
    ...fresh.flatMap((one) => edgesOf(program, one).flatMap((edge) => resolve(program, edge, unit).files)),
  ];
  const isRead = (other: CodeFile): boolean =>
    view.via.has(other) || templateLeadingTo(program, unit, other) !== undefined;
  const twice = entered.find((other) => isRead(other) && !isRepeatable(program, other));
  if (twice) return `${twice.path} has no guard and would be read twice`;

  for (const other of fresh) {
    const clash = clashOfFile(program, unit, other, moment, leaving);
    if (clash) return clash;
  }
  const own = clashOfOwnNames(program, unit, closure, leaving);
  if (own) return own;
  const isModelled =
    !isSource(unit) || unitsSeeing(program, header).some((other) => areBuiltAlike(program, unit, other));
  for (const edge of isModelled ? [] : fresh.flatMap((other) => edgesOf(program, other))) {
    const { spelling } = edge.include;
    const { files } = resolve(program, edge, unit);
    const isKnown = files.length > 0 ? isFindable(program, edge, unit) : isStandardHeader(spelling);
    const isIncluded =
      view.outside.some(({ include }) => include.spelling === spelling) || files.some((one) => view.via.has(one));
    if (!isKnown && !isIncluded) return `${spelling}, which ${edge.from.path} includes, may not be on its include path`;
  }
  const had = outsideBefore(program, unit, [Infinity]);
  const library = new Set([...given, ...outsideOf(program, fresh, unit)].filter((spelling) => !had.has(spelling)));
  // What the unit read later, it now reads here, and that must work too.
  const isLast = file === unit && edgesOf(program, unit).every(({ include }) => include.start < at);
  const early = [...(isLast ? [] : closure)].filter(
    (other) => view.via.has(other) && !precedes(view, { file: other, at: 0 }, moment),
  );
  return (
    clashOfLibrary(program, unit, library) ??
    clashWithStd(program, unit, fresh) ??
    clashOfSettings(program, unit, moment, [...fresh, ...early]) ??
    lackOf(program, { unit, moment, header, closure, given, fresh: [...fresh, ...early] })
  );
}

/** @internal The user decides in which configurations a source is built, if it is new or their choice of owner. */
export const isChosen = ({ choices: { into, owners } }: Program, { created, path }: CodeFile): boolean =>
  Boolean(created) || [into, ...owners.values()].includes(path);

/** Where a new include goes, and the arm that this is in. */
export function includePlace(
  program: Program,
  file: CodeFile,
  needed: Arm | undefined,
): { at: number; base: Arm | undefined; isFirst: boolean } {
  const own = isSource(file) ? armChain(baseArmOf(program, file)) : [];
  const base = armChain(needed).findLast((arm) => own.includes(arm));
  const top = topOf(file);
  const start = base ? base.start : Math.min(top, file.facts.includes[0]?.start ?? top);
  const from = outsideAll(program, file, start, base);
  const at = afterIncludes(program, file, from, base);
  return { at: at === from ? Math.max(at, base ? 0 : top) : at, base, isFirst: at === from && !base };
}

/** The line that includes a header, in the style of the file's other includes. */
export function includeLine(file: CodeFile, spelled: string, at: number): string {
  const model = file.facts.includes.findLast(({ start, arm }) => start < at && !arm);
  const lead = model && /^#\s*include\s*/.exec(file.text.slice(model.start, model.end))?.[0];
  return `${lead ?? "#include "}${spelled}`;
}

/** Whether a header is named from its own folder, or as other files name it without climbing out of theirs. */
function isUsualSpelling(program: Program, header: CodeFile, spelled: string): boolean {
  const name = spelled.slice(1, -1);
  if (name.includes("../")) return false;
  return !name.includes("/") || edgesInto(program, header).some(({ include }) => include.spelling === name);
}

/** Makes a file include a header, unless it already does. Declines if that could change what any reader means. */
export function include(program: Program, file: CodeFile, header: CodeFile, options: IncludeOptions = {}): Edit[] {
  const { before = Infinity } = options;
  const arm = options.arm ?? (isSource(file) ? baseArmOf(program, file) : undefined);
  const needed = conditionOfArm(program, file, arm);
  const seen = seenFrom(program, file, [header], needed);
  if (seen !== undefined && seen <= before) return [];
  const refuse = (cause: string): never =>
    decline(`${file.path} cannot include ${header.path}: ${cause}`, "Settle that, then run again.");

  const { at, base, isFirst } = includePlace(program, file, arm);
  if (file.flavour !== "c") refuse("it is a grammar, where the place of an include matters");
  if (isLinux(program) && !isSource(file)) refuse("too many configurations read it");
  if (isLinux(program) && !(isInKernelProper(program, file) && isOnEveryArchitecture(program, header, file)))
    refuse("it is built for other architectures too, or apart from the kernel");
  if (at > before) refuse("it is needed above the other includes");
  const arms = armChain(arm).slice(armChain(base).length);
  const view = viewOf(program, file);
  for (const inner of arms) {
    const count = (name: string, offset: number): number => macroEvents(program, view, name, [offset]).length;
    const unsettled = namesTested(inner).find((name) => count(name, at) !== count(name, inner.start));
    if (unsettled) refuse(`it is needed only under ${unsettled}, which is set further down`);
  }
  const units = isSource(file) && !program.file(file.path) ? [file] : readersOf(program, file);
  if (units.length > mostReaders) refuse(`${units.length} sources read it`);
  for (const unit of units.length > 0 ? units : [file]) {
    const given = and(needed, baseCondition(program, unit));
    const obstacle =
      obstacleIn(program, unit, file, at, header, options) ??
      (isChosen(program, unit) ? undefined : portOnly(program, unit, header, given));
    if (obstacle) refuse(unit === file ? obstacle : `in ${unit.path}, ${obstacle}`);
  }
  const spelled = spellInclude(program, file, header, units);
  if (isLinux(program) && !isUsualSpelling(program, header, spelled)) refuse("it is private to another folder");
  const text = includeLine(file, spelled, at);
  const wrappers = arms.map((inner) => unindented(armWrapper(file, inner)));
  const insertion: Insertion = {
    kind: "insert",
    file,
    at,
    text,
    wrappers,
    order: [wrappers.length],
    apart: isFirst,
    includes: header,
  };
  const ahead = (options.prelude ?? []).flatMap(({ targets: [target], include: { form, spelling } }): Edit[] => {
    if (target ? view.via.has(target) : outsideBefore(program, file, [at]).has(spelling)) return [];
    const outside = form === "angled" ? `<${spelling}>` : `"${spelling}"`;
    const line = includeLine(file, target ? spellInclude(program, file, target, units) : outside, at);
    return [{ ...insertion, text: line, includes: target, order: [-1] }];
  });
  return [...ahead, insertion];
}
