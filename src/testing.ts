// Fixtures for transforms: see docs/plugins.md.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { plan, type Plan, type PlanOptions } from "./index.js";

/** What a fixture's `fixture.json` may hold. */
export interface Fixture {
  /** What the fixture shows. */
  readonly about?: string;
  readonly options?: PlanOptions;
  /** Every finding that is left alone, as `file:line: reason`. */
  readonly skipped?: readonly string[];
  /** Compiler commands to run in the output, without `-o`. With `prints`, the program is run too. */
  readonly builds?: readonly { readonly command: readonly string[]; readonly prints?: string }[];
}

type Files = Record<string, Buffer>;

function readTree(folder: string): Files {
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = names.filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(
    files.map((name) => [name.split(path.sep).join("/"), fs.readFileSync(path.join(folder, name))]),
  );
}

const asText = (files: Files): Record<string, string> =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, bytes.toString("latin1")]));

/** A fixture's `fixture.json`, or no settings if it has none. */
export function readFixture(folder: string): Fixture {
  const file = path.join(folder, "fixture.json");
  return fs.existsSync(file) ? (JSON.parse(fs.readFileSync(file, "utf8")) as Fixture) : {};
}

function update(folder: string, files: Files, skipped: readonly string[]): void {
  fs.rmSync(path.join(folder, "output"), { recursive: true, force: true });
  for (const [name, bytes] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, "output", name)), { recursive: true });
    fs.writeFileSync(path.join(folder, "output", name), bytes);
  }
  const fixture = { ...readFixture(folder), skipped: skipped.length > 0 ? skipped : undefined };
  fs.writeFileSync(path.join(folder, "fixture.json"), `${JSON.stringify(fixture, undefined, 2)}\n`);
}

function build(cwd: string, { command: [compiler, ...flags], prints }: NonNullable<Fixture["builds"]>[number]): void {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "onedef-fixture-"));
  try {
    const output = path.join(scratch, "program");
    const built = spawnSync(compiler!, [...flags, "-o", output], { cwd, encoding: "utf8" });
    assert.equal(built.status, 0, `${compiler} ${flags.join(" ")} failed:\n${built.error?.message ?? built.stderr}`);
    if (prints === undefined) return;
    const { status, stdout } = spawnSync(output, { encoding: "utf8" });
    assert.deepEqual({ status, stdout }, { status: 0, stdout: prints });
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}

/**
 * Throws unless a fixture's `input/` becomes its `output/` byte for byte, a second run changes nothing, and the
 * output builds. With `ONEDEF_UPDATE=1` it first writes the output and the skipped findings.
 */
export async function checkFixture(folder: string, options: PlanOptions = {}): Promise<Plan> {
  const input = readTree(path.join(folder, "input"));
  const settings = { ...options, ...readFixture(folder).options };
  const result = await plan(input, settings);
  const output = { ...input, ...Object.fromEntries(result.files.map((file) => [file.path, Buffer.from(file.after)])) };
  const skipped = result.skipped.map(({ file, line, reason }) => `${file}:${line}: ${reason}`);
  if (process.env.ONEDEF_UPDATE) update(folder, output, skipped);

  const expected = readFixture(folder);
  assert.deepEqual(asText(output), asText(readTree(path.join(folder, "output"))));
  assert.deepEqual(skipped, [...(expected.skipped ?? [])]);
  assert.deepEqual(
    (await plan(output, settings)).changes.map(({ reason }) => reason),
    [],
    "a second run finds more to change",
  );
  for (const step of expected.builds ?? []) build(path.join(folder, "output"), step);
  return result;
}
