// Which definitions end up in one link from different translation units.
import { isSameText } from "./agreement.js";
import { cached, groupBy } from "./cache.js";
import { type Definer, definersOf } from "./definers.js";
import { byPath, type CodeFile, type Declaration, isSource } from "./file.js";
import { isSameUnit, isWidelyRead } from "./includes.js";
import { isLinux } from "./kernel.js";
import { areListedTogether, linksWithEntry, mayMeet } from "./links.js";
import { compatible } from "./logic.js";
import { isDeclaredInline } from "./members.js";
import { baseName } from "./paths.js";
import type { Program } from "./program.js";
import { rivalsOf, signatureOf } from "./providers.js";
import { reachOf } from "./reach.js";
import { standardsReading } from "./standards.js";
import { declaredIn, definitionsOf, isDefinition, isExternal, isWeak } from "./symbols.js";
import { isFunctionByTypedef } from "./types.js";
import { isForOtherVariant, namesakesOf } from "./variants.js";
import { viewOf } from "./view.js";

/** Whether a linker takes only one of it. */
export function isExclusive(program: Program, definition: Declaration): boolean {
  const { traits } = definition;
  if (!isDefinition(definition) || definition.storage === "static" || traits.has("inline")) return false;
  if (traits.has("fixed-address") || (traits.has("template") && !traits.has("specialization"))) return false;
  if (traits.has("constexpr") && definition.kind === "function") return false;
  // From C++17 on, a constexpr static member is inline.
  if (traits.has("constexpr") && traits.has("qualified"))
    return (standardsReading(program, definition.file).get("c++") ?? 2017) < 2017;
  return (
    isExternal(program, definition) &&
    !isWeak(program, definition) &&
    !isDeclaredInline(program, definition) &&
    !isFunctionByTypedef(program, definition)
  );
}

/** Its definers, without those whose include may mean another version of its header, unless all are like that. */
const sureDefiners = cached((program, definition: Declaration): readonly Definer[] => {
  const all = definersOf(program, definition);
  const namesakes = isSource(definition.file) ? [] : namesakesOf(program, definition.file);
  const sure = all.filter(({ unit }) => !namesakes.some((other) => viewOf(program, unit).via.has(other)));
  return sure.length > 0 ? sure : all;
});

/** Whether two definitions, or two readings of one, may be in one link and in different translation units. */
export function mayCollide(program: Program, a: Declaration, b: Declaration): boolean {
  const definers = a.file === b.file ? definersOf : sureDefiners;
  // Kbuild links with -fno-common, so only a collision that it lists for certain is believed.
  const others = definers(program, b);
  const collides = (one: Definer, other: Definer): boolean =>
    compatible(one.when, other.when) &&
    (!isLinux(program) || areListedTogether(program, one.unit, other.unit)) &&
    mayMeet(program, one.unit, other.unit) &&
    (a.file === b.file || !isForOtherVariant(program, one.unit, other.unit));
  return definers(program, a).some((one) => others.some((other) => collides(one, other)));
}

/** One symbol that headers define more than once in some link. */
export interface Collision {
  /** In order of place. */
  readonly inHeaders: readonly Declaration[];
  /** Its definitions in the sources of those links. */
  readonly inSources: readonly Declaration[];
}

/** Boards' headers of one name, of which a build takes one. */
export const areInAlternativeHeaders = (a: Declaration, b: Declaration): boolean =>
  a.file !== b.file && baseName(a.file.path) === baseName(b.file.path);

function shareLink(program: Program, a: Declaration, b: Declaration): boolean {
  if (a.file === b.file) return true;
  if (areInAlternativeHeaders(a, b) && !isSource(a.file)) return isSameText([a], [b]);
  const definers = isSource(b.file) ? definersOf : sureDefiners;
  const [these, those] = [definers(program, a), definers(program, b)];
  const shareUnit = these.some((one) => those.some((other) => isSameUnit(program, one.unit, other.unit)));
  return shareUnit || mayCollide(program, a, b);
}

