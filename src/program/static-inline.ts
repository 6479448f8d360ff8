// Whether a C `inline` function can become `static`.
import { once } from "./cache.js";
import { mayExpandTo } from "./definers.js";
import { contains, type Declaration, isSource, textOf } from "./file.js";
import { unitsSeeing } from "./includes.js";
import { mayMeet } from "./links.js";
import { exportsOf } from "./providers.js";
import { anatomyOf, declaratorOf, isDefinition, occurrencesIn } from "./symbols.js";
import { namesIn, spellings } from "./words.js";
import { type InlineFault, readersOf, sharedInlinesIn } from "./c-inline.js";
import type { Program } from "./program.js";

/** The shared `inline` functions that make names with `##`, and so may call what they do not spell. */
const pastingCallers = once((program) =>
  program.files
    .flatMap(sharedInlinesIn)
    .filter(
      (one) =>
        !isSource(one.file) &&
        namesIn(textOf(one.file, one.statement), "c").some((name) => mayExpandTo(program, name, "##")),
    ),
);

function isMadeOfWords(program: Program, name: string): boolean {
  const isWord = (part: string): boolean => program.mentioning(part).length > 0;
  return [...name].some(
    (next, cut) =>
      isWord(name.slice(0, cut)) && (isWord(name.slice(cut)) || (next === "_" && isWord(name.slice(cut + 1)))),
  );
}

/** An `inline` function with external linkage that names another, which C then forbids to be `static`. */
function sharedCallerOf(program: Program, definition: Declaration): Declaration | undefined {
  const names = new Set([definition.name]);
  const readers = readersOf(program, definition.file);
  const isInSight = ({ file }: Declaration): boolean => unitsSeeing(program, file).some((unit) => readers.has(unit));
  for (const name of names) {
    for (const file of program.mentioning(name)) {
      const callers = sharedInlinesIn(file).filter((one) => one.nameId !== definition.nameId);
      if (callers.length === 0 && isSource(file) && file !== definition.file) continue;
      for (const { macro, start } of occurrencesIn(file, name)) {
        if (macro !== undefined) names.add(macro);
        const caller = callers.find(({ statement }) => contains(statement, start));
        if (caller && isInSight(caller)) return caller;
      }
    }
  }
  const pasting = isMadeOfWords(program, definition.name) ? pastingCallers(program) : [];
  return pasting.find((one) => one.nameId !== definition.nameId && isInSight(one));
}

/** Why a copy of a faulty `inline` function in each file would not do, and the caller that is the cause, if one is. */
export function obstacleToStaticInline(
  program: Program,
  { definition, beside, elsewhere, dialect, definers }: InlineFault,
): { reason: string; caller?: Declaration } | undefined {
  const { file, name, nameId, traits } = definition;
  if (elsewhere.length > 0) return { reason: `${elsewhere[0]!.file.path} declares it too` };
  if (traits.has("used") || traits.has("exported") || traits.has("interrupt"))
    return { reason: "code that does not see it may need it" };
  const hasState = (one: Declaration): boolean => {
    const body = declaratorOf(one)?.body;
    return (
      body !== undefined && /(^| )static (?!const [^*;=]*[;=])/.test(spellings(anatomyOf(one)!.text, body).join(" "))
    );
  };
  if (!isSource(file) && [definition, ...beside].some(hasState)) return { reason: "it has a static local" };

  const readers = readersOf(program, file);
  const mayHaveLinked = definers.length > 0 || dialect !== "gnu89";
  for (const user of program.mentioning(nameId)) {
    const isOwn = user.declarations.some((one) => one.nameId === nameId && isDefinition(one));
    if (user.role === "header" || readers.has(user)) {
      if (isSource(user) && exportsOf(user).has(nameId)) return { reason: `${user.path} exports it` };
      if (occurrencesIn(user, name).some(({ context }) => context === "doubt"))
        return { reason: `${user.path} names it in code that is not understood` };
      const escapes = !isSource(file) && occurrencesIn(user, name).some(({ access }) => /value|address/.test(access));
      if (escapes && readers.size > 1) return { reason: `${user.path} takes its address` };
    } else if (mayHaveLinked && !isOwn && (!user.syntax || occurrencesIn(user, name).length > 0)) {
      if (!isSource(user) || [...readers].some((reader) => mayMeet(program, reader, user)))
        return { reason: `${user.path} uses it without seeing ${file.path}` };
    }
  }
  const caller = sharedCallerOf(program, definition);
  return caller && { reason: `${caller.name}, which is inline and not static, may use it`, caller };
}
