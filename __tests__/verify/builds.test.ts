import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { readelfNames } from "../../src/verify/toolchain.js";
import { firmware, inFolder, onedef } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { scratch, snapshot } from "../support/scratch.js";
import { logOf, scripted, verify, verifyIn } from "./faulty.js";

const withGcc = testWith("gcc");
const loseSpeed = { speed: [["fan.h", "\nint speed;", "\nextern int speed;\n#ifdef NEVER\nint speed = 0;\n#endif"]] };

withGcc("diff --verify gives the same diff, and leaves nothing in the tree or the temporary folder", () => {
  const outputs =
    "-MMD -MP -MF x.d -Wp,-MD,y.d -Wa,-adhlns=x.lst -save-temps -fstack-usage --coverage -gsplit-dwarf -aux-info x.aux";
  const log = logOf(firmware, `ccache gcc @flags ${outputs} -fdump-tree-original=x.tree -fopt-info-all=x.opt`);
  const kept = Object.fromEntries(
    ["x.d", "y.d", "x.lst", "x.aux", "x.tree", "x.opt", "main.s"].map((name) => [name, "kept"]),
  );
  const root = scratch({ ...firmware, ...kept, "build.log": log, flags: "-O1 -MD -MF x.d" });
  const [before, temporary] = [snapshot(root), scratch()];
  const { status, stdout, stderr } = onedef(root, "diff --verify --build-log build.log", { TMPDIR: temporary });
  expect(stderr).toContain("Verified 3 sources in 1 link");
  expect([status, stdout]).toEqual([0, onedef(root, "diff --build-log build.log").stdout]);
  expect([snapshot(root), snapshot(temporary)]).toEqual([before, {}]);
});

withGcc("apply --verify writes only what stands, and shows the compiler's message", () => {
  // Only the compiler can know that the header's name is taken there.
  const log = logOf(firmware, "gcc -Werror=redundant-decls -include ../sdk.h");
  const folder = scratch({ ...inFolder("fw", { ...firmware, "build.log": log }), "sdk.h": "" });
  fs.writeFileSync(path.join(folder, "sdk.h"), "#define TIMER_H\n");
  const { status, stderr } = onedef(path.join(folder, "fw"), "apply --verify --build-log build.log");
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/Withdrew the change to ticks.*\n.*error: 'ticks' undeclared/),
  ]);
  expect(snapshot(path.join(folder, "fw"))).toMatchObject({
    "main.c": firmware["main.c"],
    "fan.h": expect.stringContaining("extern int speed;"),
  });
});

test("--verify needs commands, and a compiler that runs", () => {
  const root = scratch({ ...firmware, "build.log": logOf(firmware, "absent-gcc") });
  const before = snapshot(root);
  expect(onedef(root, "apply --verify")).toMatchObject({ status: 2, stderr: expect.stringContaining("--build-log") });
  expect(onedef(root, "apply --verify --build-log build.log")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("fan.c, main.c and timer.c: absent-gcc was not found"),
  });
  expect(snapshot(root)).toEqual(before);
});

withGcc("names and flags that a shell would read stay text", async () => {
  const name = "a b;$(touch hit) #é.c";
  const root = scratch({ ...firmware, [name]: '#include "fan.h"\nconst char *note = NOTE;\n' });
  const entries = ["main.c", "fan.c", "timer.c", name].map((file) => ({
    ...{ directory: root, file },
    arguments: ["gcc", '-DNOTE="`touch hit`; $HOME"', "-c", file],
  }));
  fs.writeFileSync(path.join(root, "compile_commands.json"), JSON.stringify(entries));
  expect((await verifyIn(root, {})).account).toMatch(/^Verified 4 sources in 1 link/);
  expect((await verifyIn(root, { transforms: [scripted(loseSpeed)] })).withdrawn.speed).toMatch(/defined nowhere/);
});

const routes = {
  "an absolute folder": (top) => `-I${top}/fw/inc -include fan.h`,
  "a relative folder": () => "-I ../fw/src/../inc -include fan.h",
  "a system folder": (top) => `-isystem ${top}/fw/inc -include fan.h`,
  "a link to the folder": (top) => `-I${top}/linked -include fan.h`,
  "a link to the file": () => "-include staged/fan.h",
  "a generated header": () => "-include generated/relative.h",
  "a generated header with an absolute path": (top) => `-include ${top}/build/generated/absolute.h`,
};
for (const [route, flags] of Object.entries(routes)) {
  withGcc(`a change is seen through ${route}, from a build folder outside the root`, async () => {
    const top = scratch({
      "fw/inc/fan.h": firmware["fan.h"],
      "fw/src/main.c": "int main(void) { return speed; }\n",
      "build/generated/relative.h": '#include "../../fw/inc/fan.h"\n',
      "build/staged/.keep": "",
    });
    const at = (name) => path.join(top, name);
    fs.writeFileSync(at("build/generated/absolute.h"), `#include "${at("fw/inc/fan.h")}"\n`);
    fs.symlinkSync(at("fw/inc"), at("linked"));
    fs.symlinkSync(at("fw/inc/fan.h"), at("build/staged/fan.h"));
    execFileSync("gcc", [at("fw/inc/fan.h"), "-o", at("fw/inc/fan.h.gch")]);
    const file = at("fw/src/main.c");
    const entry = { directory: at("build"), file, command: `gcc ${flags(top)} -o main.o -c ${file}` };
    fs.writeFileSync(at("build/compile_commands.json"), JSON.stringify([entry]));
    const before = snapshot(top);
    const transforms = [scripted({ speed: [["inc/fan.h", ...loseSpeed.speed[0].slice(1)]] })];
    const { withdrawn } = await verifyIn(at("fw"), { compileCommands: at("build"), transforms });
    expect(withdrawn).toEqual({ speed: expect.stringContaining("defined nowhere") });
    expect(snapshot(top)).toEqual(before);
  });
}

