// What a header must see before it can hold a declaration that stood in a source.
import { cppHeaderOf, isStandardHeader, libraryHeadersOf } from "../program/c-library.js";
import { conditionOfArm, seenFrom } from "../program/conditions.js";
import { decline } from "../program/declined.js";
import { armChain, type CodeFile, type Declaration, holds, isSource, type Place } from "../program/file.js";
import { where } from "../program/history.js";
import { edgesInto } from "../program/includes.js";
import { always, atLeastAnyOf, type Condition, implies } from "../program/logic.js";
import type { Program } from "../program/program.js";
import { conditionInC } from "../program/sight.js";
import { anatomyOf, declaratorOf, isDefinition } from "../program/symbols.js";
import { isKernel } from "../program/kernel.js";
import { macroEvents, momentOf, viewOf } from "../program/view.js";
import { declarationsAt } from "../program/visible.js";
import { spellings } from "../program/words.js";
import type { Arm, Statement } from "../syntax/facts.js";
import { lookUp } from "../syntax/names.js";
import type { Edit } from "./edit.js";
import { include, includeLine, includePlace } from "./include.js";
import { clashOfLibrary } from "./library-clashes.js";
import { closureOf, readersOf, willSee } from "./pending.js";
import { outsideBefore, outsideOf } from "./prerequisites.js";
import { type Sense, sensesOf } from "./senses.js";

export interface Requirements {
  readonly edits: Edit[];
  /** The declaration must come after this offset of the header, and inside this arm of it. */
  after: number;
  arm: Arm | undefined;
  /** When all that it needs from other files exists. */
  readonly conditions: Condition[];
  /** Tags to declare ahead of it. */
  readonly tags: string[];
}

interface Provider extends Place {
  readonly arm: Arm | undefined;
  readonly isMacro?: boolean;
}

const refuse = (cause: string): never => decline(cause, "Move that into a header, then run again.");

function providersAt(program: Program, { name, keyword, isInExpression }: Sense, model: Declaration): Provider[] {
  const view = viewOf(program, model.file);
  const macros = macroEvents(program, view, name, momentOf(view, model)).map(({ file, macro }) => ({
    file,
    at: macro.end,
    arm: macro.arm,
    isMacro: true,
  }));
  const isWanted = (one: Declaration): boolean =>
    keyword
      ? one.kind === "tag" && isDefinition(one)
      : (isInExpression && one.kind !== "tag") ||
        one.kind === "typedef" ||
        one.kind === "enumerator" ||
        (one.file.language === "c++" && (one.kind === "tag" || one.traits.has("const") || one.traits.has("constexpr")));
  const declared = declarationsAt(program, name, model).filter(isWanted);
  return [...macros, ...declared.map(({ file, statement }) => ({ file, at: statement.end, arm: statement.arm }))];
}

/** The header through which sources get what a file declares, since some are not meant to be included directly. */
function publicHeader(program: Program, file: CodeFile, source: CodeFile): CodeFile {
  const edge = viewOf(program, source).via.get(file);
  const isPublic = edgesInto(program, file).some(({ from, targets }) => isSource(from) && targets.length === 1);
  return isPublic || !edge || isSource(edge.from) ? file : publicHeader(program, edge.from, source);
}

/** Where a header's own code relies on a name in every configuration, which shows that its readers have it by then. */
function usedAt(header: CodeFile, name: string): number | undefined {
  if (!holds(header.facts.mentions, lookUp(name) ?? -1)) return undefined;
  const isUse = (statement: Statement): boolean => !statement.arm && spellings(header.text, statement).includes(name);
  const first = header.facts.statements.find(isUse);
  return first && (header.facts.includes.findLast(({ end }) => end <= first.start)?.end ?? 0);
}

