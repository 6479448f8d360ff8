import { expect, test } from "@jest/globals";
import { empty, factsOf, linksOf, settingsOf } from "./facts.js";

const sources = empty("main.c a.c b.c lib/x.c lib/y.cpp");
const project = (text, more = {}) => ({ ...sources, "CMakeLists.txt": `project(app C)\n${text}\n`, ...more });
const add = "\nadd_executable(app ${S})";

test.each([
  ["a list", 'SET(S main.c #[[ b.c ]] "a.c")' + add, "a.c main.c"],
  ["a condition", "set(S main.c)\nif(A)\nlist(APPEND S a.c)\nendif()" + add, "main.c a.c?"],
  ["a glob", "file(GLOB S *.c)\nlist(FILTER S EXCLUDE REGEX b.c$)" + add, "a.c main.c"],
  ["a deep glob", "file(GLOB_RECURSE S lib/*.c main.c)" + add, "lib/x.c main.c"],
  [
    "a removal",
    "set(S main.c a.c b.c)\nlist(REMOVE_ITEM S b.c)\nif(X)\nlist(REMOVE_ITEM S a.c)\nendif()" + add,
    "main.c a.c?",
  ],
  ["a folder", "aux_source_directory(lib S)" + add, "lib/x.c lib/y.cpp"],
  ["a loop", "foreach(n main a)\nlist(APPEND S ${n}.c)\nendforeach()" + add, "a.c main.c"],
  [
    "a function",
    "function(make name)\nadd_executable(${name} ${ARGN})\nendfunction()\nmake(app main.c a.c)",
    "a.c main.c",
  ],
  ["a generator expression", "set(S main.c $<$<CONFIG:Debug>:a.c>)" + add, "main.c a.c?"],
  [
    "an early return",
    "add_executable(app main.c)\nif(X)\nreturn()\nendif()\ntarget_sources(app PRIVATE a.c)",
    "main.c a.c?",
  ],
  ["a cache entry", 'set(P a CACHE STRING "")\nset(S main.c ${P}.c)' + add, "main.c a.c? …"],
  ["an unset variable", "set(S main.c ${MORE})" + add, "main.c …"],
  ["a default", "if(NOT MORE)\nset(MORE a.c)\nendif()\nset(S main.c ${MORE})" + add, "main.c a.c? …"],
  ["an unknown command", "add_executable(app main.c)\nsdk_setup(app)", "main.c …"],
  ["a missing include", "add_executable(app main.c)\ninclude(${SDK}/setup.cmake)", "main.c …"],
  [
    "a header-only source",
    "set(S main.c a.c)\nset_source_files_properties(a.c PROPERTIES HEADER_FILE_ONLY ON)" + add,
    "main.c a.c?",
  ],
  ["an object library", "add_library(o OBJECT a.c)\nset(S main.c $<TARGET_OBJECTS:o>)" + add, "a.c main.c"],
  ["an archive", "add_library(l a.c)\nadd_executable(app main.c)\ntarget_link_libraries(app l m)", "main.c a.c?"],
  [
    "a shared library",
    "add_library(l SHARED a.c)\nadd_executable(app main.c)\ntarget_link_libraries(app l)",
    "main.c …",
  ],
])("a link's sources, through %s", async (_, text, expected) => {
  expect((await linksOf(project(text))).app).toBe(expected);
});

test("a subfolder has its own scope and its own relative paths", async () => {
  const lib = { "lib/CMakeLists.txt": "set(S y.cpp)\ntarget_sources(app PRIVATE x.c)" };
  const files = project("set(S a.c)\nadd_executable(app main.c)\nadd_subdirectory(lib)\nadd_executable(two ${S})", lib);
  expect(await linksOf(files)).toEqual({ app: "lib/x.c main.c", two: "a.c" });
});

test("only public flags reach a library's users", async () => {
  const facts = await factsOf(
    project(`set(CMAKE_C_STANDARD 99)
add_library(l lib/x.c)
target_include_directories(l PUBLIC lib)
target_compile_definitions(l PRIVATE INSIDE PUBLIC LEVEL=2)
add_executable(app main.c)
target_link_libraries(app PRIVATE l)`),
  );
  expect(settingsOf(facts, "main.c")).toMatchObject({ includePaths: ["lib"], standard: "gnu99" });
  expect(settingsOf(facts, "main.c").defines).toEqual({ LEVEL: "2" });
  expect(settingsOf(facts, "lib/x.c").defines).toEqual({ INSIDE: "1", LEVEL: "2" });
});

test("an ESP-IDF component lists its sources", async () => {
  const facts = await factsOf({
    ...sources,
    "lib/CMakeLists.txt": 'idf_component_register(SRCS "x.c" INCLUDE_DIRS ".")',
  });
  expect([...facts.listed]).toEqual([["lib/x.c", { origin: "lib/CMakeLists.txt", when: "always" }]]);
});
