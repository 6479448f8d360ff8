import { describe, expect, test } from "@jest/globals";
import { empty, factsOf, linksIn, linksOf, settingsOf } from "./facts.js";

const sources = empty("main.c a.c lib/x.c inc/config.h");

describe("a compilation database", () => {
  const database = (entries, path = "compile_commands.json") => ({ ...sources, [path]: JSON.stringify(entries) });
  const entry = { directory: "/project/build", file: "../main.c" };

  test.each([
    { command: 'ccache gcc -I ../inc -include config.h -DS=\\"x\\" -DU -UU -std=c11 -c ../main.c' },
    { arguments: ["gcc", "-I../inc", "-include", "config.h", '-DS="x"', "-DU", "-UU", "-std=c11", "-c", "../main.c"] },
  ])("gives a source's flags: %#", async (form) => {
    const facts = await factsOf(database([{ ...entry, ...form }], "build/compile_commands.json"));
    expect(facts.exact).toBe(true);
    const { defines, ...settings } = settingsOf(facts, "main.c");
    expect(defines).toEqual({ S: '"x"' });
    expect(settings).toMatchObject({
      includePaths: ["inc"],
      forcedIncludes: ["inc/config.h"],
      undefines: ["U"],
      standard: "c11",
    });
  });

  test("from another machine is moved to this tree", async () => {
    const command = "cl.exe /IC:\\work\\fw\\inc /DWIN /TP /std:c++17 /c C:\\work\\fw\\main.c";
    const facts = await factsOf(database([{ directory: "C:\\work\\fw", file: "C:\\work\\fw\\main.c", command }]));
    expect(settingsOf(facts, "main.c")).toMatchObject({
      includePaths: ["inc"],
      defines: { WIN: "1" },
      language: "c++",
      standard: "c++17",
    });
  });

  test("that is broken is named if it was found, and is an error if it was asked for", async () => {
    const files = database([{ file: "main.c" }]);
    const cause = 'entry 1 lacks "directory" or "file"';
    expect((await factsOf(files)).unreadable).toEqual([{ path: "compile_commands.json", cause }]);
    await expect(factsOf(files, { compileCommands: "." })).rejects.toThrow(
      `compile_commands.json cannot be read: ${cause}`,
    );
  });
});

describe("a build log", () => {
  const logged = (text, more = {}) => factsOf({ ...sources, ...more, "make.log": text }, { buildLog: "make.log" });

  test("gives links across folders", async () => {
    const facts = await logged(`make[1]: Entering directory '/project/lib'
gcc -c x.c && ar rcs libx.a x.o
make[1]: Leaving directory '/project/lib'
[1/2] gcc -c main.c \\
  -o m.o
main.c:3:1: warning: don't (do that
gcc m.o a.c -Llib -lx -o app`);
    expect(linksIn(facts)).toEqual({ "lib/libx.a": "lib/x.c", app: "a.c main.c lib/x.c?" });
  });

  test("of a partial build has incomplete links", async () => {
    expect(linksIn(await logged("cc -c main.c\ncc -o app main.o a.o"))).toEqual({ app: "main.c …" });
  });

  test("may use response files", async () => {
    const facts = await logged("cc -c main.c a.c\ncc -o app @objects.rsp", { "objects.rsp": "main.o\na.o\n" });
    expect(linksIn(facts)).toEqual({ app: "a.c main.c" });
  });

  test("leaves in place the programs that it did not build", async () => {
    const Makefile = "app: main.o $(MORE)\n\tcc -o $@ $^\ntool: a.o\n\tcc -o $@ $^\n";
    const files = { ...sources, Makefile, "make.log": "cc -o app main.c" };
    expect(await linksOf(files, { buildLog: "make.log" })).toEqual({ app: "main.c", tool: "a.c" });
  });

  test("that is missing, or has no commands, says so", async () => {
    await expect(factsOf(sources, { buildLog: "gone.log" })).rejects.toThrow(
      "gone.log cannot be read: it does not exist",
    );
    const facts = await logged("  CC main.c\n  LD app\n");
    expect(facts.exact).toBe(false);
    expect(facts.unreadable).toEqual([{ path: "make.log", cause: "it compiles no file of this tree" }]);
  });
});
