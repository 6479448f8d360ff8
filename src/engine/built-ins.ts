import type { Preset } from "./plan.js";
import type { Transform } from "./transform.js";

export const presets: readonly Preset[] = ["link", "split", "strict"];

/** In the order in which they run. Each preset includes the ones before it. */
export const builtIns: readonly { readonly name: string; readonly preset: Preset | undefined }[] = [
  { name: "header-variables", preset: "link" },
  { name: "duplicate-definitions", preset: "link" },
  { name: "header-functions", preset: "link" },
  { name: "inline-definitions", preset: "link" },
  { name: "c-linkage", preset: "link" },
  { name: "source-externs", preset: "split" },
  { name: "own-header", preset: "split" },
  { name: "header-constants", preset: "split" },
  { name: "header-statics", preset: "split" },
  { name: "extern-macro", preset: "strict" },
  { name: "missing-definitions", preset: "strict" },
  { name: "internal-linkage", preset: "strict" },
  { name: "include-guards", preset: "strict" },
  { name: "included-sources", preset: "strict" },
  { name: "global-hazards", preset: "strict" },
  { name: "local-statics", preset: undefined },
  { name: "accessors", preset: undefined },
];

/** Transforms import the public API, which imports the engine, so they are loaded late. */
export async function loadBuiltIn(name: string): Promise<Transform> {
  return ((await import(`../../transforms/${name}.js`)) as { default: Transform }).default;
}
