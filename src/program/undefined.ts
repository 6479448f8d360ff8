import { groupBy } from "./cache.js";
import { type Declaration, isSource } from "./file.js";
import { isLeftOut, linksOf } from "./links.js";
import { entryPoints, isReferenced } from "./needs.js";
import type { Program } from "./program.js";
import { mayBeSupplied, namedByOtherFiles } from "./suppliers.js";
import { isDefinition, isExternal, isSymbol, qualifiedName } from "./symbols.js";
import { type Use, usesOf } from "./uses.js";

/** A symbol that is declared and used, and has no definition to link to. */
export interface UndefinedSymbol {
  /** Those in headers come first. */
  readonly declarations: readonly Declaration[];
  readonly uses: readonly Use[];
  /** A definition of the name that other sources cannot link to. */
  readonly hidden: Declaration | undefined;
}

/** The symbols that a program declares and uses, and that neither the tree nor anything in sight of it defines. */
export function undefinedSymbols(program: Program): UndefinedSymbol[] {
  // What a library leaves undefined is for its users to supply.
  if (entryPoints(program).length === 0) return [];
  const isOpen = (one: Declaration): boolean =>
    isSymbol(one) && !isDefinition(one) && (isReferenced(program, one.nameId) || one.kind === "variable");
  const found: UndefinedSymbol[] = [];
  for (const [nameId, open] of groupBy(program.declarations.filter(isOpen), (one) => one.nameId)) {
    const definitions = program.named(nameId).filter((one) => isSymbol(one) && isDefinition(one));
    if (definitions.some((one) => isExternal(program, one) || !isSource(one.file))) continue;
    if (open.some(({ name, traits }) => !/^[\w$]+$/.test(name) || traits.has("qualified"))) continue;
    for (const same of groupBy(
      open.filter((one) => isExternal(program, one)),
      qualifiedName,
    ).values()) {
      if (mayBeSupplied(program, same)) continue;
      const uses = usesOf(program, same).filter(
        ({ unit, spelled }) =>
          spelled?.occurrence.access !== "unevaluated" &&
          !definitions.some(({ file }) => file === unit) &&
          !isLeftOut(program, unit) &&
          linksOf(program, unit).some(({ entry }) => entry),
      );
      const declarations = same.toSorted((a, b) => Number(isSource(a.file)) - Number(isSource(b.file)));
      if (uses.length > 0) found.push({ declarations, uses, hidden: definitions[0] });
    }
  }
  const supplied = namedByOtherFiles(program, new Set(found.map(({ declarations }) => declarations[0]!.name)));
  return found.filter(({ declarations }) => !supplied.has(declarations[0]!.name));
}
