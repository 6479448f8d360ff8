import type { Arm, Macro, Statement } from "../syntax/facts.js";
import { lookUp, type NameId, nameCount, spell } from "../syntax/names.js";
import { cached, cachedByFile, cachedByName, groupBy, ofFile, once, remember } from "./cache.js";
import { conditionOfArm } from "./conditions.js";
import { armAt, type CodeFile, type Declaration, holds, isSource } from "./file.js";
import { edgesOf, isSketch, resolve } from "./includes.js";
import { always, atLeastAnyOf, type Condition, never } from "./logic.js";
import type { Program } from "./program.js";
import { baseArmOf, providersOf } from "./providers.js";
import { declaredIn, isDefinition, isSymbol } from "./symbols.js";
import { viewOf } from "./view.js";
import { tokensOf } from "./words.js";

/** A source may need one of `sources` in its link, and surely does under `when`. */
export interface Need {
  readonly sources: readonly CodeFile[];
  readonly when: Condition;
}

const entryNames = ["main", "wmain", "_tmain", "WinMain", "wWinMain", "_tWinMain", "app_main", "setup"];

function isEntry(program: Program, { kind, role, scope, name, file, storage }: Declaration): boolean {
  if (kind !== "function" || role !== "definition" || scope || storage === "static" || !isSource(file)) return false;
  if (name !== "setup") return true;
  const hasLoop = program.named("loop").some((loop) => loop.file === file && loop.role === "definition");
  return isSketch(file) || (file.language === "c++" && hasLoop && declaredIn(file, lookUp("main") ?? -1).length === 0);
}

/** The functions at which programs start. */
export const entryPoints = once((program): readonly Declaration[] =>
  entryNames.flatMap((name) => program.named(name)).filter((declaration) => isEntry(program, declaration)),
);

const referenced = once((program) => {
  const flags = new Uint8Array(nameCount());
  for (const { facts } of program.files) {
    for (let i = 0; i < facts.references.length; i += 3) flags[facts.references[i]!] = 1;
  }
  for (const { nameId } of entryPoints(program)) flags[nameId] = 1;
  flags[lookUp("loop") ?? 0] = 1;
  return flags;
});

/** Whether any function body or initializer names it. Macro bodies and assembly are not counted. */
export const isReferenced = (program: Program, name: NameId): boolean => referenced(program)[name] === 1;

/** With `--gc-sections`, what a function that nothing calls refers to need not be linked. */
function mayBeDiscarded(program: Program, { declarations }: Statement): boolean {
  if (entryPoints(program).length === 0 || declarations.length === 0) return false;
  return declarations.every(
    ({ nameId, traits }) =>
      !isReferenced(program, nameId) && !traits.has("interrupt") && !traits.has("used") && !traits.has("qualified"),
  );
}

const bodyNames = new WeakMap<readonly Macro[], readonly NameId[]>();

/** Those that are no parameter or member, with -1 for any other token. */
const namesInBodies = (macros: readonly Macro[]): readonly NameId[] =>
  remember(bodyNames, macros, () => {
    const words = new Set<string>();
    for (const { body = [], parameters } of macros) {
      let previous = "";
      for (const token of body) {
        if (previous !== "." && previous !== "->" && !parameters?.includes(token)) words.add(token);
        previous = token;
      }
    }
    return [...words].map((word) => lookUp(word) ?? -1);
  });

/** The names that a macro or a header's function uses, and whether it has no other form. */
const namesBehind = cachedByName((program, name: NameId): { names: NameId[]; certain: boolean } => {
  const macros = program.isMacro(name) ? program.macros(spell(name)) : [];
  const names = macros.length > 0 ? [...namesInBodies(macros)] : [];
  const bodies = program.named(name).filter((other) => other.role === "definition" && other.file.role === "header");
  for (const { file, statement } of bodies) names.push(...(referencesByStatement(program, file).get(statement) ?? []));
  const [only] = macros;
  const isOneCall = macros.length === 1 && bodies.length === 0 && !only!.arm && only!.body?.[1] === "(";
  return { names: [...new Set(names)].filter((other) => other >= 0), certain: isOneCall && names.length === 1 };
});

export const referencesByStatement = cached((_, { facts: { references, statements } }: CodeFile) => {
  const names = new Map<Statement, NameId[]>();
  for (let i = 0; i < references.length; i += 3) {
    remember(names, statements[references[i + 2]!]!, (): NameId[] => []).push(references[i]!);
  }
  return names;
}, 10_000);

const mostNamesBehind = 64;

/** The providers that a name leads to through macros and inline functions. */
const needsBehind = (program: Program, name: NameId): readonly Need[] =>
  namesBehind(program, name).names.length === 0 ? noNeeds : needsThrough(program, name);

const noNeeds: readonly Need[] = [];

const needsThrough = cached((program, name: NameId): readonly Need[] => {
  const needs: Need[] = [];
  const seen = new Set([name]);
  for (const next of seen) {
    const behind = namesBehind(program, next);
    for (const other of behind.names) {
      if (seen.has(other)) continue;
      if (seen.size < mostNamesBehind) seen.add(other);
      const providers = providersOf(program, other);
      const isCertain = next === name && behind.certain && providers?.certain;
      if (providers) needs.push({ sources: providers.sources, when: isCertain ? always : never });
    }
  }
  return needs;
});

