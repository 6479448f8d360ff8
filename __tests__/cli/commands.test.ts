import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { bin, firmware, inFolder, onedef } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { scratch, snapshot } from "../support/scratch.js";

const read = (root, name) => fs.readFileSync(path.join(root, name), "utf8");
const shell = (cwd, script) => spawnSync("bash", ["-c", script, process.execPath, bin], { cwd, encoding: "utf8" });

test("a dry run writes nothing, apply writes, and undo takes it back", () => {
  const cwd = scratch(inFolder("my fw", firmware));
  const before = snapshot(cwd);
  const dry = onedef(cwd, ["my fw", "--preset", "link"], { FORCE_COLOR: "1" });
  expect(dry.status).toBe(0);
  expect(dry.stdout).toMatch(/^--- a\/my fw\/fan.c[^]*\n\+extern int speed;\n/);
  expect(dry.stderr).toBe(
    "Read 5 files, 1 program.\n\nheader-variables   1 change\n\n" +
      "1 change in 2 files. Nothing was written: run `onedef apply 'my fw' --preset link`.\n",
  );
  expect(snapshot(cwd)).toEqual(before);

  expect(onedef(cwd, ["apply", "my fw"])).toMatchObject({ status: 0, stdout: "" });
  expect(read(cwd, "my fw/timer.h")).toContain("extern int ticks;");
  expect(onedef(cwd, ["check", "my fw"])).toMatchObject({ status: 0, stdout: "" });
  expect(onedef(cwd, ["undo", "my fw"]).stderr).toBe("Took back the last apply: restored 4 files.\n");
  expect(snapshot(cwd)).toEqual(before);
});

test("a finding in code that an earlier transform moves is reported where the user has it", () => {
  const cwd = scratch({
    "fan.h": "int speed(void);\n\nint spare = 1;\n",
    "fan.c": '#include "fan.h"\nint speed(void) { return 0; }\n',
    "main.c": '#include "fan.h"\nint main(void) { return speed(); }\n',
  });
  const { stderr } = onedef(cwd, ["-t", "header-variables", "-t", "global-hazards"]);
  expect(stderr).toContain("fan.h:3: spare is defined but unused");
});

test.each([
  ["aply", "aply: no such command or folder. Did you mean apply?"],
  ["firmwar", "firmwar: no such folder. Did you mean firmware?"],
  ["firmware/fam.c", "firmware/fam.c: no such file. Did you mean fan.c?"],
  ["firmware notes", "firmware is a folder."],
  ["notes", "notes"],
  ["firmware -t header-variable", "Did you mean header-variables?"],
  ["firmware -t accessors", "Add --only SYMBOL."],
  ["firmware --owner sped=fan.c", "Did you mean speed?"],
  ["firmware --owner speed", "--owner takes SYMBOL=FILE, not speed."],
  ["firmware --jobs 0", "--jobs takes a number from 1, not 0."],
  ["firmware --config none.json", "none.json: cannot be read: no such file or directory."],
  ["undo firmware", "there is no apply to undo."],
  ["apply firmware -i", "--interactive needs a terminal."],
  ["check firmware --baseline none.json", "none.json: no such baseline."],
  ["explain sped firmware", "Did you mean speed?"],
])("`onedef %s` is a one-line error", (args, message) => {
  const result = onedef(scratch({ ...inFolder("firmware", firmware), "notes/todo.txt": "" }), args);
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(/^onedef: .*\n$/) });
  expect(result.stderr).toContain(message);
});

test("an owner's name matches in either Unicode form", () => {
  const { "main.c": main, ...rest } = firmware;
  const { stdout } = onedef(scratch({ ...rest, "\u00f1.c": main }), "--preset link --owner speed=n\u0303.c");
  expect(stdout.normalize()).toContain("--- a/\u00f1.c");
});

