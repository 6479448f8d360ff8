import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect } from "@jest/globals";
import { openSession } from "../../src/engine/open-session.js";
import { applyWithCommand } from "../../src/verify/index.js";
import { bin, firmware, onedef } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { scratch, snapshot } from "../support/scratch.js";
import { scripted } from "./faulty.js";

const withMake = testWith("gcc", "make");
const makefile = "app: main.o fan.o timer.o\n\tgcc -o app $^\n%.o: %.c fan.h timer.h\n\tgcc -fno-common -c $<\n";
const sourcesIn = (root) => Object.fromEntries(Object.entries(snapshot(root)).filter(([name]) => /\.[ch]$/.test(name)));

withMake("a command that passes runs once, and undo takes its apply back", () => {
  const root = scratch({ ...firmware, Makefile: makefile });
  const { status, stderr } = onedef(root, ["apply", "--verify-command", "make && ./app"]);
  expect([status, stderr]).toEqual([0, expect.stringContaining("passes with 2 changes (1 run).")]);
  expect(onedef(root, "undo").status).toBe(0);
  expect(sourcesIn(root)).toEqual(firmware);
});

withMake("on a broken link it keeps the link fixes, and withdraws only the changes at fault", async () => {
  const marks = [..."abcdefgh"];
  const timer = `${firmware["timer.c"]}${marks.map((mark) => `/* ${mark} */\n\n`).join("")}`;
  const root = scratch({ ...firmware, "timer.c": timer, Makefile: makefile });
  // `a` compiles only with `h`.
  const texts = {
    a: "int *a(void) { extern int h; return &h; }",
    c: "int c = nowhere;",
    f: "int main(void) { return 0; }",
  };
  const script = marks.map((mark) => [mark, [["timer.c", `/* ${mark} */`, texts[mark] ?? `int ${mark};`]]]);
  const session = await openSession(root, { transforms: ["header-variables", scripted(Object.fromEntries(script))] });
  const { plan, lines } = await applyWithCommand(session, session.plan(), "make");
  expect(plan.changes.map(({ symbol }) => symbol)).toEqual(["speed", ..."abdegh"]);
  expect(plan.skipped.map(({ symbol }) => symbol)).toEqual(["c", "f"]);
  expect(lines.join("\n")).toMatch(
    /Withdrew the change to c .*nowhere.*Withdrew the change to f .*multiple definition/s,
  );
  expect(sourcesIn(root)["timer.c"]).toMatch(/int b;\s+\/\* c \*\/\s+int d;/);
  expect(onedef(root, "undo").status).toBe(0);
  expect(sourcesIn(root)).toEqual({ ...firmware, "timer.c": timer });
});

withMake("a command that cannot pass restores everything and shows its output", () => {
  const root = scratch(firmware);
  const { status, stderr } = onedef(root, [
    "apply",
    "--into",
    "new/globals.c",
    "--verify-command",
    "echo no $((6*7)) >&2; exit 3",
  ]);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/Nothing was changed.\n {2}no 42\n {2}\(exit status 3\)/),
  ]);
  expect(snapshot(root, [".onedef"])).toEqual(firmware);
  expect(onedef(root, "apply").status).toBe(0);
});

/** Starts an apply whose command waits, and returns once the changes are on disk. */
async function waiting(root) {
  const started = path.join(scratch(), "started");
  const command = `echo $$ > ${started}.new; mv ${started}.new ${started}; exec sleep 600`;
  const env = { ...process.env, TMPDIR: scratch() };
  const child = spawn(process.execPath, [bin, "apply", "--verify-command", command], {
    cwd: root,
    env,
    stdio: "ignore",
  });
  while (!fs.existsSync(started) && child.exitCode === null) await setTimeout(20);
  expect(sourcesIn(root)).not.toEqual(firmware);
  return { child, build: Number(fs.readFileSync(started, "utf8")) };
}

withMake("Ctrl-C ends the command and restores the tree, and meanwhile no other run can write", async () => {
  const root = scratch(firmware);
  const { child, build } = await waiting(root);
  const others = [onedef(root, "apply"), onedef(root, "undo")];
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([2, null]);
  expect(others.map(({ status }) => status)).toEqual([2, 2]);
  expect(snapshot(root, [".onedef"])).toEqual(firmware);
  expect(() => process.kill(build, 0)).toThrow("ESRCH");
});

withMake("after a kill, the next run says so and undo restores the tree", async () => {
  const root = scratch(firmware);
  const { child, build } = await waiting(root);
  child.kill("SIGKILL");
  await once(child, "exit");
  process.kill(build);
  expect(onedef(root, "apply")).toMatchObject({ status: 2, stderr: expect.stringContaining("cut short") });
  expect(onedef(root, "undo").status).toBe(0);
  expect(snapshot(root, [".onedef"])).toEqual(firmware);
});
