import type { Collector } from "../collector.js";
import { argumentsIn } from "../command.js";
import { type FileIndex, folderOf, isObjectName, isSourceName, nameOf, withoutExtension } from "../file-index.js";
import { skim } from "../skim.js";
import { UNKNOWN, words } from "../uncertain.js";
import { MAX_WORK, TooMuchWork } from "../variables.js";
import { readAutomake } from "./automake.js";
import { Makefile } from "./evaluate.js";
import { isKbuild, readKbuild, withKbuildFolders } from "./kbuild.js";
import { builtInVariables } from "./rule-book.js";
import { RuleLinks } from "./rule-links.js";

interface Evaluated {
  readonly makefile: Makefile;
  readonly style: "kbuild" | "automake" | "make";
}

/** In a tree with more, such as a kernel, a makefile that takes long is only skimmed. */
const MANY_MAKEFILES = 1000;
const SMALL_ALLOWANCE = 300_000;

/** `C_SRCS` is for every build, where `SRCS_WIN32` need not be. */
const isMainList = (name: string): boolean =>
  /^(?:(?:LOCAL|PROJECT|APP|USER|LIB)_)?(?:(?:C|CC|CPP|CXX)_?)?(?:SRC|SOURCE|OBJ|OBJECT)S?(?:_?(?:FILES|C|CPP|CXX))?$/i.test(
    name,
  );
const hasCommands = (text: string): boolean => /\s-o\b/.test(text);
const isDefaultName = (path: string): boolean => /^(?:(?:gnu)?makefile(?:\.am|\.in)?|kbuild)$/i.test(nameOf(path));

/** Leaves out backups, and makefiles that a tool wrote from a file that we read. */
function isOriginal(index: FileIndex, path: string): boolean {
  const beside = (name: string): boolean => index.file(index.resolve(folderOf(path), name)) !== undefined;
  if (/(?:^|\/)CMakeFiles\/|(?:\.(?:orig|bak|old|rej|swp|rst|md|txt|html|[chd]|py|pl)|~)$/i.test(path)) return false;
  if (nameOf(path) === "Makefile") return !beside("Makefile.am") && !beside("CMakeCache.txt");
  return nameOf(path) !== "Makefile.in" || !(beside("Makefile.am") || beside("Makefile"));
}

/** Reads each makefile that no other includes, as make would if it ran in that file's folder. */
export function readMakefiles(collector: Collector, paths: readonly string[]): void {
  const { index } = collector;
  const originals = paths.filter((path) => isOriginal(index, path));
  const isHuge = originals.length > MANY_MAKEFILES;
  // Beside its lists of objects, a kernel has the rules that serve them, and tools with makefiles of great length.
  const isKernel = isHuge && index.file("Kbuild") !== undefined;
  const attempt = (path: string, read: () => void): void =>
    collector.attempt(path, () => {
      try {
        read();
      } catch (error) {
        if (!(isHuge && error instanceof TooMuchWork)) throw error;
        skim(collector, path);
      }
    });
  const included = new Set<string>();
  const others = new Map<string, Evaluated>();
  for (const path of [...originals.filter(isDefaultName), ...originals.filter((each) => !isDefaultName(each))]) {
    if (included.has(path) && !isDefaultName(path)) continue;
    attempt(path, () => {
      const text = index.text(path);
      if (isKernel && (!isKbuild(text) || /^(?:Makefile$|scripts\/Makefile\.)/.test(path)))
        return skim(collector, path, text);
      const evaluated = evaluate(index, path, text, isHuge ? SMALL_ALLOWANCE : MAX_WORK);
      for (const each of evaluated.makefile.included) included.add(each);
      if (isDefaultName(path)) record(collector, path, evaluated);
      else others.set(path, evaluated);
    });
  }
  for (const [path, evaluated] of others) {
    if (!included.has(path)) attempt(path, () => record(collector, path, evaluated));
  }
  for (const path of included) collector.origins.add(path);
}

