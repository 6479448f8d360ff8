// Whether a C++ definition can stay in its header, as `inline`.
import { definersOf } from "./definers.js";
import { type CodeFile, type Declaration, isSource } from "./file.js";
import { mayReach, unitsSeeing } from "./includes.js";
import { allHave } from "./keywords.js";
import { isLibraryHeader, mayMeet } from "./links.js";
import { signatureOf } from "./providers.js";
import { maySeeHeader } from "./sight.js";
import { declarationsOf, isDefinition } from "./symbols.js";
import { usesOfSymbol } from "./uses.js";
import type { Program } from "./program.js";

/** What a runtime calls by name, from code that never sees the header. */
const hooks = /^(main|setup|loop|yield|initVariant|serialEvent\d*|operator ?(new|delete)\b.*)$/;

/** A file that needs a C++ definition and would not get it from its own copy, if that were `inline`. */
function outsiderOf(program: Program, definition: Declaration): CodeFile | undefined {
  const { file, traits, scope } = definition;
  const seeing = unitsSeeing(program, file);
  const isOutside = (unit: CodeFile): boolean =>
    !seeing.includes(unit) && seeing.some((ours) => mayMeet(program, ours, unit));
  const classes = traits.has("qualified") ? program.named(scope.split("::").at(-1)!) : [];
  const declaring = [
    ...classes.filter(
      (one) => one.kind === "tag" && isDefinition(one) && maySeeHeader(program, seeing[0] ?? file, one.file),
    ),
    ...declarationsOf(program, definition).filter(
      (one) => !isDefinition(one) && signatureOf(one) === signatureOf(definition),
    ),
  ].map((one) => one.file);
  const isPublished = (header: CodeFile): boolean =>
    !isSource(header) && !mayReach(program, header, new Set([file])) && isLibraryHeader(program, header);
  const isNamed = definition.kind === "variable" || traits.has("c-linkage");
  const users = isNamed ? usesOfSymbol(program, definition).map(({ unit }) => unit) : [];
  return (
    [...declaring.flatMap((one) => unitsSeeing(program, one)), ...users].find(isOutside) ?? declaring.find(isPublished)
  );
}

/** Why a header's C++ definition cannot become `inline`, as a clause. */
export function obstacleToInline(program: Program, definition: Declaration): string | undefined {
  const { file, kind, traits, name, scope } = definition;
  if (definersOf(program, definition).some(({ unit }) => unit.language === "c")) return `C reads ${file.path} too`;
  const readers = unitsSeeing(program, file).filter(({ language }) => language === "c++");
  if (kind === "variable" && !allHave(program, readers, file, "inline variable"))
    return "an inline variable needs C++17";
  if (kind === "variable" && definition.storage === "switched")
    return `${definition.storageMacro} may make it a mere declaration`;
  if (traits.has("sectioned")) return "it is placed in a section";
  const isCalledFromAfar =
    (["used", "interrupt", "renamed", "device"] as const).some((trait) => traits.has(trait)) ||
    (kind === "function" && !scope && hooks.test(name)) ||
    ((traits.has("c-linkage") || traits.has("exported")) && isLibraryHeader(program, file)) ||
    (traits.has("c-linkage") && kind === "function" && usesOfSymbol(program, definition).length === 0) ||
    declarationsOf(program, definition).some((other) => other.traits.has("weak"));
  if (isCalledFromAfar) return "code that does not see it may need it";
  const outsider = outsiderOf(program, definition);
  return outsider && `${outsider.path} declares or uses it without seeing ${file.path}`;
}