/** The symbols of one kind that a header's definition makes a linker see twice. */
export function* collisionsInHeaders(program: Program, kind: "variable" | "function"): Iterable<Collision> {
  const done = new Set<Declaration>();
  // A fault in a header that thousands of a kernel's sources read would break every build of it.
  const isProvenSound = (file: CodeFile): boolean => isLinux(program) && isWidelyRead(program, file);
  for (const header of program.headers) {
    for (const definition of header.declarations) {
      if (definition.kind !== kind || done.has(definition) || !isExclusive(program, definition)) continue;
      const signature = signatureOf(definition).replace(/^.*::/, "");
      if (isProvenSound(header)) break;
      if (definersOf(program, definition).length === 0) continue;
      const all = definitionsOf(program, definition).filter(
        (other) =>
          isExclusive(program, other) &&
          !isProvenSound(other.file) &&
          (kind === "variable" || signatureOf(other).replace(/^.*::/, "") === signature),
      );
      const mayMatter = ({ file }: Declaration): boolean =>
        !isLinux(program) ||
        !isSource(file) ||
        definersOf(program, definition).some(({ unit }) => areListedTogether(program, unit, file));
      const made = all.filter((other) => mayMatter(other) && definersOf(program, other).length > 0);
      if (!made.includes(definition)) continue;
      const inHeaders = new Set([definition]);
      for (const member of inHeaders) {
        for (const other of made)
          if (!isSource(other.file) && !done.has(other) && shareLink(program, member, other)) inHeaders.add(other);
      }
      const members = made.filter((other) => inHeaders.has(other));
      const inSources = made.filter(
        (other) => isSource(other.file) && members.some((member) => shareLink(program, member, other)),
      );
      const isFault = members.some((a) =>
        [...members, ...inSources].some((b) => !areInAlternativeHeaders(a, b) && mayCollide(program, a, b)),
      );
      for (const member of members) done.add(member);
      if (isFault) yield { inHeaders: members, inSources };
    }
  }
}

/** Each variable that several sources define, as those of its definitions that may collide with another. */
export function* collisionsInSources(program: Program): Iterable<readonly Declaration[]> {
  const variables = program.sources.flatMap(({ declarations }) =>
    declarations.filter((one) => one.kind === "variable" && one.role !== "declaration" && one.storage !== "static"),
  );
  for (const named of groupBy(variables, ({ nameId }) => nameId).values()) {
    if (named.every(({ file }) => file === named[0]!.file)) continue;
    const open = new Set(named.filter((one) => isExclusive(program, one)));
    for (const first of open) {
      const same = definitionsOf(program, first).filter((other) => open.has(other));
      const group = new Set([first]);
      for (const member of group) {
        open.delete(member);
        for (const other of same) if (!group.has(other) && mayCollide(program, member, other)) group.add(other);
      }
      if (group.size > 1) yield same.filter((one) => group.has(one));
    }
  }
}

/** Pairs of definitions of one function in two sources that some program needs. */
export function* functionsDefinedTwice(program: Program): Iterable<readonly [Declaration, Declaration]> {
  const isAlwaysDefined = (one: Declaration): boolean =>
    one.kind === "function" &&
    one.role === "definition" &&
    one.storage !== "switched" &&
    !one.statement.arm &&
    isExclusive(program, one);
  const sources = new Set(linksWithEntry(program).flatMap((link) => [...reachOf(program, link, link.when).sure]));
  for (const source of [...sources].sort(byPath)) {
    for (const rival of rivalsOf(program, source)) {
      if (byPath(source, rival) > 0 || !sources.has(rival) || !mayMeet(program, source, rival)) continue;
      for (const one of source.declarations.filter(isAlwaysDefined)) {
        const other = declaredIn(rival, one.nameId).find(
          (twin) => isAlwaysDefined(twin) && signatureOf(twin) === signatureOf(one),
        );
        if (other && one.name !== "main") yield [one, other];
      }
    }
  }
}
