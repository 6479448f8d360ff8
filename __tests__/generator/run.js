import { mkdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { check } from "./check.js";
import { patterns } from "./patterns/index.js";

const usage = `Usage: node __tests__/generator/run.js FROM TO [options]

Checks the built onedef on the generated trees of these seeds, and keeps the folder of each failure.

  --compiler gcc|clang  clang is quicker (default: gcc)
  --only TEXT           use only the patterns whose names contain TEXT, such as header-statics/oneUser
  --scratch FOLDER      where to work (default: the temporary folder)
  --before              only build and run the trees as they are generated`;

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  const text = { type: "string" };
  const options = { compiler: text, only: text, scratch: text, before: { type: "boolean" } };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse(`${error.message}\n\n${usage}`);
  }
}

const { values, positionals } = readArguments();
const [from, to] = positionals.map(Number);
if (positionals.length !== 2 || !Number.isInteger(from) || !Number.isInteger(to) || from > to) refuse(usage);
if (!["gcc", "clang"].includes(values.compiler ?? "gcc")) refuse(usage);
if (!patterns.some(({ name }) => name.includes(values.only ?? ""))) refuse(`No pattern's name has "${values.only}".`);
if (values.scratch) mkdirSync(values.scratch, { recursive: true });

const plan = values.before ? undefined : (await import("../../dist/bundle/index.mjs")).plan;
const tally = new Map();
let failures = 0;
for (let seed = from; seed <= to; seed++) {
  const { patterns: used, failure } = await check(seed, plan, values);
  for (const name of new Set(used)) {
    const { tried, failed } = tally.get(name) ?? { tried: 0, failed: 0 };
    tally.set(name, { tried: tried + 1, failed: failed + (failure ? 1 : 0) });
  }
  if (!failure) continue;
  failures++;
  console.log(`${seed} ${failure.stage}: ${failure.cause} [${used.join(" ")}] ${failure.folder}`);
}

const share = ([, { tried, failed }]) => failed / tried;
const suspects = [...tally].filter((entry) => share(entry) > 0).sort((a, b) => share(b) - share(a));
if (failures > 1) console.log("\nPatterns that are most often in a failure:");
for (const [name, { tried, failed }] of failures > 1 ? suspects.slice(0, 15) : []) {
  console.log(`  ${failed} of ${tried}  ${name}`);
}
console.log(
  `${to - from + 1 - failures} passed and ${failures} failed, with ${tally.size} of ${patterns.length} patterns.`,
);
process.exitCode = failures > 0 ? 1 : 0;
