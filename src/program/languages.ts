import type { Language } from "../syntax/facts.js";
import { baseName } from "./paths.js";
import type { Unparsed, Workspace } from "./workspace.js";

function ofSource(workspace: Workspace, { path, outline }: Unparsed): Language {
  const stated = workspace.build.compilations.get(path)?.find(({ language }) => language)?.language;
  if (stated) return stated;
  if (/\.(c|y|l)$/.test(path)) return "c";
  if (!/\.(C|Y|L)$/.test(path)) return "c++";
  // `MAIN.C` is C from DOS, and `main.C` is C++ on Unix unless its text could only be either.
  const fromDos = baseName(path) === baseName(path).toUpperCase();
  return outline.looksLikeCpp || (!fromDos && includesCppLibrary(outline.includes)) ? "c++" : "c";
}

const includesCppLibrary = (includes: Unparsed["outline"]["includes"]): boolean =>
  includes.some(({ form, spelling }) => form === "angled" && !spelling.includes("."));

/** The language to read each file in. A header's is that of its includers, and C if it serves both. */
export function languagesOf(workspace: Workspace, files: readonly Unparsed[]): Map<Unparsed, Language> {
  const languages = new Map<Unparsed, Language>();
  const headers = new Map<string, Unparsed>();
  for (const file of files) {
    if (file.role === "source") languages.set(file, ofSource(workspace, file));
    else if (file.outline.looksLikeCpp || /\.(hh|hpp|hxx|h\+\+|cuh|ipp|tpp|tcc)$/i.test(file.path)) {
      languages.set(file, "c++");
    } else headers.set(file.path, file);
  }

  const spread = (language: Language): void => {
    const queue = [...languages.keys()].filter((file) => languages.get(file) === language);
    for (const { path, outline } of queue) {
      for (const include of outline.includes) {
        for (const candidate of workspace.search.lookUp(path, include).candidates) {
          const header = headers.get(candidate.path);
          if (!headers.delete(candidate.path)) continue;
          languages.set(header!, language);
          queue.push(header!);
        }
      }
    }
  };
  if (new Set(languages.values()).has("c++")) (["c", "c++"] as const).forEach(spread);
  for (const header of headers.values()) languages.set(header, "c");
  return languages;
}
