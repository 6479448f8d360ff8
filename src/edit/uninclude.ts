// A header in place of an included source.
import { isLibraryName, isStandardHeader, libraryHeadersOf } from "../program/c-library.js";
import { conditionOfArm, seenFrom } from "../program/conditions.js";
import { decline } from "../program/declined.js";
import { type CodeFile, type Declaration, holds, isSource } from "../program/file.js";
import { type Edge, edgesOf, resolve } from "../program/includes.js";
import { filesAround, type Inclusion } from "../program/inclusions.js";
import { always } from "../program/logic.js";
import type { Program } from "../program/program.js";
import { isGuarded } from "../program/rereading.js";
import { headersOfModule } from "../program/sight.js";
import { declaratorOf, isDefinition, isExternal, isSymbol, occurrencesIn } from "../program/symbols.js";
import { viewFrom, viewOf } from "../program/view.js";
import { lookUp, spell } from "../syntax/names.js";
import { boundFor } from "./declaration.js";
import { declare } from "./declare.js";
import { type Edit, remove, replace } from "./edit.js";
import { include } from "./include.js";
import { newHeaderFor } from "./new-files.js";
import { headersDeclaring } from "./share.js";
import { spellInclude } from "./spelling.js";

const isNamedIn = (files: readonly CodeFile[], name: string): boolean =>
  files.some(({ facts }) => holds(facts.mentions, lookUp(name) ?? -1));

/** The source's symbols that the files around it use. Declines if they use anything that only its text can give. */
function symbolsNeeded(
  program: Program,
  { source, file, include: { start } }: Inclusion,
  around: readonly CodeFile[],
): Declaration[] {
  const refuse = (name: string, user: CodeFile): never =>
    decline(
      `${user.path} uses ${name}, which is private to it`,
      `Move ${name} to a header, or stop compiling ${source.path} on its own.`,
    );
  const setting = program
    .macrosIn(file)
    .find(
      (macro) =>
        macro.start < start &&
        isNamedIn([source], macro.name) &&
        !program.macrosIn(source).some(({ name, arm }) => name === macro.name && !arm),
    );
  if (setting)
    decline(
      `${file.path} sets ${setting.name} for it`,
      `Stop compiling ${source.path} on its own, or move ${setting.name} to a header.`,
    );
  for (const { name } of program.macrosIn(source)) {
    const user = around.find(
      (other) => isNamedIn([other], name) && !program.macrosIn(other).some((own) => own.name === name && !own.arm),
    );
    if (user) refuse(name, user);
  }
  if (
    source.language === "c++" &&
    /^\s*using\s+namespace\b/m.test(source.text) &&
    !/^\s*using\s+namespace\b/m.test(file.text)
  )
    decline(`${file.path} may rely on its using-directive`, `Repeat that in ${file.path}, then run again.`);

  const needed = new Map<string, Declaration>();
  for (const one of source.declarations) {
    if (one.statement.enclosing || one.traits.has("qualified")) continue;
    const isUsedIn = (other: CodeFile): boolean =>
      one.kind === "tag"
        ? isNamedIn([other], one.name) && !other.declarations.some(({ name }) => name === one.name)
        : isSymbol(one)
          ? occurrencesIn(other, one.name).length > 0
          : isNamedIn([other], one.name);
    const user = around.find(isUsedIn);
    if (!user) continue;
    if (!isExternal(program, one) || one.traits.has("inline") || one.traits.has("template")) refuse(one.name, user);
    const key = `${one.scope} ${one.name} ${source.language === "c++" ? JSON.stringify(declaratorOf(one)?.type) : ""}`;
    if (isDefinition(one) || !needed.has(key)) needed.set(key, one);
  }
  return [...needed.values()];
}

