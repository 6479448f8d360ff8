import { didYouMean } from "../source/suggest.js";
import { UserError } from "../source/user-error.js";
import { builtIns, loadBuiltIn, presets } from "./built-ins.js";
import type { PlanOptions } from "./options.js";
import type { Step } from "./pass.js";
import type { Transform } from "./transform.js";

const names = builtIns.map(({ name }) => name);

function optionsOf({ name, options = {} }: Transform, given: Readonly<Record<string, unknown>> = {}): Step["options"] {
  const values = Object.fromEntries(Object.entries(options).map(([key, allowed]) => [key, allowed[0]!]));
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(options, key))
      throw new UserError(`${name} has no option ${key}.${didYouMean(key, Object.keys(options))}`);
    const choice = options[key]!.find((allowed) => String(allowed) === String(value));
    if (choice === undefined)
      throw new UserError(`${name}.${key} cannot be ${String(value)}. Choose from: ${options[key]!.join(", ")}.`);
    values[key] = choice;
  }
  return values;
}

/** The transforms that some options ask for. Built-in ones keep their own order, ahead of plugins. */
export async function stepsOf({
  preset = "split",
  transforms = [],
  transformOptions = {},
  only = [],
}: PlanOptions): Promise<Step[]> {
  if (!presets.includes(preset)) throw new UserError(`There is no preset ${preset}.${didYouMean(preset, presets)}`);
  const plugins = transforms.filter((transform) => typeof transform !== "string");
  const known = [...names, ...plugins.map(({ name }) => name)];
  const unknown = [...transforms, ...Object.keys(transformOptions)].find(
    (name) => typeof name === "string" && !known.includes(name),
  );
  if (typeof unknown === "string")
    throw new UserError(`There is no transform ${unknown}.${didYouMean(unknown, known)}`);

  if (transforms.includes("accessors") && only.length === 0)
    throw new UserError("accessors changes only the variables that you name. Add --only SYMBOL.");

  const chosen = builtIns.filter((builtIn) =>
    transforms.length > 0
      ? transforms.includes(builtIn.name)
      : builtIn.preset && presets.indexOf(builtIn.preset) <= presets.indexOf(preset),
  );
  const loaded: Transform[] = [];
  for (const { name } of chosen) loaded.push(await loadBuiltIn(name));
  return [...loaded, ...plugins].map((transform, index) => ({
    transform,
    options: optionsOf(transform, transformOptions[transform.name]),
    fixesLinks: chosen[index]?.preset === "link",
  }));
}
