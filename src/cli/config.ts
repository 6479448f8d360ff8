import type { z } from "zod";
import { builtIns, loadBuiltIn } from "../engine/built-ins.js";
import { series } from "../report/wording.js";
import { didYouMean } from "../source/suggest.js";
import type { UserError } from "../source/user-error.js";
import { type Config, configSchema } from "./config-schema.js";
import { flagTable } from "./flags.js";
import { type JsonFile, readJsonFile } from "./json-file.js";

const kinds: Readonly<Record<string, string>> = { array: "a list", object: "an object", record: "an object" };

function notAmong(given: unknown, choices: readonly unknown[]): string {
  const spelled = choices.map((choice) => JSON.stringify(choice));
  const hint = typeof given === "string" ? didYouMean(given, choices.map(String)) : "";
  return `must be ${series(spelled, "or")}, not ${JSON.stringify(given)}.${hint}`;
}

function unknownKey(key: string): string {
  const hint = didYouMean(key, Object.keys(configSchema.shape));
  return `is not a setting.${hint || (flagTable.has(key) ? ` Give --${key} on the command line.` : "")}`;
}

function faultOf(json: JsonFile, issue: z.core.$ZodIssue): UserError {
  const fault = (complaint: string): UserError => json.fault(issue.path, complaint);
  switch (issue.code) {
    case "unrecognized_keys":
      return json.fault([...issue.path, issue.keys[0]!], unknownKey(issue.keys[0]!));
    case "invalid_value":
      return fault(notAmong(issue.input, issue.values));
    case "invalid_type": {
      const isBare = issue.expected === "array" && typeof issue.input === "string";
      const hint = isBare ? ` Write ${JSON.stringify([issue.input])}.` : "";
      return fault(`must be ${kinds[issue.expected] ?? `a ${issue.expected}`}.${hint}`);
    }
    case "invalid_union":
      return fault("must be a string, true or false.");
    case "too_small":
    case "invalid_key":
      return fault("must not be empty.");
    case "too_big":
      return fault(`takes at most ${issue.maximum} items.`);
    default:
      return fault(`is wrong: ${issue.message}.`);
  }
}

/** Checked here as well as in the engine, so that the message can point into the file. */
async function checkTransforms(json: JsonFile, { preset, transforms, options = {} }: Config): Promise<void> {
  const names = builtIns.map(({ name }) => name);
  if (preset && transforms) throw json.fault(["transforms"], "runs in place of preset: give only one.");
  transforms?.forEach((name, index) => {
    if (names.includes(name)) return;
    const hint = /[./\\]/.test(name)
      ? ` A plugin runs only from the command line: -t ${name}`
      : didYouMean(name, names);
    throw json.fault(["transforms", index], `is not a built-in transform.${hint}`);
  });
  for (const [name, settings] of Object.entries(options)) {
    if (!names.includes(name)) {
      const hint = didYouMean(name, names) || " Set a plugin's options with --option.";
      throw json.fault(["options", name], `is not a built-in transform.${hint}`);
    }
    const allowed = new Map(Object.entries((await loadBuiltIn(name)).options ?? {}));
    for (const [key, value] of Object.entries(settings)) {
      const choices = allowed.get(key);
      if (!choices) throw json.fault(["options", name, key], `is not an option.${didYouMean(key, allowed.keys())}`);
      if (!choices.includes(value)) throw json.fault(["options", name, key], notAmong(value, choices));
    }
  }
}

export async function readConfig(file: string): Promise<Config> {
  const json = readJsonFile(file);
  const parsed = configSchema.safeParse(json.value === undefined ? {} : json.value, { reportInput: true });
  if (!parsed.success) throw faultOf(json, parsed.error.issues[0]!);
  await checkTransforms(json, parsed.data);
  return parsed.data;
}