function evaluate(index: FileIndex, path: string, written: string, allowance: number): Evaluated {
  const place = { index, folder: folderOf(path) };
  let text = written;
  const style = path.endsWith(".am") ? "automake" : isKbuild(text) ? "kbuild" : "make";
  const here = index.unbroken(place.folder);
  const given: Record<string, string> = { CURDIR: here, PWD: here };
  if (style !== "kbuild" || hasCommands(text)) Object.assign(given, builtInVariables);
  if (style === "kbuild") text = withKbuildFolders(place, text);
  if (/\.(?:am|in)$/.test(path)) {
    // What configure puts in a program's name, as in `@PREFIX@tool_SOURCES`, changes nothing of its link.
    for (const [, part] of written.matchAll(/^\w*(@\w+@)\w*_SOURCES\b/gm)) text = text.replaceAll(part!, "");
    // What else it fills in is a variable that we have no value for.
    text = text.replace(/@(\w+)@/g, (_, name: string) =>
      name === "CC" ? "cc" : name === "CXX" ? "c++" : `$(configured_${name})`,
    );
    const top = configureFolder(index, place.folder);
    for (const name of ["srcdir", "builddir", "abs_srcdir"]) given[name] = given[`configured_${name}`] = ".";
    for (const name of ["top_srcdir", "top_builddir", "abs_top_srcdir"])
      given[name] = given[`configured_${name}`] = top;
    given.OBJEXT = given.configured_OBJEXT = "o";
  }
  const makefile = new Makefile(place, given, allowance);
  makefile.read(path, text);
  return { makefile, style };
}

function configureFolder(index: FileIndex, folder: string): string {
  const found = ["configure.ac", "configure.in"].some((name) => index.file(index.resolve(folder, name)) !== undefined);
  return found ? index.unbroken(folder) : folder === "" ? UNKNOWN : configureFolder(index, folderOf(folder));
}

function record(collector: Collector, origin: string, { makefile, style }: Evaluated): void {
  if (style === "kbuild") readKbuild(collector, makefile, origin);
  if (style === "automake") readAutomake(collector, makefile, origin);
  // Kbuild's own recipes are calls of macros from elsewhere, but a module's makefile may also build a tool.
  if (style === "kbuild" && !makefile.rules.some(({ recipe }) => recipe.some(hasCommands))) return;
  const before = collector.links.length;
  const rules = new RuleLinks(collector, makefile, origin);
  if (style !== "automake") rules.record(style === "make");
  if (style === "kbuild") return;

  // Whatever the rules left unexplained, the variables still name sources and flags.
  const { expander, place } = makefile;
  const unexplained = style === "make" && collector.links.length === before && isDefaultName(origin);
  const lists = [...expander.variables.values].filter(
    ([name]) => !(name in builtInVariables) && name !== "MAKEFILE_LIST",
  );
  const values = lists
    .filter(
      ([name, text]) =>
        !/\$[({](?:eval\s|\d)|\$\d/.test(text) && /src|source|obj|file|flag|def|inc|opt|std/i.test(name + text),
    )
    .map(([name, text]) => [name, expander.expand(text)] as const);
  for (const [name, value] of values) {
    if (
      /flags|def|inc|opt|std/i.test(name) &&
      !/^(?:AS|[YL]|LINT|.*CHECK|.*TIDY)_?FLAGS/i.test(name) &&
      value.includes("-")
    ) {
      collector.note(origin, place.folder, argumentsIn(value).flags);
    }
    // A list that nothing here reads is meant for rules that we cannot see.
    const isFinal = unexplained && isMainList(name) && !expander.used.has(name);
    for (const { options, sure } of /\.\w/.test(value) ? words(value) : []) {
      for (const option of options) {
        const names = isObjectName(option)
          ? [".c", ".cpp", ".cc"].map((end) => withoutExtension(option) + end)
          : [option];
        const found = names
          .filter(isSourceName)
          .map((each) => rules.book.locate(each))
          .find(Boolean);
        for (const source of found?.sure ? found.options : []) {
          collector.list(source, origin, isFinal && sure && options.length === 1 && found!.options.length === 1);
        }
      }
    }
  }
}
