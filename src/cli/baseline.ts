import fs from "node:fs";
import type { Finding, Plan } from "../engine/plan.js";
import { findingsOf } from "../report/findings.js";
import { causeOf } from "../source/system-error.js";
import { UserError } from "../source/user-error.js";
import { readJsonFile } from "./json-file.js";

/** An accepted finding. It has no line, so that it survives edits around it. */
export type Accepted = Pick<Finding, "file" | "symbol" | "transform">;

const formatVersion = 1;
const fields = ["file", "symbol", "transform"] as const;

/** macOS may spell an accented file name in another Unicode form. */
const keyOf = ({ file, symbol, transform }: Accepted): string =>
  JSON.stringify({ file, symbol, transform }).normalize();

export function readBaseline(file: string): Accepted[] {
  if (!fs.existsSync(file)) throw new UserError(`${file}: no such baseline. Make it with --write-baseline.`);
  const json = readJsonFile(file);
  const { version, findings } = (json.value ?? {}) as { version?: unknown; findings?: unknown };
  if (typeof version === "number" && version > formatVersion) {
    throw json.fault(["version"], `is ${version}, which needs a later onedef.`);
  }
  if (version !== formatVersion || !Array.isArray(findings)) throw json.fault([], "is not a baseline of onedef.");
  findings.forEach((finding: Partial<Accepted> | null, index) => {
    const missing = fields.find((field) => typeof finding?.[field] !== "string");
    if (missing) throw json.fault(["findings", index], `needs a string for ${missing}.`);
  });
  return findings as Accepted[];
}

/** One finding to a line and in a fixed order, so that the file merges well. */
export function writeBaseline(file: string, plan: Plan): void {
  try {
    if (fs.existsSync(file) && fs.statSync(file).size > 0) readBaseline(file);
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${error.message} Delete it to write a new one.`) : error;
  }
  const lines = findingsOf(plan).map(keyOf).sort();
  const list = lines.length > 0 ? `[\n    ${lines.join(",\n    ")}\n  ]` : "[]";
  const draft = `${file}.${process.pid}.tmp`;
  try {
    fs.writeFileSync(draft, `{\n  "version": ${formatVersion},\n  "findings": ${list}\n}\n`, { flag: "wx" });
    fs.renameSync(draft, file);
  } catch (error) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    throw new UserError(`${file}: cannot be written: ${causeOf(error)}.`);
  }
}

/** The plan as a report, without the findings that a baseline accepts. Each entry accepts one. */
export function beyondBaseline(plan: Plan, baseline: readonly Accepted[]): Plan {
  const allowance = new Map<string, number>();
  for (const key of baseline.map(keyOf)) allowance.set(key, (allowance.get(key) ?? 0) + 1);
  const isNew = (finding: Finding): boolean => {
    const left = allowance.get(keyOf(finding)) ?? 0;
    allowance.set(keyOf(finding), left - 1);
    return left <= 0;
  };
  const changes = plan.changes.filter(isNew);
  const skipped = plan.skipped.filter(isNew);
  const edited = new Set(changes.flatMap(({ edits }) => edits.map(({ file }) => file)));
  const transforms = plan.summary.transforms.map(({ name }) => {
    const own = changes.filter(({ transform }) => transform === name);
    return { name, changes: own.length, copiesRemoved: own.reduce((sum, change) => sum + change.copiesRemoved, 0) };
  });
  const newSources = plan.summary.newSources.filter(({ file }) => edited.has(file));
  const counts = { changes: changes.length, skipped: skipped.length, filesChanged: edited.size };
  return { ...plan, changes, skipped, summary: { ...plan.summary, ...counts, transforms, newSources } };
}
