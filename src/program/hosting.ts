// What a source needs, beyond being linked, to hold the one copy of what built well enough as many.
import { conditionOf, seenFrom } from "./conditions.js";
import { type Copies, isConstant, mostHolders } from "./copies.js";
import { demandsOf, isMet } from "./coverage.js";
import { type CodeFile, type Declaration, isSource, textOf } from "./file.js";
import { edgesInto } from "./includes.js";
import { isKernel, isLinux } from "./kernel.js";
import { initializersOf } from "./timing.js";
import { type Link, linksOf } from "./links.js";
import { and, implies } from "./logic.js";
import type { Program } from "./program.js";
import { baseCondition } from "./reach.js";
import { isLinkedOnce } from "./providers.js";
import { whyCopiesDiffer } from "./sameness.js";
import { definitionsOf, isExternal, isSymbol } from "./symbols.js";
import { declarationsAt } from "./visible.js";
import { namesIn } from "./words.js";

/** The external symbols that a definition names, also through the `static` ones that it names. */
function symbolsBehind(program: Program, definition: Declaration): Declaration[] {
  const found = new Set([definition]);
  for (const one of found) {
    if (isExternal(program, one)) continue;
    const expanded = one.kind === "variable" ? initializersOf(program, one)?.flat() : undefined;
    const names = namesIn(expanded?.join(" ") ?? textOf(one.file, one.statement), one.file.language);
    for (const name of names)
      for (const other of declarationsAt(program, name, one)) if (isSymbol(other)) found.add(other);
  }
  return [...found].filter(
    (one) => isExternal(program, one) && !one.traits.has("inline") && !one.traits.has("fixed-address"),
  );
}

/** Whether every library or module that is built from one source has another in it too. */
function isBuiltInto(program: Program, user: CodeFile, other: CodeFile): boolean {
  if (user === other) return true;
  // References prove nothing in a kernel, where `if (IS_ENABLED(…))` drops a call.
  if (isKernel(program))
    return linksOf(program, user).every(({ buildFile, listed }) => buildFile && listed.includes(other));
  // A shared library may hide what it does not mark for export.
  const librariesOf = (source: CodeFile): readonly Link[] =>
    linksOf(program, source).filter(({ kind }) => kind === "shared");
  return (
    librariesOf(user).every(({ members }) => members.has(other)) &&
    (librariesOf(other).length === 0 || librariesOf(other).some(({ members }) => members.has(user)))
  );
}

function isLinkedWith(program: Program, symbol: Declaration, definition: Declaration, owner: CodeFile): boolean {
  const when = and(conditionOf(program, definition), baseCondition(program, owner));
  const providers = definitionsOf(program, symbol)
    .filter((one) => isSource(one.file) && implies(when, conditionOf(program, one)))
    .map(({ file }) => file)
    .filter((file) => isBuiltInto(program, owner, file));
  return demandsOf(program, [{ unit: owner, when }]).every((demand) => isMet(program, demand, providers));
}

/** Why a source cannot hold the definition that some users are to share, as a clause. */
export function whyNotOwner(
  program: Program,
  { definitions }: Copies,
  users: readonly CodeFile[],
  owner: CodeFile,
): string | undefined {
  // Boot code and vDSOs are built from lone objects, and cannot take the relocation that an `extern` may need.
  if (isKernel(program) && !linksOf(program, owner).every(({ buildFile }) => buildFile))
    return `the build does not say what ${owner.path} is linked with`;
  const stranded = users.find((user) => !isBuiltInto(program, user, owner));
  if (stranded) return `${stranded.path} may be built without ${owner.path}`;
  if (edgesInto(program, owner).length > 0) return `other sources include ${owner.path}`;
  const isCompiledOnce = (program.build.compilations.get(owner.path)?.length ?? 1) === 1;
  if (!isCompiledOnce && !isLinkedOnce(program, owner)) return `${owner.path} may be compiled twice for one link`;
  for (const definition of definitions) {
    const when = and(conditionOf(program, definition), baseCondition(program, owner));
    if (seenFrom(program, owner, [definition.file], when) === undefined)
      return `${owner.path} does not always include ${definition.file.path}`;
    const difference =
      users.length > 0 && !users.includes(owner) && whyCopiesDiffer(program, definition, [users[0]!, owner]);
    if (difference) return difference;
    const lacking = symbolsBehind(program, definition).find(
      (symbol) => !isLinkedWith(program, symbol, definition, owner),
    );
    if (lacking) return `it names ${lacking.name}, which a link that holds ${owner.path} may lack`;
  }
  return undefined;
}

/** Why the copies are beyond reach in the whole tree of Linux, as a clause. It spares a long search for their uses. */
export function whyCopiesAreBeyondReach(program: Program, { holders, definitions }: Copies): string | undefined {
  if (!isLinux(program)) return undefined;
  if (holders.length > mostHolders(program)) return "too many configurations read it";

  if (definitions[0].kind === "variable" && !isConstant(program, definitions[0]))
    return "the kernel's macros hide who writes it";
  const isServed = (owner: CodeFile): boolean => holders.every((holder) => isBuiltInto(program, holder, owner));
  return definitions[0].kind === "variable" && !holders.some(isServed)
    ? "none of them is always linked with the others"
    : undefined;
}
