import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { onedef } from "./support/command.js";
import { testWith } from "./support/needs.js";
import { scratch, snapshot } from "./support/scratch.js";

const readme = fs.readFileSync("README.md", "utf8");
const blocks = (language) =>
  [...readme.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map(([, text]) => text);
const commands = blocks("sh").flatMap((text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.replace(/\s*#.*/, "")),
);

function copyOfExample() {
  const root = scratch();
  fs.cpSync("examples/thermostat", path.join(root, "firmware"), { recursive: true });
  return root;
}

test("the README's diff and message are real", () => {
  const trimmed = (text) => text.replace(/ +$/gm, "");
  expect(trimmed(onedef(".", "examples/thermostat --only room_temperature").stdout)).toBe(trimmed(blocks("diff")[0]));
  expect(onedef(".", "examples/thermostat").stderr).toContain(blocks("text")[0]);
});

test("the README's commands run in order, and leave the tree as it was", () => {
  const root = copyOfExample();
  const before = snapshot(root);
  const ours = commands.filter((line) => line.startsWith("onedef "));
  expect(ours.length).toBeGreaterThan(4);
  for (const line of ours) {
    const { status } = onedef(root, line.slice("onedef ".length));
    expect({ line, status }).toEqual({ line, status: line.includes(" check ") ? 1 : 0 });
  }
  expect(snapshot(root, ["firmware/.onedef"])).toEqual(before);
});

testWith("make", "gcc")("the example fails to link, and links once onedef has fixed it", () => {
  const root = copyOfExample();
  const make = () =>
    spawnSync("make", ["-C", "firmware"], { cwd: root, encoding: "utf8", env: { ...process.env, LC_ALL: "C" } });
  expect(make().stderr).toContain("multiple definition");
  onedef(root, "apply firmware");
  expect(make()).toMatchObject({ status: 0, stderr: "" });
});

test("every link in the README and the manual leads to a page and a heading", () => {
  const pages = ["README.md", ...fs.readdirSync("docs", { recursive: true }).map((name) => path.join("docs", name))];
  const anchorsOf = (page) =>
    [...fs.readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w\- ]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) =>
      [...fs.readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)].flatMap(
        ([link, name, anchor]) => {
          const target = name ? path.join(path.dirname(page), name) : page;
          return fs.existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
        },
      ),
    );
  expect(broken).toEqual([]);
});
