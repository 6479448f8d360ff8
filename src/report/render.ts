import type { Plan } from "../engine/plan.js";
import { didYouMean } from "../source/suggest.js";
import { UserError } from "../source/user-error.js";
import { renderDiff } from "./diff.js";
import { renderHtml } from "./html.js";
import { renderJson } from "./json.js";
import { renderSarif } from "./sarif.js";

export type Format = "text" | "json" | "sarif" | "html";

/** How `render` prints a plan. */
export interface RenderOptions {
  /** "text", the default, is a unified diff. */
  readonly format?: Format | undefined;
  /** The paths of a diff or of SARIF are relative to this folder, if it holds the root. The current one by default. */
  readonly cwd?: string | undefined;
}

const renderers: Readonly<Record<Format, (plan: Plan, cwd: string) => Uint8Array | string>> = {
  text: ({ files, root }, cwd) => renderDiff(files, { root, cwd }),
  json: renderJson,
  sarif: renderSarif,
  html: (plan) => renderHtml(plan),
};

/** A plan as the command prints it. A diff keeps each file's encoding, and the other formats are UTF-8. */
export function render(plan: Plan, { format = "text", cwd = process.cwd() }: RenderOptions = {}): Uint8Array {
  if (!Object.hasOwn(renderers, format)) {
    throw new UserError(`${format}: no such format.${didYouMean(String(format), Object.keys(renderers))}`);
  }
  const output = renderers[format](plan, cwd);
  return typeof output === "string" ? Buffer.from(output) : output;
}
