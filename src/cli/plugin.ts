import fs from "node:fs";
import path from "node:path";
import { createJiti } from "jiti";
import type { Transform } from "../engine/transform.js";
import { UserError } from "../source/user-error.js";

/** Runs a file of TypeScript or JavaScript, and returns the transform that it exports by default. */
export async function loadPlugin(file: string): Promise<Transform> {
  if (!fs.existsSync(file)) throw new UserError(`${file}: no such plugin file.`);
  // The plugin gets the very modules that are running, wherever it lies and whatever is installed beside it.
  const publicApi: unknown = await import("../index.js");
  const jiti = createJiti(import.meta.url, { virtualModules: { onedef: publicApi }, fsCache: false });
  let exported: Partial<Record<"name" | "run", unknown>> | undefined;
  try {
    const name = path.resolve(file);
    // Given a path, jiti would leave plain JavaScript to Node, which knows nothing of the module above.
    const source = fs.readFileSync(name, "utf8");
    const module = await jiti.evalModule(source, { filename: name, async: true, forceTranspile: true });
    exported = (module as { default?: typeof exported } | undefined)?.default ?? (module as typeof exported);
  } catch (error) {
    const cause = (error instanceof Error ? error.message : String(error)).split("\nRequire stack")[0]!;
    throw new UserError(`${file}: the plugin cannot be loaded: ${cause.replace(/\s+/g, " ").trim()}`, { cause: error });
  }
  if (typeof exported?.name !== "string" || typeof exported.run !== "function") {
    throw new UserError(`${file}: a plugin must \`export default defineTransform({ name, summary, run })\`.`);
  }
  return exported as unknown as Transform;
}
