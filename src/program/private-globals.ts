// The globals that no other translation unit, and nothing outside C, can be seen to need.
import { cNamesOf } from "../syntax/mentions.js";
import { lookUp } from "../syntax/names.js";
import { isLibraryName, isStandardHeader } from "./c-library.js";
import { cached, groupBy, once } from "./cache.js";
import { conditionOf } from "./conditions.js";
import { mayExpandTo } from "./definers.js";
import { type CodeFile, contains, type Declaration, holds, isSource } from "./file.js";
import { unitsSeeing } from "./includes.js";
import { isLeftOut, linksOf } from "./links.js";
import { atLeastAnyOf, implies } from "./logic.js";
import { entryPoints } from "./needs.js";
import type { Program } from "./program.js";
import { exportsOf, signatureOf } from "./providers.js";
import { anatomyOf, declaredIn, definesSymbol, isDefinition, isExternal, isSymbol, occurrencesIn } from "./symbols.js";
import { pastersOf, type Use, usesOfSymbol } from "./uses.js";
import { viewOf } from "./view.js";
import { tokensOf } from "./words.js";

/** A global that only its own source uses. */
export interface PrivateGlobal {
  /** Several where `#if` chooses between them. All are in one source. */
  readonly definitions: readonly Declaration[];
  /** In that source, and in headers. */
  readonly declarations: readonly Declaration[];
  /** Those that are compiled into code, outside its own definition. */
  readonly uses: readonly Use[];
}

/** Names that start-up code, C libraries, generators, kernels and vendors' libraries link to. */
const linkedByName =
  /^_|^yy|^(HAL_|vApplication|tud_|tuh_|LLVMFuzzer|JNI_|Java_|PyInit_|luaopen_|argp_|Dll|serialEvent)|^[A-Z]\w*(_Handler|IRQHandler)$|_(vect|vectors?)$|^(main|setup|loop|yield|SystemInit|SystemCoreClock\w*|assert_failed|initVariant|matherr|malloc_conf|putch|getch|errno|program_name|(init|cleanup)_module)$/;

const outwardTraits = [
  ...["used", "exported", "weak", "renamed", "interrupt", "fixed-address", "bit-of", "device"],
  ...["qualified", "template", "specialization", "inline", "forced-inline", "unknown-word"],
] as const;

/** Whether something about a declaration says that it is for others, or that `static` would change more. */
function isOutward(one: Declaration): boolean {
  const { traits, storageMacro, statement, file } = one;
  if (outwardTraits.some((trait) => (traits as ReadonlySet<string>).has(trait))) return true;
  if (storageMacro !== undefined || statement.form !== "plain") return true;
  if (isSource(file) && file.language === "c++" && traits.has("c-linkage")) return true;
  const anatomy = anatomyOf(one);
  if (!anatomy || anatomy.linkage) return true;
  const words = anatomy.decorations.map(({ word }) => word);
  // A linker script may collect a section, and a static in it could be optimized away.
  if (traits.has("sectioned") && !words.includes("PROGMEM")) return true;
  return words.some((word) => /API|EXPORT|PUBLIC|EXTERN|GLOBAL|asmlinkage|visible/.test(word));
}

export const looksUpNames = once((program) =>
  ["dlopen", "dlsym", "GetProcAddress", "g_module_symbol", "gtk_builder_connect_signals"].some(
    (name) => program.mentioning(name).length > 0,
  ),
);

const assemblyWords = ["asm", "__asm", "__asm__", "__ASM", "_asm", "alias", "__alias__", "weakref", "ifunc", "_Pragma"];