const methodsIn = ofFile(({ declarations }) =>
  declarations.filter(({ kind, traits }) => kind === "function" && traits.has("qualified")),
);

/** Member functions that are defined outside their class, with the files that define the class. */
const members = once((program) => {
  const classFiles = new Map<NameId, CodeFile[]>();
  for (const { scope, nameId } of program.sources.filter(({ language }) => language === "c++").flatMap(methodsIn)) {
    const classes = program
      .named(scope.split("::").at(-1)!)
      .filter((type) => type.kind === "tag" && isDefinition(type));
    remember(classFiles, nameId, (): CodeFile[] => []).push(...classes.map((type) => type.file));
  }
  return classFiles;
});

/** References leave members and types out, so C++ methods and constructors are found by their names alone. */
function* memberUses(program: Program, source: CodeFile): Iterable<[NameId, Arm | undefined]> {
  const candidates = source.language === "c++" ? members(program) : undefined;
  if (!candidates?.size) return;
  const { via } = viewOf(program, source);
  const names = new Set(source.facts.mentions.filter((name) => candidates.get(name)?.some((file) => via.has(file))));
  if (names.size > 0) yield* namesUsedIn(source).filter(([name]) => names.has(name));
}

/** Each name with each arm in which it is more than pointed to. */
const namesUsedIn = ofFile((source): [NameId, Arm | undefined][] => {
  const used: [NameId, Arm | undefined][] = [];
  const namesByArm = new Map<Arm | undefined, Set<NameId>>();
  const tokens = tokensOf(source);
  for (const [index, { kind, text, start }] of tokens.entries()) {
    if (kind !== "identifier" || ["*", "&", ";", ">", "::"].includes(tokens[index + 1]?.text ?? "")) continue;
    const [name, arm] = [lookUp(text)!, armAt(source, start)];
    const names = remember(namesByArm, arm, () => new Set<NameId>());
    if (!names.has(name)) used.push([name, arm]);
    names.add(name);
  }
  return used;
});

const definitionsIn = ofFile(({ declarations }) =>
  groupBy(
    declarations.filter((one) => isSymbol(one) && isDefinition(one)),
    ({ nameId }) => nameId,
  ),
);

/** What a source's code needs from other sources, given that its base arm is taken. */
export const needsOf = cachedByFile((program, source: CodeFile): readonly Need[] => {
  const { references, arms, statements } = source.facts;
  const base = baseArmOf(program, source);
  const needs = new Map<readonly CodeFile[], Set<Condition>>();
  const add = (sources: readonly CodeFile[], when: Condition): void => {
    remember(needs, sources, () => new Set<Condition>()).add(when);
  };
  const inlined = edgesOf(program, source).flatMap(({ targets, include }) =>
    targets.length === 1 && isSource(targets[0]!) && !include.arm ? targets : [],
  );
  const addName = (name: NameId, when: Condition): void => {
    const providers = providersOf(program, name);
    if (!providers) return;
    const own = definitionsIn(source).get(name) ?? [];
    if (inlined.some((file) => definitionsIn(file).has(name))) return;
    if (own.some(({ statement, storage }) => statement.arm === base && storage !== "switched")) return;
    add(providers.sources, providers.certain && own.length === 0 ? when : never);
  };

  /** The names of which no further use can add anything. */
  const settled = new Set<NameId>();
  for (let i = 0; i < references.length; i += 3) {
    const name = references[i]!;
    if (settled.has(name)) continue;
    const behind = needsBehind(program, name);
    if (behind.length === 0 && !providersOf(program, name)) {
      settled.add(name);
      continue;
    }
    const taken = conditionOfArm(program, source, arms[references[i + 1]!], base);
    if (taken === never) continue;
    const when = mayBeDiscarded(program, statements[references[i + 2]!]!) ? never : taken;
    if (when === always) settled.add(name);
    addName(name, members(program).has(name) && !isFreeName(program, name) ? never : when);
    for (const need of behind) add(need.sources, need.when === always ? when : never);
  }
  for (const [name, arm] of memberUses(program, source)) addName(name, conditionOfArm(program, source, arm, base));
  for (const edge of edgesOf(program, source)) {
    const included = edge.targets.some(isSource) ? resolve(program, edge, source).files.filter(isSource) : [];
    if (included.length > 0) add(included, conditionOfArm(program, source, edge.include.arm, base));
  }
  if (source.flavour === "yacc") addName(lookUp("yylex") ?? -1, always);
  if (isSketch(source) && !holds(source.facts.mentions, lookUp("main") ?? -1)) addName(lookUp("loop") ?? -1, always);
  return [...needs].map(([sources, conditions]) => ({ sources, when: atLeastAnyOf(conditions) }));
});

/** Whether a name belongs to a function or variable outside any class. */
const isFreeName = (program: Program, name: NameId): boolean =>
  program.named(name).some((other) => isSymbol(other) && !other.traits.has("qualified"));
