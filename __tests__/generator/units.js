import { createHash } from "node:crypto";
import { posix } from "node:path";

/** A translation unit, with a key that is the same wherever its object would be. */
export function unitOf(files, source, { includePaths, defines, isCommon }) {
  const language = source.endsWith(".c") ? "c" : "c++";
  const text = [...reachable(files, source, includePaths)].map((path) => `${path}\0${files[path]}`).join("\0");
  const relevant = defines.filter((define) => text.includes(define.split("=")[0]));
  const facts = JSON.stringify([text, relevant, isCommon && language === "c"]);
  const key = createHash("sha256").update(facts).digest("hex").slice(0, 12);
  return { source, language, includePaths, defines: relevant, key };
}

/** The source and whatever it may include, under any condition. */
function reachable(files, source, includePaths) {
  const paths = new Set([source]);
  for (const path of paths) {
    for (const [, name] of files[path].matchAll(/#\s*include\s*["<]([^">]+)/g)) {
      const candidates = [posix.dirname(path), ...includePaths].map((folder) => posix.join(folder, name));
      const found = candidates.find((candidate) => candidate in files);
      if (found) paths.add(found);
    }
  }
  return paths;
}
