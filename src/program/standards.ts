import { parseStandard } from "../build/standard.js";
import type { Language } from "../syntax/facts.js";
import type { CodeFile } from "./file.js";
import { isSketch, unitsSeeing } from "./includes.js";
import { isWithin } from "./paths.js";
import type { Program } from "./program.js";

function oldest(standards: readonly (string | undefined)[], language: Language): number | undefined {
  const years = standards
    .map((text) => parseStandard(text ?? ""))
    .flatMap((standard) => (standard?.language === language ? [standard.year] : []));
  return years.length > 0 ? Math.min(...years) : undefined;
}

/** The year of the oldest standard that a source is compiled under, if the user or the build states it. */
export function standardOf(program: Program, source: CodeFile): number | undefined {
  const { build, workspace } = program;
  const { language, path } = source;
  const compiled = build.compilations.get(path)?.map(({ standard }) => standard) ?? [];
  const named = build.standards.filter(({ folder }) => isWithin(path, folder)).map(({ standard }) => standard);
  return (
    oldest(workspace.settings.standards, language) ??
    oldest(compiled.length > 0 && compiled.every(Boolean) ? compiled : [...compiled, ...named], language) ??
    (isSketch(source) ? 2011 : undefined)
  );
}

/** The languages that read a file, each with its oldest standard, or nothing where any includer's is not stated. */
export function standardsReading(program: Program, file: CodeFile): Map<Language, number | undefined> {
  const standards = new Map<Language, number | undefined>();
  for (const unit of unitsSeeing(program, file)) {
    const [year, before] = [standardOf(program, unit), standards.get(unit.language)];
    const isFirst = !standards.has(unit.language);
    standards.set(unit.language, isFirst ? year : year && before && Math.min(year, before));
  }
  if (standards.size === 0) standards.set(file.language, oldest(program.workspace.settings.standards, file.language));
  return standards;
}
