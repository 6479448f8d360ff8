// Trees hold several versions of one header: for other boards, or in an old copy of the project.
import { cached, groupBy, once } from "./cache.js";
import type { CodeFile } from "./file.js";
import { edgesOf, resolve } from "./includes.js";
import { baseName } from "./paths.js";
import type { Program } from "./program.js";
import { isSymbol } from "./symbols.js";
import { viewOf } from "./view.js";

const headersByName = once((program) => groupBy(program.headers, ({ path }) => baseName(path).toLowerCase()));

/** The other headers with the same name. */
export const namesakesOf = (program: Program, header: CodeFile): CodeFile[] =>
  (headersByName(program).get(baseName(header.path).toLowerCase()) ?? []).filter((other) => other !== header);

const symbolsIn = cached(
  (_, { declarations }: CodeFile) =>
    new Set(declarations.filter((one) => isSymbol(one) && one.storage !== "static").map(({ nameId }) => nameId)),
);

const fewestShared = 3;

/** The namesakes of a header that declare mostly the same symbols. */
const variantsOf = cached((program, header: CodeFile): readonly CodeFile[] => {
  const own = [...symbolsIn(program, header)];
  if (own.length < fewestShared) return [];
  return namesakesOf(program, header).filter((other) => {
    const shared = own.filter((name) => symbolsIn(program, other).has(name)).length;
    return shared >= fewestShared && shared * 2 > own.length;
  });
});

const variedIncludes = cached((program, source: CodeFile): readonly CodeFile[] =>
  edgesOf(program, source).flatMap((edge) => {
    const { files } = resolve(program, edge, source);
    return files.length === 1 &&
      !edge.include.arm &&
      files[0]!.role === "header" &&
      variantsOf(program, files[0]!).length > 0
      ? files
      : [];
  }),
);

/** Whether a source is written against another version of a header than the one that a program's entry point sees. */
export function isForOtherVariant(program: Program, source: CodeFile, entry: CodeFile): boolean {
  return variedIncludes(program, source).some((header) => {
    const { via } = viewOf(program, entry);
    return !via.has(header) && variantsOf(program, header).some((variant) => via.has(variant));
  });
}
