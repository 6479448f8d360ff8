import type { Occurrence } from "../syntax/anatomy.js";
import { groupBy } from "./cache.js";
import { conditionOf } from "./conditions.js";
import type { Declaration } from "./file.js";
import { originalOf } from "./history.js";
import { areLinked } from "./links.js";
import { compatible } from "./logic.js";
import type { Program } from "./program.js";
import { declaredIn, occurrencesIn } from "./symbols.js";

/** Whether a file gives a variable the values that it reads, and so has no need of another file. */
function isSelfContained({ file, name, role }: Declaration): boolean {
  const uses = occurrencesIn(file, name);
  const sets = ({ access, calls }: Occurrence): boolean =>
    access === "write" ||
    access === "update" ||
    access === "address" ||
    (calls[0]?.argument === 0 && /^(s(n?printf|trn?cpy)|mem(set|cpy)|fgets)$/.test(calls[0].callee));
  return (
    (role === "definition" || uses.some(sets)) && uses.some((one) => one.access === "update" || one.access === "value")
  );
}

/**
 * Pairs of globals that `-fcommon` makes one, though nothing declares them for sharing and each file both sets and
 * reads its own. They are as the files were read, since an earlier transform may have merged them for good.
 */
export function* unrelatedNamesakes(program: Program): Iterable<readonly [Declaration, Declaration]> {
  const variables = program.sources.flatMap((source) =>
    source.language === "c"
      ? originalOf(source).declarations.filter(
          ({ kind, role, storage, traits }) =>
            kind === "variable" &&
            role !== "declaration" &&
            storage === "none" &&
            !traits.has("weak") &&
            !traits.has("fixed-address"),
        )
      : [],
  );
  for (const [nameId, named] of groupBy(variables, (one) => one.nameId)) {
    if (named.length === 1 || !named.some(({ role }) => role === "tentative")) continue;
    const isDeclared = program
      .mentioning(nameId)
      .some((file) =>
        declaredIn(originalOf(file), nameId).some(
          ({ kind, role, storage }) =>
            kind === "variable" && storage !== "static" && (role === "declaration" || file.role === "header"),
        ),
      );
    if (isDeclared) continue;
    const areMerged = (a: Declaration, b: Declaration): boolean =>
      a.file !== b.file &&
      (a.role === "tentative" || b.role === "tentative") &&
      compatible(conditionOf(program, a), conditionOf(program, b)) &&
      areLinked(program, program.file(a.file.path)!, program.file(b.file.path)!);
    const own = named.filter((a) => named.some((b) => areMerged(a, b)) && isSelfContained(a));
    const first = own.find((a) => own.some((b) => areMerged(a, b)));
    if (first) yield [first, own.find((other) => areMerged(first, other))!];
  }
}