function requireFromTree(
  program: Program,
  header: CodeFile,
  model: Declaration,
  name: string,
  providers: readonly Provider[],
  found: Requirements,
): void {
  const own = providers.filter(({ file }) => file === header);
  const when = atLeastAnyOf(providers.map(({ file, arm }) => conditionInC(program, file, arm)));
  const priv = providers.find(({ file }) => isSource(file));
  if (priv) refuse(`its declaration needs ${name}, which only ${where(priv)} has`);
  if (own.length > 0) {
    found.after = Math.max(found.after, ...own.map(({ at }) => at));
    const { arm } = own[0]!;
    if (when === always) return;
    if (providers.length === 1 && (!found.arm || armChain(arm).includes(found.arm))) found.arm = arm;
    else found.conditions.push(when);
    return;
  }
  if (when !== always) found.conditions.push(when);
  const files = providers.map(({ file }) => file);
  const seen = seenFrom(program, header, files, always, model.file);
  const used = usedAt(header, name);
  if (seen !== undefined) found.after = Math.max(found.after, seen);
  else if (used !== undefined) found.after = Math.max(found.after, used);
  else {
    const edits = include(program, header, publicHeader(program, files[0]!, model.file));
    found.edits.push(...edits);
    found.after = Math.max(found.after, includePlace(program, header, undefined).at - 1);
  }
}

/** What stops a unit from reading a header outside the tree, as a clause. Only a standard one can be judged. */
export function clashOfOutside(program: Program, unit: CodeFile, spelling: string): string | undefined {
  if (outsideBefore(program, unit, [Infinity]).has(spelling)) return undefined;
  return isStandardHeader(spelling) && !isKernel(program)
    ? clashOfLibrary(program, unit, new Set([spelling]))
    : `${unit.path} does not include ${spelling}`;
}

function requireFromOutside(
  program: Program,
  header: CodeFile,
  model: Declaration,
  name: string,
  found: Requirements,
): void {
  const { file } = model;
  const present = outsideOf(program, closureOf(program, header, file), file);
  const theirs = outsideBefore(program, file, [model.at]);
  const inStd = file.language === "c++" ? cppHeaderOf(name) : undefined;
  const standard = inStd && theirs.has(inStd) ? [inStd] : libraryHeadersOf(name);
  const missing = [...theirs].filter((spelling) => !present.has(spelling));
  const isUsedThere = usedAt(header, name) !== undefined;
  const { arm } = model.statement;
  if (!isUsedThere && standard.length === 0 && arm) found.conditions.push(conditionOfArm(program, file, arm));
  found.after = Math.max(found.after, header.facts.includes.findLast(({ arm }) => !arm)?.end ?? 0);
  if (isUsedThere || missing.length === 0 || standard.some((spelling) => present.has(spelling))) return;

  const vendors = missing.filter((spelling) => !isStandardHeader(spelling));
  if (standard.length === 0 && vendors.length === 0 && [...present].some((spelling) => !isStandardHeader(spelling)))
    return;
  const isFromCpp = missing.every((spelling) => !spelling.includes("."));
  const usual = isFromCpp || standard.some((spelling) => theirs.has(spelling)) ? standard[0] : undefined;
  const spelling =
    usual ?? (missing.length === 1 ? missing[0] : vendors.length === 1 && !standard.length ? vendors[0] : undefined);
  const written = viewOf(program, file).outside.find((edge) => edge.include.spelling === spelling)?.include;
  if (!spelling || written?.arm || written?.form === "computed") {
    decline(
      `its declaration needs ${name}, from a header outside the tree`,
      `Include that header in ${header.path}, then run again.`,
    );
  }
  for (const unit of readersOf(program, header)) {
    const clash = clashOfOutside(program, unit, spelling);
    if (clash)
      decline(`${header.path} would need ${spelling} for ${name}, and ${clash}`, "Settle that, then run again.");
  }
  const { at, isFirst } = includePlace(program, header, undefined);
  const text = includeLine(header, written?.form === "quoted" ? `"${spelling}"` : `<${spelling}>`, at);
  found.edits.push({ kind: "insert", file: header, at, text, wrappers: [], order: [-1], apart: isFirst });
  found.after = Math.max(found.after, at - 1);
}

const isReadWith = (program: Program, header: CodeFile, file: CodeFile | undefined): boolean =>
  file !== undefined && readersOf(program, header).some((unit) => willSee(program, unit, file));

