import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** A text file that ships with onedef, by its path in the package. */
export function shippedFile(name: string): string {
  const above = fileURLToPath(new URL("../..", import.meta.url));
  // Compiled code lies one folder deeper than its source.
  const home = fs.existsSync(path.join(above, "package.json")) ? above : path.dirname(above);
  return fs.readFileSync(path.join(home, name), "utf8");
}

export const version = (): string => (JSON.parse(shippedFile("package.json")) as { version: string }).version;
