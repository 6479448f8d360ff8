import { loadBuiltIn } from "../engine/built-ins.js";
import type { Plan } from "../engine/plan.js";
import { renderSummary } from "../report/summary.js";
import { applyArguments } from "./arguments.js";
import { commandLine, type Run } from "./open.js";
import { clearProgress, print, tell, usesColor } from "./terminal.js";

/** What each transform of a run does, by its name. */
export async function summariesOf({ session, options }: Run): Promise<Map<string, string>> {
  const plugins = (options.transforms ?? []).filter((transform) => typeof transform !== "string");
  const transforms = await Promise.all(
    session.transforms.map((name) => plugins.find((plugin) => plugin.name === name) ?? loadBuiltIn(name)),
  );
  return new Map(transforms.map(({ name, summary }) => [name, summary]));
}

async function formatted(run: Run, plan: Plan): Promise<string | undefined> {
  switch (run.flags.format) {
    case "json":
      return (await import("../report/json.js")).renderJson(plan);
    case "sarif":
      return (await import("../report/sarif.js")).renderSarif(plan, process.cwd(), await summariesOf(run));
    case "html": {
      const [{ renderHtml }, { globalStateOf }] = await Promise.all([
        import("../report/html.js"),
        import("../report/global-state.js"),
      ]);
      const state = globalStateOf(run.session.original());
      return renderHtml(plan, { command: commandLine(applyArguments(run)), state, summaries: await summariesOf(run) });
    }
    default:
      return undefined;
  }
}

/** Prints a plan in the format that was asked for. Each command has its own `text`. */
export async function printPlan(run: Run, plan: Plan, text: () => string | Uint8Array): Promise<void> {
  const output = (await formatted(run, plan)) ?? text();
  clearProgress();
  if (output.length > 0) await print(output);
}

export function tellSummary({ flags }: Run, plan: Plan, proof: readonly string[], outcome: string): void {
  tell(renderSummary(plan, { color: usesColor(flags, process.stderr), proof, outcome }));
}