function demandNoMacro(program: Program, header: CodeFile, name: string, what: string): void {
  const macro = program.macros(name).find(({ path }) => isReadWith(program, header, program.file(path)));
  if (macro) decline(`its ${what} ${name} is a macro in ${macro.path}`, "Rename one of them, then run again.");
  const libraries =
    /^([A-Z_]+|errno|stdin|stdout|stderr)$/.test(name) && what === "parameter" ? libraryHeadersOf(name) : [];
  const library = libraries.find((spelling) =>
    readersOf(program, header).some((unit) => outsideBefore(program, unit, [Infinity]).has(spelling)),
  );
  if (library) decline(`its ${what} ${name} is a macro in <${library}>`, "Rename it, then run again.");
}

/** Declines if a reader of the header takes a tag for another kind of type. C++ keeps typedefs among its tags. */
function demandFreeTag(program: Program, header: CodeFile, { name, keyword }: Sense): void {
  demandNoMacro(program, header, name, "tag");
  const isRival = ({ kind, file, statement }: Declaration): boolean => {
    if ((kind !== "tag" && kind !== "typedef") || statement.enclosing) return false;
    const words = spellings(file.text, statement).map((word) => (word === "class" ? "struct" : word));
    const before = words[words.indexOf(name) - 1] ?? "";
    if (kind === "tag")
      return /^(struct|union|enum)$/.test(before) && before !== keyword && isReadWith(program, header, file);
    const isInCpp = (unit: CodeFile): boolean => unit.language === "c++" && willSee(program, unit, file);
    return before !== keyword && readersOf(program, header).some(isInCpp);
  };
  const rival = program.named(name).find(isRival);
  if (rival) decline(`its tag ${name} is another type at ${where(rival)}`, "Rename one of them, then run again.");
}

/** What a header needs for some text that declares `model`. Declines if it cannot have it. */
export function requirementsOf(program: Program, header: CodeFile, model: Declaration, text: string): Requirements {
  const found: Requirements = { edits: [], after: 0, arm: undefined, conditions: [], tags: [] };
  const { type } = declaratorOf(model)!;
  const tokens = spellings(text);
  const decorations = anatomyOf(model)!
    .decorations.map(({ word }) => word)
    .filter((word) => /^[A-Z]/.test(word));
  const meaningful = new Set([
    ...(JSON.stringify(type, (key, value: unknown) =>
      key === "kind" || key === "qualifiers" ? undefined : value,
    ).match(/[\w$]+(?!"?[\w$]*":)/g) ?? []),
    ...decorations,
  ]);

  for (const sense of sensesOf(program, model, text, meaningful)) {
    const { name, keyword, isOnlyPointedTo, isInExpression, isParameter } = sense;
    if ((name === model.name && !keyword) || (name === "std" && model.file.language === "c++")) continue;
    const providers = providersAt(program, sense, model);
    const files = providers.map(({ file }) => file);
    const isInSight = (): boolean =>
      files.includes(header) || seenFrom(program, header, files, always, model.file) !== undefined;
    const isDeclaredAhead = isOnlyPointedTo
      ? !providers.some(({ isMacro }) => isMacro) && (providers.some(({ arm }) => arm) || !isInSight())
      : // A prototype or an extern may also take by value a type that its source only declares.
        keyword && keyword !== "enum" && !files.length && program.named(name).some(({ kind }) => kind === "tag");
    const looksLikeMacro = /^[A-Z_]+$/.test(name) && !/^[,)]$/.test(tokens[tokens.indexOf(name) + 1]!);
    if (isDeclaredAhead) {
      demandFreeTag(program, header, sense);
      found.tags.push(`${keyword} ${name};`);
    } else if (providers.length > 0) requireFromTree(program, header, model, name, providers, found);
    else if (meaningful.has(name) || isInExpression || looksLikeMacro) {
      if (isParameter) demandNoMacro(program, header, name, "parameter");
      requireFromOutside(program, header, model, name, found);
    } else demandNoMacro(program, header, name, "parameter");
  }
  return { ...found, conditions: found.conditions.filter((when) => !implies(always, when)) };
}
