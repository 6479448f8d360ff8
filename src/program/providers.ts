import type { Arm } from "../syntax/facts.js";
import { intern, lookUp, type NameId, spell } from "../syntax/names.js";
import { isLibraryName, libraryHeadersOf } from "./c-library.js";
import { cached, cachedByFile, cachedByName, groupBy, ofFile, once, remember } from "./cache.js";
import { conditionOfArm } from "./conditions.js";
import { definersOf, isSwitched } from "./definers.js";
import { armChain, byPath, type CodeFile, type Declaration, holds, isSource } from "./file.js";
import { isSameUnit, isWidelyRead, unitsSeeing } from "./includes.js";
import { always, atLeastAnyOf } from "./logic.js";
import { stemOf } from "./paths.js";
import type { Program } from "./program.js";
import { declaratorOf, definitionsOf, isDefinition, isExternal, isSymbol, isWeak, qualifiedName } from "./symbols.js";

/** The sources that may define a name for others. */
export interface Providers {
  /** The same array for the same sources. */
  readonly sources: readonly CodeFile[];
  /** True if a link that uses the name must hold one of them. */
  readonly certain: boolean;
}

/**
 * The arm around all of a source's definitions, as in a driver that one `#ifdef` turns off. To say that a source
 * is in a link is to say that this arm is taken too.
 */
export const baseArmOf = cached((_, source: CodeFile): Arm | undefined => {
  let shared: Arm[] | undefined;
  for (const declaration of source.declarations) {
    if (!isSymbol(declaration) || !isDefinition(declaration)) continue;
    if (!declaration.statement.arm) return undefined;
    const chain = armChain(declaration.statement.arm);
    shared = shared?.filter((arm) => chain.includes(arm)) ?? chain;
  }
  return shared?.at(-1);
});

const exportMacros = ["", "_GPL", "_NS", "_NS_GPL"].flatMap((end) => [
  `EXPORT_SYMBOL${end}`,
  `EXPORT_PER_CPU_SYMBOL${end}`,
]);

/** What a kernel source exports. A use of that may come from another module, so it ties no two sources together. */
export const exportsOf = ofFile((source: CodeFile): ReadonlySet<NameId> => {
  const { mentions, references, statements } = source.facts;
  const names = new Set<NameId>();
  if (!exportMacros.some((macro) => holds(mentions, lookUp(macro) ?? -1))) return names;
  for (let i = 0; i < references.length; i += 3) {
    const { form, declarations } = statements[references[i + 2]!]!;
    if (form !== "plain" || declarations.length === 0) names.add(references[i]!);
  }
  return names;
});

const labels = once((program) => {
  const files = new Map<NameId, CodeFile[]>();
  for (const file of program.files) {
    for (const name of file.labels?.defined ?? []) remember(files, name, (): CodeFile[] => []).push(file);
  }
  return files;
});

/** The assembly files and linker scripts that define a name. */
export const labelsNamed = (program: Program, name: NameId): readonly CodeFile[] => labels(program).get(name) ?? [];

const groups = once(() => new Map<string, readonly CodeFile[]>());

/** Whether the tree's definition may be a stand-in for systems whose C library lacks it, and not a mere namesake. */
function mayComeFromLibc(program: Program, name: NameId, sources: ReadonlySet<CodeFile>): boolean {
  const word = spell(name);
  if (!isLibraryName(word)) return false;
  const headers = libraryHeadersOf(word);
  return (
    !program.named(name).some(({ role, statement }) => role === "declaration" && !statement.arm) ||
    [...sources].some(({ path }) => /(^|[^a-z])(compat|missing|port|replace)/i.test(path)) ||
    program.named(name).some(({ file }) => file.role === "header" && stemOf(file.path) === word) ||
    program.mentioning(name).some(({ facts }) => facts.includes.some(({ spelling }) => headers.includes(spelling)))
  );
}

const generators = new Map<NameId, CodeFile["flavour"]>([
  [intern("yyparse"), "yacc"],
  [intern("yylex"), "lex"],
]);

/** A name that a macro such as `module_init` may define in this many sources ties none of them to another. */
const mostBoilerplate = 100;

const isBoilerplate = ({ storage, statement }: Declaration): boolean =>
  storage === "switched" && statement.form === "macro";

const isOffered = cachedByName(
  (program, name): boolean =>
    generators.has(name) ||
    program.named(name).some((one) => isSymbol(one) && isDefinition(one) && one.storage !== "static"),
);

