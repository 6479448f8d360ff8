// Headers that a configure step makes from templates, and that a clean tree therefore lacks.
import { cached, groupBy, once } from "./cache.js";
import type { CodeFile } from "./file.js";
import { baseName } from "./paths.js";
import type { Program } from "./program.js";
import { viewOf } from "./view.js";

const templateEnd = /(?<=\.h(?:h|pp|xx)?)\.(?:in|cmake)$/;

const templatesByHeader = once(({ workspace }) =>
  groupBy(
    workspace.tree.files.filter(({ path }) => templateEnd.test(path)),
    ({ path }) => baseName(path).replace(templateEnd, ""),
  ),
);

/** The names of the files that a template includes, or nothing if it cannot be read. */
const includedBy = cached(({ workspace }, template: string): readonly string[] | undefined => {
  try {
    const text = Buffer.from(workspace.tree.read(template)).toString("latin1");
    return [...text.matchAll(/#[ \t]*include[ \t]*["<]([^">\r\n]+)/g)].map(([, spelling]) => baseName(spelling!));
  } catch {
    return undefined;
  }
});

/** The template of a missing header through which a translation unit may read another header. */
export function templateLeadingTo(program: Program, unit: CodeFile, header: CodeFile): string | undefined {
  const templates = templatesByHeader(program);
  if (templates.size === 0) return undefined;
  return viewOf(program, unit)
    .outside.flatMap(({ include }) => templates.get(baseName(include.spelling)) ?? [])
    .find(({ path }) => includedBy(program, path)?.includes(baseName(header.path)) ?? true)?.path;
}
