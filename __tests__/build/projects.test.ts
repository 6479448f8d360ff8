import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { empty, factsOf, linksIn, linksOf, settingsOf } from "./facts.js";
import { firmware, projects } from "./projects.js";

const forms = {
  clean: (text) => text,
  "a byte-order mark and CRLF": (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "Latin-1, and no final newline": (text) => Buffer.from(text.trimEnd(), "latin1"),
  "a closing Ctrl-Z": (text) => `${text}\x1a`,
};

describe.each(Object.entries(projects))("%s", (path, text) => {
  test.each(Object.entries(forms))("is read: %s", async (_, save) => {
    const facts = await factsOf({ ...firmware, [path]: save(text) });
    expect(facts.unreadable).toEqual([]);
    expect(Object.values(linksIn(facts))).toEqual(["src/a.c src/main.c"]);
    expect(settingsOf(facts, "src/main.c").defines).toEqual({ LEVEL: "2" });
    expect(settingsOf(facts, "src/main.c").includePaths).toContain("inc");
    expect(facts.listed.get("src/old.c")?.when).not.toBe("always");
  });

  test("is read or named, wherever it is damaged", async () => {
    const damage = fc.tuple(fc.nat(text.length), fc.nat(20), fc.constantFrom("", ...'$(){}<>"\\\n#[', "${", "\0"));
    const property = fc.asyncProperty(damage, async ([at, length, put]) => {
      const facts = await factsOf({ ...firmware, [path]: text.slice(0, at) + put + text.slice(at + length) });
      expect([...facts.origins, ...facts.unreadable.map((each) => each.path)]).toContain(path);
      for (const { cause } of facts.unreadable) expect(cause).not.toMatch(/undefined|not a function|Invalid regular/);
    });
    await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 50) });
  }, 600_000);
});

test.each([
  ["Makefile", `S = src/a.c -DX\nA := x\n${"A := $(A) $(A)\n".repeat(40)}`, "it expands without end, or too far"],
  ["CMakeLists.txt", "add_definitions(-DX)\nadd_executable(app src/a.c", "add_executable( is never closed"],
  ["app.uvproj", "<Project>\n<<<<<<< HEAD\nsrc\\a.c -DX", "it is not well-formed XML (line 2)"],
])("a %s that cannot be followed is named, and what it mentions may be built", async (path, text, cause) => {
  const facts = await factsOf({ ...firmware, [path]: text });
  expect(facts.unreadable).toEqual([{ path, cause }]);
  expect(facts.listed.get("src/a.c")?.when).toBe("sometimes");
  expect(facts.macros.has("X")).toBe(true);
});

test("a project that names a missing source is incomplete", async () => {
  const text = projects["app.cproj"].replace("src\\a.c", "src\\gone.c");
  expect(await linksOf({ ...firmware, "app.cproj": text })).toEqual({ "app Debug": "src/main.c …" });
});

test("Eclipse builds linked folders, and nothing where a makefile is in charge", async () => {
  const link = "<link><name>src/hal</name><type>2</type><locationURI>PARENT-1-PROJECT_LOC/hal</locationURI></link>";
  const files = {
    ...empty("ide/src/main.c hal/uart.c"),
    "ide/.project": `<projectDescription><name>app</name><linkedResources>${link}</linkedResources></projectDescription>`,
    "ide/.cproject": projects[".cproject"],
  };
  expect(await linksOf(files)).toEqual({ "app Debug": "hal/uart.c ide/src/main.c" });
  const unmanaged = projects[".cproject"].replace("<toolChain>", '<toolChain><builder managedBuildOn="false"/>');
  expect(await linksOf({ ...files, "ide/.cproject": unmanaged })).toEqual({});
});

test("PlatformIO's former option names count, and parents that disagree settle nothing", async () => {
  const text = `[one]
build_src_filter = +<main.c> # +<old.c>
build_flags = -DONE -DBOTH
[two]
BUILD_FLAGS = -DBOTH
[env:old]
extends = one
src_filter = +<a.c>
[env:both]
extends = one, two
`;
  const facts = await factsOf({ ...firmware, "platformio.ini": text });
  expect(linksIn(facts)).toEqual({ old: "src/a.c", both: "src/main.c" });
  expect(settingsOf(facts, "src/main.c").defines).toEqual({ BOTH: "1" });
  expect(facts.macros.has("ONE")).toBe(true);
});

test("PlatformIO's environments inherit, and a script makes one uncertain", async () => {
  const text = `[env]
build_src_filter = +<main.c>
[env:plain]
[env:more]
build_src_filter = \${env.build_src_filter} +<a.c>
[env:scripted]
extends = env:more
extra_scripts = pre:pick.py
`;
  expect(await linksOf({ ...firmware, ...empty("lib/x/x.c"), "platformio.ini": text })).toEqual({
    plain: "src/main.c lib/x/x.c?",
    more: "src/a.c src/main.c lib/x/x.c?",
    scripted: "lib/x/x.c? src/a.c? src/main.c? …",
    "lib/x": "lib/x/x.c",
  });
});
