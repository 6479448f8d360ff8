import type { Preset } from "./plan.js";
import type { Transform } from "./transform.js";

export const presets: readonly Preset[] = ["link", "split", "strict"];

interface BuiltIn {
  readonly name: string;
  readonly preset: Preset | undefined;
  /** Transforms import the public API, which imports the engine, so they are loaded late. */
  readonly load: () => Promise<{ default: Transform }>;
}

/** In the order in which they run. Each preset includes the ones before it. */
export const builtIns: readonly BuiltIn[] = [
  { name: "header-variables", preset: "link", load: () => import("../../transforms/header-variables.js") },
  { name: "duplicate-definitions", preset: "link", load: () => import("../../transforms/duplicate-definitions.js") },
  { name: "header-functions", preset: "link", load: () => import("../../transforms/header-functions.js") },
  { name: "inline-definitions", preset: "link", load: () => import("../../transforms/inline-definitions.js") },
  { name: "c-linkage", preset: "link", load: () => import("../../transforms/c-linkage.js") },
  { name: "source-externs", preset: "split", load: () => import("../../transforms/source-externs.js") },
  { name: "own-header", preset: "split", load: () => import("../../transforms/own-header.js") },
  { name: "header-constants", preset: "split", load: () => import("../../transforms/header-constants.js") },
  { name: "header-statics", preset: "split", load: () => import("../../transforms/header-statics.js") },
  { name: "extern-macro", preset: "strict", load: () => import("../../transforms/extern-macro.js") },
  { name: "missing-definitions", preset: "strict", load: () => import("../../transforms/missing-definitions.js") },
  { name: "internal-linkage", preset: "strict", load: () => import("../../transforms/internal-linkage.js") },
  { name: "include-guards", preset: "strict", load: () => import("../../transforms/include-guards.js") },
  { name: "included-sources", preset: "strict", load: () => import("../../transforms/included-sources.js") },
  { name: "global-hazards", preset: "strict", load: () => import("../../transforms/global-hazards.js") },
  { name: "local-statics", preset: undefined, load: () => import("../../transforms/local-statics.js") },
  { name: "accessors", preset: undefined, load: () => import("../../transforms/accessors.js") },
];

export async function loadBuiltIn(name: string): Promise<Transform> {
  return (await builtIns.find((builtIn) => builtIn.name === name)!.load()).default;
}
