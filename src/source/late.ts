import { createRequire } from "node:module";

/** A module that few runs need, loaded at its first use: each costs milliseconds of start-up. */
export function late<Module>(name: string): () => Module {
  let module: Module | undefined;
  return () => (module ??= createRequire(import.meta.url)(name) as Module);
}

export const crypto = late<typeof import("node:crypto")>("node:crypto");
