import { openSession } from "../../src/engine/open-session.js";
import { change, defineTransform, replace } from "../../src/index.js";
import { verifyByCompiler } from "../../src/verify/index.js";
import { scratch } from "../support/scratch.js";

/** A transform that makes each symbol's `[file, old, new]` replacements, right or wrong. */
export const scripted = (script) =>
  defineTransform({
    name: "scripted",
    summary: "Replace text.",
    *run({ program }) {
      for (const [name, given] of Object.entries(script)) {
        const { edits, ...more } = Array.isArray(given) ? { edits: given } : given;
        const places = edits.map(([path, old, text]) => {
          const file = program.file(path);
          return { file, start: file.text.indexOf(old), old, text };
        });
        if (places.some(({ start }) => start < 0)) continue;
        const made = places.map(({ file, start, old, text }) =>
          replace(file, { start, end: start + old.length }, text),
        );
        yield change({ name, file: places[0].file, at: places[0].start }, "is scripted", { edits: made, ...more });
      }
    },
  });

/** The log of a build that compiles each source and links them all. */
export function logOf(files, compiler = "gcc -O2") {
  const sources = Object.keys(files).filter((name) => /\.c(?:pp)?$/.test(name));
  const compiles = sources.map((name) => `${compiler} -c ${name} -o ${name}.o\n`);
  return `${compiles.join("")}${compiler} -o app ${sources.map((name) => `${name}.o`).join(" ")}\n`;
}

export async function verifyIn(root, options) {
  const session = await openSession(root, options);
  const { plan, lines } = await verifyByCompiler(session, session.plan(), { jobs: 2 });
  const withdrawn = plan.skipped.filter(({ reason }) => reason.includes("withdrawn"));
  return {
    kept: plan.changes.map(({ symbol }) => symbol).sort(),
    withdrawn: Object.fromEntries(withdrawn.map(({ symbol, reason }) => [symbol, reason.split("withdrawn: ")[1]])),
    account: lines.join("\n"),
  };
}

/** Verifies a script's changes, or the built-in transforms' if there is none. */
export function verify(files, script, compiler) {
  const root = scratch({ "build.log": logOf(files, compiler), ...files });
  return verifyIn(root, { buildLog: "build.log", transforms: script && [scripted(script)] });
}
