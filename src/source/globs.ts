import type Picomatch from "picomatch";
import { late } from "./late.js";

const picomatch = late<typeof Picomatch>("picomatch");

/**
 * Matches paths relative to the root, much as .gitignore does: a folder stands for all that is in it, and a pattern
 * with no slash before its end matches at any depth. A pattern also matches the path that it spells, brackets and all.
 */
export function globMatcher(patterns: readonly string[]): (path: string) => boolean {
  const matchers = patterns.filter((pattern) => pattern !== "").map(compile);
  if (matchers.length === 0) return () => false;
  return (path) => {
    const composed = path.normalize();
    return matchers.some((matches) => matches(composed));
  };
}

function compile(pattern: string): (path: string) => boolean {
  const slashed = pattern
    .normalize()
    .replace(/[\\/]+/g, "/")
    .replace(/\/$/, "");
  const body = slashed.replace(/^(\.?\/)+/, "");
  if (body === "" || body === ".") return () => true;
  const anchored = slashed.includes("/");
  const spelled = (path: string): boolean =>
    anchored ? `${path}/`.startsWith(`${body}/`) : `/${path}/`.includes(`/${body}/`);
  if (!/[*?[{(]/.test(body)) return spelled;

  // Brackets are as common in folder names, such as "lib (old)", as extended globs are rare.
  const glob = (anchored ? body : `**/${body}`).replace(/[()|]/g, "\\$&");
  const matches = picomatch()([glob, `${glob}/**`], { dot: true, nonegate: true, windows: false });
  return (path) => spelled(path) || matches(path);
}