export const providersOf = (program: Program, name: NameId): Providers | undefined =>
  isOffered(program, name) ? providersOfOffered(program, name) : undefined;

const providersOfOffered = cached((program, name: NameId): Providers | undefined => {
  const flavour = generators.get(name);
  const sources = new Set<CodeFile>(flavour ? program.sources.filter((source) => source.flavour === flavour) : []);
  const named = program.named(name);
  if (named.filter(isBoilerplate).length > mostBoilerplate) return undefined;
  let certain = true;
  for (const definition of named) {
    if (!isSymbol(definition)) continue;
    const { file, traits } = definition;
    if (traits.has("weak") || traits.has("exported") || traits.has("renamed")) certain = false;
    if (!isDefinition(definition)) continue;
    const isShared = isExternal(program, definition) && !traits.has("template");
    if (isSource(file)) {
      if (isShared && exportsOf(file).has(name)) return undefined;
      if (isShared && (definition.storage !== "switched" || definersOf(program, definition).length > 0))
        sources.add(file);
    } else if (
      isShared &&
      !traits.has("inline") &&
      !isWidelyRead(program, file) &&
      (isSwitched(program, definition) || unitsSeeing(program, file).length === 1)
    ) {
      for (const { unit } of definersOf(program, definition)) sources.add(unit);
    } else certain = false;
  }
  if (sources.size === 0) return undefined;
  if (labelsNamed(program, name).length > 0 || program.isMacro(name) || mayComeFromLibc(program, name, sources))
    certain = false;
  const sorted = [...sources].sort(byPath);
  return { sources: remember(groups(program), sorted.map(({ id }) => id).join(), () => sorted), certain };
});

/** Whether two of it in one link were an error even with `-fcommon`. */
function isStrong(program: Program, definition: Declaration): boolean {
  const { role, storage, traits } = definition;
  const isShared = role === "definition" && storage !== "switched" && isExternal(program, definition);
  return isShared && !traits.has("inline") && !traits.has("template") && !isWeak(program, definition);
}

/** What tells a symbol from its overloads. */
export function signatureOf(definition: Declaration): string {
  const isMangled =
    definition.file.language === "c++" && !definition.traits.has("c-linkage") && definition.name !== "main";
  const type = definition.kind === "function" && isMangled ? declaratorOf(definition)?.type : undefined;
  const parameters = type?.kind === "function" ? JSON.stringify([type.parameters ?? [], type.qualifiers]) : "";
  return qualifiedName(definition) + parameters;
}

const isDefinedTwice = cachedByName(
  (program, name) => program.named(name).filter(({ role, file }) => role === "definition" && isSource(file)).length > 1,
);

/** For each signature of a name, the sources that define it strongly whenever they are linked. */
const strongDefiners = cached((program, name: NameId): readonly (readonly CodeFile[])[] => {
  const named = program.named(name).filter((other) => isSource(other.file) && isStrong(program, other));
  if (named.every(({ file }) => file === named[0]!.file)) return [];
  const isUnconditional = ([file, own]: [CodeFile, Declaration[]]): boolean =>
    atLeastAnyOf(own.map(({ statement }) => conditionOfArm(program, file, statement.arm, baseArmOf(program, file)))) ===
    always;
  return [...groupBy(named, signatureOf).values()].map((same) =>
    [...groupBy(same, ({ file }) => file)].filter(isUnconditional).map(([file]) => file),
  );
});

/** The sources that define a strong symbol that this one defines too, so that no working link holds both. */
export const rivalsOf = cachedByFile((program, source: CodeFile): ReadonlySet<CodeFile> => {
  const rivals = new Set<CodeFile>();
  for (const definition of source.declarations) {
    if (definition.role !== "definition" || definition.storage === "static" || !isSymbol(definition)) continue;
    if (!isDefinedTwice(program, definition.nameId)) continue;
    for (const definers of strongDefiners(program, definition.nameId)) {
      if (!definers.includes(source)) continue;
      for (const other of definers) if (!isSameUnit(program, source, other)) rivals.add(other);
    }
  }
  return rivals;
});

/** Whether a source can be in a link only once, as one that defines a strong symbol must. */
export const isLinkedOnce = (program: Program, source: CodeFile): boolean =>
  source.declarations.some((definition) => isStrong(program, definition));

/** The definitions of a symbol that are in the text of sources and take effect there. */
export const sourceDefinitionsOf = (program: Program, declaration: Declaration): Declaration[] =>
  definitionsOf(program, declaration).filter((other) => isSource(other.file) && definersOf(program, other).length > 0);
