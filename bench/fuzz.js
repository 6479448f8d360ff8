// Feeds random text to the syntax layer for longer than the tests do.
// Usage: node bench/fuzz.js [--runs 200000] [--seed N]
import { parseArgs } from "node:util";
import fc from "fast-check";
import { checkSoundness, inputs } from "../__tests__/syntax/soundness.js";

const { values: flags } = parseArgs({
  options: { runs: { type: "string", default: "200000" }, seed: { type: "string", default: String(Date.now() % 1e9) } },
});
const [numRuns, seed] = [Number(flags.runs), Number(flags.seed)];
if (!Number.isInteger(numRuns) || numRuns < 1 || !Number.isInteger(seed)) {
  console.error("--runs and --seed take whole numbers.");
  process.exit(2);
}

const modules = ["dialect", "dissect", "macros", "occurrences", "outline", "read-facts", "tokens"];
const syntax = Object.assign(
  {},
  ...(await Promise.all(modules.map((name) => import(`../dist/src/syntax/${name}.js`)))),
);
syntax.dialect = syntax.createDialect();

console.log(`Seed ${seed}.`);
let slowest = 0;
fc.assert(
  fc.property(inputs, (input) => {
    const start = performance.now();
    checkSoundness(syntax, input);
    slowest = Math.max(slowest, performance.now() - start);
  }),
  { numRuns, seed, includeErrorInReport: true },
);
console.log(`${numRuns} texts were read. The slowest took ${Math.ceil(slowest)} ms.`);