describe("check", () => {
  test("lists findings for an editor, and files narrow it", () => {
    const root = scratch(firmware);
    const all = onedef(root, "check");
    expect(all.status).toBe(1);
    expect(all.stdout).toMatch(/^fan.h:4:5: speed .* \[header-variables]\nmain.c:4:12: ticks .* \[source-externs]\n$/);
    expect(onedef(root, "check ./main.c fan.c").stdout).toMatch(/^main.c:4:12: .*\n$/);
  });

  test("fails only on what is newer than the baseline", () => {
    const root = scratch(firmware);
    expect(onedef(root, "check --write-baseline").status).toBe(0);
    fs.writeFileSync(path.join(root, "fan.h"), `\n\n${firmware["fan.h"]}`);
    expect(onedef(root, "check")).toMatchObject({ status: 0, stdout: "" });
    fs.writeFileSync(path.join(root, "fan.h"), firmware["fan.h"].replace("int speed;", "int mode;\nint speed;"));
    const { status, stdout } = onedef(root, "check --format json");
    expect([status, JSON.parse(stdout).changes.map(({ symbol }) => symbol)]).toEqual([1, ["mode"]]);
  });
});

test("an apply that was cut short stops another, and is mentioned by a dry run", () => {
  const root = scratch(firmware);
  onedef(root, "apply");
  fs.renameSync(path.join(root, ".onedef/1"), path.join(root, ".onedef/pending"));
  expect(onedef(root, "").stderr).toMatch(/^warning: an apply was cut short.*`onedef undo`/);
  expect(onedef(root, "apply").status).toBe(2);
});

testWith("bash")("a slow reader gets all of a large output, and one that leaves is no error", () => {
  const names = Array.from({ length: 300 }, (_, index) => `int ${"v".repeat(100)}${index};\n`).join("");
  const root = scratch({ ...firmware, "fan.h": firmware["fan.h"].replace("int speed;\n", `${names}$&`) });
  const slow = shell(root, '"$0" "$1" --format json | (sleep 1; cat)');
  expect(slow.stdout.length).toBeGreaterThan(2 ** 17);
  expect(JSON.parse(slow.stdout).changes).toHaveLength(302);
  expect(shell(root, 'set -o pipefail; "$0" "$1" --format json 2>&1 | head -c1')).toMatchObject({
    status: 0,
    stdout: "{",
  });
});

test("explain tells who uses a symbol, and why each owner won or lost", () => {
  expect(onedef(scratch(firmware), "explain speed").stdout).toMatchInlineSnapshot(`
   "speed: variable with external linkage

   Defined
     fan.h:4  int speed;

   Written
     fan.c:3  void fan_step(void) { speed++; }

   Read
     main.c:9  return speed - ticks;

   Linked into
     main.c  program, inferred; used by 2 sources

   To change
     fan.h:4: speed is defined in a header [header-variables]

   Owner
     fan.c   won: it shares the header's stem
     main.c  lost: it uses it, but ranks below fan.c
   "
  `);
});

test("the page's map has the globals that the product's sources share, the most entangled first", () => {
  const main = firmware["main.c"].replace("return", "ticks = 0;\n  return");
  const { stdout } = onedef(
    scratch({
      ...firmware,
      "main.c": main,
      "tests/fan_test.c": '#include "../fan.h"\nint main(void) { return speed = 1; }\n',
    }),
    "--format html",
  );
  const { variables } = JSON.parse(/id="data">(.*?)<\/script>/.exec(stdout)[1]).state;
  expect(variables.map(({ name, users }) => `${name}: ${users.join(" ")}`)).toEqual([
    "ticks: main.c,writes timer.c,writes",
    "speed: fan.c,writes main.c,reads",
  ]);
});

test("list names each transform under its preset", () => {
  expect(onedef(".", "list").stdout).toMatch(
    /^--preset link:\n {2}[^]*header-variables +\w[^]*--preset split[^]*source-externs/,
  );
});

testWith("bash")("bash completes commands, a command's flags and their values", () => {
  const offer = (line) =>
    `COMP_WORDS=(onedef ${line}); COMP_CWORD=${line.split(" ").length}; _onedef; echo "\${COMPREPLY[*]}"`;
  const lines = ["ap", "apply --comm", "check --comm", "--preset s", "-t header-v"].map(offer);
  const { stdout } = shell(".", `eval "$("$0" "$1" completion bash)"; ${lines.join("; ")}`);
  expect(stdout).toBe("apply\n--commit\n\nsplit strict\nheader-variables\n");
});
