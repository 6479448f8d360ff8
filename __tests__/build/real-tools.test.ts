import { execSync } from "node:child_process";
import fs from "node:fs";
import { expect } from "@jest/globals";
import fc from "fast-check";
import { readBuild } from "../../src/build/read-build.js";
import { discover } from "../../src/source/discover.js";
import { testWith } from "../support/needs.js";
import { scratch } from "../support/scratch.js";
import { empty, linksIn } from "./facts.js";

const run = (cwd, command) => execSync(command, { cwd, encoding: "utf8", stdio: "pipe" });
const names = ["a", "b", "c", "d"];
const name = fc.constantFrom(...names);
const list = fc.constantFrom("S", "T");
const switches = ["X", "Y"];
const configurations = [[], ["X"], ["Y"], ["X", "Y"]];

/** Scripts of nested conditionals around `statement`. */
function scripts(statement, conditional) {
  const block = (depth) =>
    fc
      .array(depth === 0 ? statement : fc.oneof(statement, statement, nested(depth - 1)), { maxLength: 4 })
      .map((lines) => lines.join("\n"));
  const nested = (depth) =>
    fc.tuple(fc.constantFrom(...switches), block(depth), block(depth)).map((parts) => conditional(...parts));
  return block(2);
}

function expectSound({ sources, optionalSources, complete }, built) {
  expect(built).toEqual(expect.arrayContaining(sources));
  if (complete) expect([...sources, ...optionalSources]).toEqual(expect.arrayContaining(built));
}

testWith("make")(
  "what is said of a makefile holds in each configuration that make builds",
  async () => {
    const statement = fc
      .tuple(list, list, name, fc.constantFrom(...switches), fc.nat(8))
      .map(([to, from, file, flag, form]) =>
        [
          `${to} += ${file}.c`,
          `${to} := ${file}.c`,
          `${to} := $(${from}) ${file}.c`,
          `${to} := $(filter-out ${file}.c,$(${from}))`,
          `${to} := $(filter-out $(T),$(${from}))`,
          `${to} := $(patsubst ${file}.c,d.c,$(${from}))`,
          `${to} += $(if $(${flag}),${file}.c)`,
          `${to} := $(firstword $(${from}))`,
          `${to} := $(foreach f,$(${from}),$(f) ${file}.c)`,
        ].at(form),
      );
    const root = scratch(empty("main.c a.c b.c c.c d.c"));
    const property = fc.asyncProperty(
      scripts(statement, (flag, yes, no) => `ifdef ${flag}\n${yes}\nelse\n${no}\nendif`),
      async (script) => {
        fs.writeFileSync(`${root}/Makefile`, `S := a.c\nT := b.c\n${script}\napp: main.c $(S)\n\tcc -o $@ $^\n`);
        const [link] = (await readBuild(discover(root))).links;
        for (const on of configurations) {
          expectSound(link, run(root, `make -n ${on.map((flag) => `${flag}=1`).join(" ")}`).match(/\w+\.c/g));
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 60) });
  },
  600_000,
);

testWith("cmake")(
  "what is said of CMakeLists.txt holds in each configuration that CMake computes",
  async () => {
    const statement = fc
      .tuple(list, list, name, fc.nat(7))
      .map(([to, from, file, form]) =>
        [
          `list(APPEND ${to} ${file}.c)`,
          `set(${to} ${file}.c)`,
          `set(${to} \${${from}} ${file}.c)`,
          `list(REMOVE_ITEM ${to} ${file}.c \${T})`,
          `list(FILTER ${to} EXCLUDE REGEX ^${file})`,
          `list(POP_FRONT ${to})`,
          `foreach(f \${${from}})\nlist(APPEND ${to} ${file}.c)\nendforeach()`,
          `grow(${to} ${file}.c)`,
        ].at(form),
      );
    const start = "set(S a.c)\nset(T b.c)\nfunction(grow v)\nset(${v} ${${v}} ${ARGN} PARENT_SCOPE)\nendfunction()";
    const root = scratch(empty("main.c a.c b.c c.c d.c"));
    const property = fc.asyncProperty(
      scripts(statement, (flag, yes, no) => `if(${flag})\n${yes}\nelse()\n${no}\nendif()`),
      async (script) => {
        fs.writeFileSync(`${root}/CMakeLists.txt`, `${start}\n${script}\nadd_executable(app main.c \${S})\n`);
        const [link] = (await readBuild(discover(root))).links;
        const each = configurations.map((on) => {
          const values = switches.map((flag) => `set(${flag} ${on.includes(flag)})`).join("\n");
          return `${values}\n${start}\n${script}\nmessage(STATUS "main.c \${S}")\n`;
        });
        fs.writeFileSync(`${root}/judge.txt`, `cmake_minimum_required(VERSION 3.15)\n${each.join("")}`);
        for (const line of run(root, "cmake -P judge.txt").trim().split("\n")) expectSound(link, line.match(/\w+\.c/g));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 40) });
  },
  600_000,
);

const program = {
  "app/main.c": "int x(void);\nint main(void) { return x(); }\n",
  "lib/x.c": "int x(void) { return 0; }\n",
};

async function loggedLinks(root, command) {
  fs.writeFileSync(`${root}/build.log`, run(root, command));
  const facts = await readBuild(discover(root, { ignore: ["**/CMakeLists.txt", "**/Makefile*"] }), {
    buildLog: "build.log",
  });
  return linksIn(facts);
}

testWith("cmake", "make", "cc")(
  "CMake's verbose log gives the links of subfolders",
  async () => {
    const root = scratch({
      ...program,
      "CMakeLists.txt":
        "cmake_minimum_required(VERSION 3.10)\nproject(p C)\nadd_subdirectory(lib)\nadd_subdirectory(app)\n",
      "lib/CMakeLists.txt": "add_library(x STATIC x.c)\n",
      "app/CMakeLists.txt": "add_executable(app main.c)\ntarget_link_libraries(app x)\n",
    });
    run(root, 'cmake -B build -G "Unix Makefiles"');
    expect(await loggedLinks(root, "make -C build VERBOSE=1")).toEqual({
      "build/lib/libx.a": "lib/x.c",
      "build/app/app": "app/main.c lib/x.c?",
    });
  },
  120_000,
);

testWith(
  "autoreconf",
  "automake",
  "make",
  "cc",
)(
  "Automake's log gives the links of renamed objects",
  async () => {
    const root = scratch({
      ...program,
      "configure.ac":
        "AC_INIT(p,1)\nAM_INIT_AUTOMAKE([foreign subdir-objects])\nAC_PROG_CC\nAC_CONFIG_FILES(Makefile)\nAC_OUTPUT\n",
      "Makefile.am":
        "bin_PROGRAMS = one two\none_SOURCES = app/main.c lib/x.c\ntwo_SOURCES = $(one_SOURCES)\ntwo_CFLAGS = -DTWO\n",
    });
    run(root, "autoreconf -i && ./configure");
    expect(await loggedLinks(root, "make")).toEqual({ one: "app/main.c lib/x.c", two: "app/main.c lib/x.c" });
  },
  120_000,
);
