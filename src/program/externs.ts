import { groupBy } from "./cache.js";
import { conditionOf } from "./conditions.js";
import { type Declaration, isSource } from "./file.js";
import { isSameUnit } from "./includes.js";
import { mayMeet } from "./links.js";
import { compatible } from "./logic.js";
import type { Program } from "./program.js";
import { labelsNamed, signatureOf, sourceDefinitionsOf } from "./providers.js";
import { declaredIn, isDefinition, isExternal, isSymbol, occurrencesIn } from "./symbols.js";
import { pastersOf } from "./uses.js";
import { isOutsideVendorOf } from "./vendored.js";
import { momentOf, viewOf } from "./view.js";
import { shadows } from "../syntax/occurrences.js";

/** The declarations in sources of one symbol that other sources define. */
export interface SourceExterns {
  readonly externs: readonly Declaration[];
  readonly definitions: readonly Declaration[];
}

function definitionsBehind(program: Program, extern: Declaration): Declaration[] {
  const all = sourceDefinitionsOf(program, extern);
  if (all.some(({ file }) => isSameUnit(program, file, extern.file))) return [];
  // A port may get it from assembly instead, and a library that calls a hook must not include the program's headers.
  if (labelsNamed(program, extern.nameId).length > 0) return [];
  if (all.some(({ file }) => isOutsideVendorOf(extern.file, file))) return [];
  const linked = all.filter(
    (one) =>
      mayMeet(program, extern.file, one.file) && compatible(conditionOf(program, one), conditionOf(program, extern)),
  );
  const isOverloaded = extern.kind === "function" && extern.file.language === "c++" && !extern.traits.has("c-linkage");
  const matching = isOverloaded ? linked.filter((one) => signatureOf(one) === signatureOf(extern)) : linked;
  return matching.length > 0 || linked.length > 1 ? matching : linked;
}

/** Every `extern` and prototype in a source for what another source of its links defines, by symbol. */
export function* externsInSources(program: Program): Iterable<SourceExterns> {
  const isForeign = (one: Declaration): boolean =>
    one.role === "declaration" &&
    one.statement.form !== "macro" &&
    !one.traits.has("weak") &&
    // SDCC makes its vector table from the handlers that the file with `main` declares.
    !one.traits.has("interrupt") &&
    one.storage !== "static" &&
    isSymbol(one) &&
    !one.traits.has("qualified") &&
    one.scope !== "std" &&
    !one.traits.has("template") &&
    !one.traits.has("specialization") &&
    !declaredIn(one.file, one.nameId).some((other) => other.kind === one.kind && isDefinition(other)) &&
    isExternal(program, one);
  const foreign = program.sources.flatMap(({ declarations }) => declarations.filter(isForeign));
  for (const named of groupBy(foreign, ({ nameId }) => nameId).values()) {
    const behind = new Map(named.map((extern) => [extern, definitionsBehind(program, extern)]));
    const keyOf = (extern: Declaration): string =>
      behind
        .get(extern)!
        .map(({ file, at }) => `${file.id} ${at}`)
        .join();
    for (const [key, externs] of groupBy(named, keyOf))
      if (key) yield { externs, definitions: behind.get(externs[0]!)! };
  }
}

/** Whether a block's `extern` reaches past a local or a parameter of the same name. */
export const reachesPastLocal = ({ file, statement, name }: Declaration): boolean =>
  statement.enclosing !== undefined &&
  shadows(file.syntax!, file.facts, name).some((span) => span.start < statement.start && statement.start < span.end);

/** The offset of the first code that may rely on a source's declaration, or nothing if none does. */
export function firstNeedOf(program: Program, extern: Declaration): number | undefined {
  const { file, name, statement } = extern;
  const view = viewOf(program, file);
  const start = (statement.enclosing ?? statement).start;
  // An operator is used without being named.
  if (/^operator\b/.test(name)) return start;
  const places = occurrencesIn(file, name).flatMap((occurrence) =>
    occurrence.macro !== undefined
      ? start
      : occurrence.start > statement.start
        ? (occurrence.statement?.start ?? occurrence.start)
        : [],
  );
  for (const other of program.mentioning(extern.nameId)) {
    const isShared = isSource(other) && other !== file && isSameUnit(program, file, other);
    if (other === file || !(view.via.has(other) || isShared)) continue;
    const uses = other.syntax ? occurrencesIn(other, name) : [undefined];
    if (uses.length > 0)
      places.push(view.via.has(other) ? Math.max(start, momentOf(view, { file: other, at: 0 })[0]!) : start);
  }
  if (pastersOf(program, name).some(({ macro, files }) => (files ?? new Set(program.mentioning(macro))).has(file)))
    places.push(start);
  return places.length > 0 ? places.reduce((a, b) => Math.min(a, b)) : undefined;
}