/** The names that a file has in pragmas, in assembly and in aliases. */
const namesOutsideC = cached((program, file: CodeFile): ReadonlySet<string> => {
  const names = new Set<string>();
  let isInStatement = false;
  let isInBlock = false;
  for (const { kind, text } of tokensOf(file)) {
    if (kind === "comment") continue;
    if (kind === "directive" && /^#\s*(pragma\s+)?(end)?asm\b/i.test(text)) isInBlock = !/endasm/i.test(text);
    if (kind === "identifier") {
      if (text === "__endasm" || text === "_endasm") isInBlock = false;
      else if (
        (text === "__asm" || text === "_asm") &&
        holds(file.facts.mentions, lookUp(text.replace("asm", "endasm")) ?? -1)
      )
        isInBlock = true;
      else isInStatement ||= assemblyWords.includes(text) || isAssemblyMacro(program, text);
    } else if (text === ";") isInStatement = false;
    const isMarked =
      kind === "directive" && (/^#\s*pragma/.test(text) || assemblyWords.some((word) => text.includes(word)));
    if (!isMarked && !isInStatement && !isInBlock) continue;
    for (const word of text.replace(/\\[nt]/g, " ").match(/[\w$]+/g) ?? [])
      for (const name of cNamesOf(word)) names.add(name);
  }
  return names;
}, 2_000);

const assemblyMacros = once(() => new Map<string, boolean>());

function isAssemblyMacro(program: Program, name: string): boolean {
  if (!program.isMacro(name)) return false;
  const known = assemblyMacros(program);
  if (!known.has(name))
    known.set(name, mayExpandTo(program, name, "#") && assemblyWords.some((word) => mayExpandTo(program, name, word)));
  return known.get(name)!;
}

/** The names that strings spell whole, as `dlsym` takes them. */
const quotedNames = once(
  (program) =>
    new Set(
      looksUpNames(program)
        ? program.files.flatMap(({ text }) => [...text.matchAll(/"(\w+)"/g)].map((match) => match[1]!))
        : [],
    ),
);

/** Whether another file that has the name means nothing by it that needs the symbol. */
function isIndifferent(program: Program, file: CodeFile, definition: Declaration): boolean {
  const { name, nameId, file: source } = definition;
  if (!file.syntax) return false;
  const own = declaredIn(file, nameId).filter(isSymbol);
  if (own.some(isDefinition)) {
    if (!isSource(file) || own.some(({ statement, traits }) => statement.arm ?? traits.has("weak"))) return false;
    const links = linksOf(program, source);
    const isApart =
      own.every((one) => !isExternal(program, one)) ||
      linksOf(program, file).every((link) => link.entry && !links.includes(link));
    const { via } = viewOf(program, file);
    return (
      isApart && !via.has(source) && !program.named(nameId).some((one) => !isSource(one.file) && via.has(one.file))
    );
  }
  if (own.some((one) => one.kind !== definition.kind || one.scope !== definition.scope)) return false;
  // Friends, `using` and the like name a symbol without using it.
  if (file.language === "c++")
    return (
      tokensOf(file).filter(
        ({ kind, text }) => kind !== "comment" && text.includes(name) && text.split(/\W+/).includes(name),
      ).length === own.length
    );
  return occurrencesIn(file, name).length === 0;
}

/** Whether a use could need external linkage, or is in a macro call that might export the name. */
function needsLinkage(program: Program, { spelled, file, at }: Use): boolean {
  const statement = file.facts.statements.find((one) => contains(one, at));
  const isInline = statement?.declarations.some(({ traits, storage }) => traits.has("inline") && storage !== "static");
  if (!spelled || !isSource(file) || spelled.occurrence.context === "doubt") return true;
  if (statement?.form === "doubt" || !statement?.declarations.length) return true;
  if (statement.form === "macro" && statement.declarations.every(({ kind }) => kind !== "function")) return true;
  if (spelled.occurrence.calls.some(({ callee }) => mayExpandTo(program, callee, "extern"))) return true;
  const { context, access } = spelled.occurrence;
  return file.language === "c" ? isInline === true : context === "constant" && access !== "unevaluated";
}

function privateGlobal(program: Program, definitions: readonly Declaration[]): PrivateGlobal | undefined {
  const [first] = definitions as [Declaration];
  const { name, nameId, file: source } = first;
  if (linkedByName.test(name) || !/^[\w$]+$/.test(name) || isLibraryName(name) || program.isMacro(name))
    return undefined;
  const files = program.mentioning(nameId);
  const isPlainUser = (file: CodeFile): boolean =>
    file !== source && referencesName(file, nameId) && !definesSymbol(file, nameId);
  if (files.some(isPlainUser) || program.build.linkerNames.has(name) || exportsOf(source).has(nameId)) return undefined;
  if (entryPoints(program).includes(first) || quotedNames(program).has(name)) return undefined;
  if (!files.every((file) => file === source || isIndifferent(program, file, first))) return undefined;

  const all = program
    .named(nameId)
    .filter((one) => isSymbol(one) && (one.file === source || !definesSymbol(one.file, nameId)));
  const isOther = (one: Declaration): boolean =>
    one.kind !== first.kind ||
    one.scope !== first.scope ||
    !isExternal(program, one) ||
    (source.language === "c++" && signatureOf(one) !== signatureOf(first));
  if (all.some((one) => isOutward(one) || isOther(one))) return undefined;
  if (files.some((file) => namesOutsideC(program, file).has(name)) || pastersOf(program, name).length > 0)
    return undefined;

  const everyUse = usesOfSymbol(program, first).filter(
    ({ unit }) => unit === source || viewOf(program, unit).via.has(source),
  );
  const isOwn = ({ at }: Use): boolean =>
    definitions.some(({ statement }) => contains(statement, at) && statement.declarations.length === 1);
  const uses = everyUse.filter(
    (use) => use.unit === source && !isOwn(use) && use.spelled?.occurrence.access !== "unevaluated",
  );
  if (uses.length === 0 || everyUse.some((use) => needsLinkage(program, use))) return undefined;
  const declarations = all.filter(
    (one) => !isDefinition(one) && (one.file === source || (!isSource(one.file) && !one.statement.enclosing)),
  );
  // What a library's header declares is for users that are out of sight.
  const isInterface =
    declarations.some(({ file }) => file !== source) &&
    linksOf(program, source).some(
      ({ kind }) => ["shared", "library", "plugin"].includes(kind) || entryPoints(program).length === 0,
    );
  return isInterface ? undefined : { definitions, declarations, uses };
}

function referencesName({ facts: { references } }: CodeFile, nameId: number): boolean {
  for (let i = references.indexOf(nameId); i >= 0; i = references.indexOf(nameId, i + 1)) if (i % 3 === 0) return true;
  return false;
}

/** Each global that its own source uses, and nothing else does. */
export function* privateGlobals(program: Program): Iterable<PrivateGlobal> {
  for (const source of program.sources) {
    if (source.readOnly || source.flavour !== "c" || unitsSeeing(program, source).length > 1) continue;
    const globals = source.declarations.filter((one) => isSymbol(one) && isDefinition(one) && isExternal(program, one));
    if (globals.length === 0 || isLeftOut(program, source)) continue;
    for (const definitions of groupBy(globals, ({ nameId }) => nameId).values()) {
      const found = privateGlobal(program, definitions);
      if (found) yield found;
    }
  }
}

/** Whether every configuration that defines it uses it, so that no compiler will warn of an unused static. */
export const isAlwaysUsed = (program: Program, { definitions, uses }: PrivateGlobal): boolean =>
  definitions.every((one) => implies(conditionOf(program, one), atLeastAnyOf(uses.map(({ when }) => when))));

/** Why something out of sight might link to a source's globals, as a clause. Nothing if its links are known whole. */
export function unseenUsersOf(program: Program, source: CodeFile): string | undefined {
  const links = linksOf(program, source);
  const open = links.find(({ allowed }) => !allowed);
  if (open)
    return open.buildFile
      ? `${open.buildFile} may link more into ${open.name} than can be read`
      : "no build file says all that is linked with it";
  const library = links.find(({ kind }) => kind !== "program");
  if (library) return `it is in the library ${library.name}, which others may link to`;
  return looksUpNames(program) ? "the program loads code that may look it up" : undefined;
}

/** An include of a source's that is neither in the tree nor standard, and so may declare any name. */
export function unseenHeaderOf(program: Program, source: CodeFile): string | undefined {
  const isStandard = (spelling: string): boolean =>
    isStandardHeader(spelling) || !spelling.includes(".") || /^(sys|avr|util|arpa|net(inet)?)\//.test(spelling);
  return viewOf(program, source)
    .outside.map(({ include }) => include.spelling)
    .find((spelling) => !isStandard(spelling));
}
