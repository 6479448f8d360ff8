import { expect, jest, test } from "@jest/globals";
import { factsOf } from "./facts.js";
import { firmware, projects } from "./projects.js";

test("a parser is loaded only for a tree that needs it", async () => {
  const loaded = [];
  jest.unstable_mockModule("fast-xml-parser", () => (loaded.push("xml"), {}));
  jest.unstable_mockModule("ini", () => (loaded.push("ini"), { parse: () => ({}) }));

  await factsOf({ ...firmware, Makefile: projects.Makefile, "CMakeLists.txt": projects["CMakeLists.txt"] });
  expect(loaded).toEqual([]);
  await factsOf({ "platformio.ini": "" });
  expect(loaded).toEqual(["ini"]);
});