withGcc("a source that did not compile before is named, and blames no change", async () => {
  const { kept, account } = await verify({ ...firmware, "fan.c": `#include <vendor.h>\n${firmware["fan.c"]}` });
  expect(kept).toEqual(["speed", "ticks"]);
  expect(account).toMatch(/Could not verify fan.c: .*vendor.h/);
  expect(account).toMatch(/Not verified, being defined in a source that was not compiled: speed/);
});

withGcc("a new source is compiled and linked, and a change that nothing compiles is named", async () => {
  const port = { "port/x.h": "int x;\n", "port/x.c": '#include "x.h"\n', "port/y.c": '#include "x.h"\n' };
  const root = scratch({ ...firmware, "build.log": logOf(firmware) });
  expect(await verifyIn(root, { buildLog: "build.log", into: "globals.c" })).toMatchObject({
    kept: ["speed", "ticks"],
    account: expect.stringContaining("Verified 4 sources"),
  });
  const { account } = await verify(
    { ...firmware, ...port, "build.log": logOf(firmware) },
    { x: [["port/x.h", "int x;", "extern int x ;"]] },
  );
  expect(account).toBe("Not verified, since no source that was compiled reads them: the changes to port/x.h.");
});

withGcc("a source made from a grammar that changes is stale, and blames no change", async () => {
  const lexer = '#include "timer.h"\nextern int ticks;\nint lex(void) { return ticks; }\n';
  const files = { ...firmware, "scan.l": `%{\n${lexer}%}\n%%\n`, "scan.c": `#line 2 "scan.l"\n${lexer}` };
  const edits = [
    ["scan.l", "extern int ticks;", ""],
    ["main.c", "extern int ticks;", ""],
    ["timer.h", "void timer_step(void);", "extern int ticks;\nvoid timer_step (void);"],
  ];
  const { kept, account } = await verify(files, { ticks: edits }, "gcc -Werror=redundant-decls");
  expect([kept, account]).toEqual([["ticks"], expect.stringContaining("scan.c: it must be made again from scan.l")]);
});

const twoPrograms = {
  "state.h": "int state;\n",
  "one.c": '#include "state.h"\n/* one */\nint step(void);\nint main(void) { return state + step(); }\n',
  "two.c": '#include "state.h"\nint step(void);\nint main(void) { return state + step(); }\n',
  "step.c": "/* step */\nint step(void) { return 0; }\n",
};
const compiles = "gcc -c one.c\ngcc -c two.c\ngcc -c step.c\n";
for (const [kind, log] of [
  ["logged", `${compiles}ar rcs libs.a step.o\ngcc -o one one.o libs.a\ngcc -o two two.o -L. -ls\n`],
  ["inferred", compiles],
]) {
  withGcc(`each ${kind} link needs its definition`, async () => {
    const into = (owner) => ({
      state: [
        ["state.h", "int state;", "extern int state ;"],
        [`${owner}.c`, `/* ${owner} */`, "int state;"],
      ],
    });
    const files = { ...twoPrograms, "build.log": log };
    expect((await verify(files, into("step"))).kept).toEqual(["state"]);
    expect((await verify(files, into("one"))).withdrawn.state).toMatch(/used by two.c and defined nowhere in two/);
  });
}

withGcc("a source that is built twice is checked with each set of flags", async () => {
  const files = {
    "main.c": "char buffer[SIZE];\nint main(void) { return buffer[0]; }\n",
    "build.log": "gcc -DSIZE=4 -o small main.c\ngcc -DSIZE=8 -o large main.c\n",
  };
  const { withdrawn } = await verify(files, { buffer: [["main.c", "[SIZE]", "[4]"]] });
  expect(withdrawn.buffer).toMatch(/4 bytes in place of 8/);
});

test.each([
  ["/opt/arm/bin/arm-none-eabi-g++", "/opt/arm/bin/arm-none-eabi-readelf"],
  ["avr-gcc-5.4.0", "avr-readelf"],
  ["clang++-19", "llvm-readelf-19"],
  ["cc", "readelf"],
])("the objects of %s are read by %s", (compiler, readelf) => {
  expect(readelfNames(compiler)[0]).toBe(readelf);
});
