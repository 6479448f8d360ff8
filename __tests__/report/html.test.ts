import { execFileSync } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, expect } from "@jest/globals";
import { chromium } from "playwright-core";
import { renderHtml } from "../../src/report/html.js";
import { testWith } from "../support/needs.js";
import { changeOf, fanPlan, planOf, replacing, skipOf } from "../support/plans.js";
import { scratch } from "../support/scratch.js";

const test = testWith("chromium");
let browser;
const troubles = [];

afterEach(() => expect(troubles.splice(0)).toEqual([]));
afterAll(() => browser?.close());

async function open(plan, options = {}) {
  const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  browser ??= await chromium.launch({ executablePath });
  const page = await browser.newPage({ offline: true });
  const folder = scratch({ "report.html": renderHtml(plan, { command: "onedef apply fw", ...options }) });
  const address = pathToFileURL(path.join(folder, "report.html")).href;
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => troubles.push(message.text()));
  page.on("request", (request) => request.url() === address || troubles.push(request.url()));
  await page.goto(address);
  return page;
}

test("the page shows each change side by side, in light and dark", async () => {
  const page = await open(fanPlan());
  const cells = await page.locator("article").first().locator("tr").first().locator("td").allTextContents();
  expect(cells).toEqual(["1", "int speed = 3;", "1", "extern int speed;"]);
  const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).not.toBe(light);
});

test("the keyboard filters, moves, and builds the --skip command", async () => {
  const page = await open(fanPlan());
  for (const key of ["j", "j", "Space"]) await page.keyboard.press(key);
  expect(await page.textContent("output")).toBe("onedef apply fw --skip mode");
  await page.keyboard.type("/spe");
  expect(await page.locator("article label").allTextContents()).toEqual(["speed"]);
  await page.getByText("Untick listed").press("Enter");
  expect(await page.textContent("output")).toBe("onedef apply fw --skip mode --skip speed");
  await page.fill("[type=search]", "");
  expect(await page.locator("input:checked").count()).toBe(0);
  await page.keyboard.press("Enter");
  await page.keyboard.press("2");
  expect(await page.textContent(".remedy")).toBe("Correct one.");
});

test("the map shows who writes and reads each global", async () => {
  const users = [
    ["fan.c", "reads"],
    ["timer.c", "writes"],
  ];
  const page = await open(fanPlan(), {
    state: { variables: [{ name: "ticks", place: "timer.c:2", users }], leftOut: 0 },
  });
  await page.keyboard.press("3");
  expect(await page.locator(".matrix thead th").allTextContents()).toEqual(["timer.c", "fan.c"]);
  expect(await page.locator(".matrix tbody td").allTextContents()).toEqual(["W", "R"]);
});

test("source text stays text, on the page and in the command", async () => {
  const markup = "</script><!--<b id=made>$&'";
  const contents = { [markup]: `int x; // ${markup}\n` };
  const edits = [replacing(markup, contents[markup], "int", "extern int")];
  const page = await open(planOf({ contents, changes: [changeOf(markup, { edits })], skipped: [skipOf(markup)] }));
  expect(await page.textContent("del")).toBe(`int x; // ${markup}`);
  await page.uncheck("article input");
  expect(await page.textContent("output")).toBe("onedef apply fw --skip '</script><!--<b id=made>$&'\\'''");
  expect(await page.locator("#made").count()).toBe(0);
});

test("of 5,000 changes only those in sight are drawn, and the filter finds the rest", async () => {
  const header = Array.from({ length: 5000 }, (_, index) => `int v${index};\n`).join("");
  const changes = [...header.matchAll(/int (\w+)/g)].map(({ 1: symbol, index: start }) =>
    changeOf(symbol, { edits: [{ file: "fan.h", start, end: start, text: "extern ", bytes: Buffer.from("extern ") }] }),
  );
  const page = await open(planOf({ contents: { "fan.h": header }, changes }));
  const drawn = await page.locator("article").count();
  expect(drawn).toBeLessThan(100);
  await page.keyboard.press("End");
  await page.locator("article").nth(drawn).waitFor();
  await page.fill("[type=search]", "v4999");
  expect(await page.locator("ins").allTextContents()).toEqual(["extern int v4999;"]);
});
