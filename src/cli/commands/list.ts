import { builtIns, loadBuiltIn, presets } from "../../engine/built-ins.js";
import type { Preset } from "../../engine/plan.js";
import { columns } from "../../report/wording.js";
import { UserError } from "../../source/user-error.js";
import type { Invocation } from "../arguments.js";
import { print } from "../terminal.js";

const headings: Readonly<Record<Preset | "none", string>> = {
  link: "--preset link",
  split: "--preset split (the default) adds",
  strict: "--preset strict adds",
  none: "Only with -t NAME",
};

async function rowsOf(name: string, width: number): Promise<[string, string][]> {
  const { summary, options = {} } = await loadBuiltIn(name);
  const settings = Object.entries(options).map(([key, values]): [string, string] => [
    "",
    `--option ${name}.${key}=${values.join("|")}`,
  ]);
  return [[name.padEnd(width), summary], ...settings];
}

export async function run({ operands }: Invocation): Promise<void> {
  if (operands.length > 0) throw new UserError(`list takes no ${operands[0]}: it is the same for every tree.`);
  const width = Math.max(...builtIns.map(({ name }) => name.length));
  const sections: string[] = [];
  for (const group of [...presets, undefined]) {
    const members = builtIns.filter(({ preset }) => preset === group);
    const rows = (await Promise.all(members.map(({ name }) => rowsOf(name, width)))).flat();
    if (rows.length > 0) sections.push([`${headings[group ?? "none"]}:`, ...columns(rows, "  "), ""].join("\n"));
  }
  await print(sections.join("\n"));
}