/** Whether the files around a source may rely on one of its includes. */
function isReliedOn(program: Program, edge: Edge, around: readonly CodeFile[]): boolean {
  const { spelling } = edge.include;
  const { files } = resolve(program, edge, edge.from);
  if (files.length === 0) {
    if (
      around.some(({ facts }) => facts.includes.some((one) => one.spelling === spelling && !one.arm && one.atFileScope))
    )
      return false;
    const isFromOutside = (id: number): boolean =>
      isLibraryName(spell(id))
        ? libraryHeadersOf(spell(id)).includes(spelling)
        : /_t$|^[A-Z][A-Z\d_]+$|^std$/.test(spell(id)) && !program.isMacro(id) && program.named(id).length === 0;
    return (
      !isStandardHeader(spelling) ||
      around.some(({ facts }) => facts.mentions.some((id) => spell(id) !== facts.guard?.name && isFromOutside(id)))
    );
  }
  const { via, outside } = viewFrom(program, files[0]!, edge.from);
  const offers = (file: CodeFile): boolean =>
    [...file.declarations, ...program.macrosIn(file)].some(({ name }) => isNamedIn(around, name));
  return [...via.keys()].some(offers) || outside.some((one) => isReliedOn(program, one, around));
}

/** Declares symbols in the source's header, which is new if it has none. */
function declareAll(
  program: Program,
  source: CodeFile,
  symbols: readonly Declaration[],
): { header: CodeFile; edits: Edit[] } {
  const header = headersOfModule(program, source)[0] ?? newHeaderFor(program, source);
  if (!header) decline(`${source.path} has no header, and cannot be given one`, "Write one, then run again.");
  const edits = symbols.flatMap((one) => {
    const bound = declaratorOf(one)?.emptyBound === undefined ? "" : boundFor(program, one);
    return declare(program, header, one, source, bound).edits;
  });
  const beside = edits.flatMap((edit) => (edit.kind === "insert" && edit.includes ? edit.includes : []));
  return {
    header,
    edits: [...edits, ...include(program, source, header, { before: symbols[0]!.statement.start, beside })],
  };
}

/** Replaces the include of a source with those of the headers that give its readers what they used from it. */
export function includeHeaderInstead(program: Program, inclusion: Inclusion): Edit[] {
  const { file, include: directive, source, units } = inclusion;
  const around = filesAround(program, inclusion);
  const given = conditionOfArm(program, file, directive.arm);
  const earlier = edgesOf(program, file)
    .filter(
      ({ include: { start, arm }, targets }) =>
        start < directive.start && (!arm || arm === directive.arm) && targets.length === 1,
    )
    .map(({ targets }) => targets[0]!);
  const isSeen = (header: CodeFile): boolean =>
    earlier.some((one) => one === header || (!isSource(one) && seenFrom(program, one, [header], given) !== undefined));
  const headers = new Set<CodeFile>();
  const lines = new Set<string>();
  const add = (header: CodeFile): void => {
    if (headers.has(header) || header === file || isSeen(header)) return;
    headers.add(header);
    lines.add(spellInclude(program, file, header, units));
  };

  for (const edge of edgesOf(program, source)) {
    if (edge.include.start === edge.include.end || !edge.include.atFileScope || !isReliedOn(program, edge, around))
      continue;
    const { spelling, form, arm } = edge.include;
    const [header, another] = resolve(program, edge, source).files;
    if (header && (header === file || isSeen(header))) continue;
    if (
      arm ||
      another ||
      form === "computed" ||
      (header && (isSource(header) || (!isGuarded(header) && around.includes(header))))
    )
      decline(
        `${file.path} may rely on its include of ${spelling}`,
        `Include that in ${file.path} first, then run again.`,
      );
    if (header) add(header);
    else lines.add(form === "angled" ? `<${spelling}>` : `"${spelling}"`);
  }

  const undeclared: Declaration[] = [];
  for (const symbol of symbolsNeeded(program, inclusion, around)) {
    const declaring = [...headersDeclaring(program, symbol).keys()];
    const header =
      declaring.find((one) => one === file || seenFrom(program, source, [one], always) !== undefined) ?? declaring[0];
    if (!header) undeclared.push(symbol);
    else if (!viewOf(program, source).via.has(header)) add(header);
  }
  const declared = undeclared.length > 0 ? declareAll(program, source, undeclared) : undefined;
  if (declared) add(declared.header);

  const edits = declared?.edits ?? [];
  if (lines.size === 0) return [...edits, remove(file, directive)];
  const [whole, lead] =
    /^(#\s*include\s*)(?:"[^"]*"|<[^>]*>|\w+)/.exec(file.text.slice(directive.start, directive.end)) ??
    decline("the include is not understood", "Change it by hand.");
  const text = [...lines].map((line) => lead + line).join("\n");
  return [...edits, replace(file, { start: directive.start, end: directive.start + whole.length }, text)];
}
