import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import iconv from "iconv-lite";
import { plan } from "onedef";

const folder = "examples/thermostat";
const example = Object.fromEntries(
  fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]),
);
const isCode = (name) => /\.[ch]$/.test(name);
const mapCode = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, isCode(name) ? change(text) : text]));

async function rewritten(files) {
  const result = await plan(files, { preset: "strict" });
  const findings = [...result.changes, ...result.skipped].map(({ file, line, reason }) => `${file}:${line}: ${reason}`);
  return {
    findings,
    files: { ...files, ...Object.fromEntries(result.files.map((file) => [file.path, Buffer.from(file.after)])) },
  };
}

const encoded =
  (charset, addBOM = false) =>
  (text) =>
    iconv.encode(text, charset, { addBOM });
const ascii = (change) => (text) => Buffer.from(change(text));

// In each double-byte comment, the last character's second byte is a backslash.
test.each([
  ["CRLF", "", ascii((text) => text.replaceAll("\n", "\r\n"))],
  ["CR", "", ascii((text) => text.replaceAll("\n", "\r"))],
  ["no final newline", "", ascii((text) => text.trimEnd())],
  ["CRLF and a closing Ctrl-Z", "", ascii((text) => `${text.replaceAll("\n", "\r\n")}\x1a`)],
  ["UTF-8 with a mark", "Température", encoded("utf8", true)],
  ["UTF-16LE", "Température", encoded("utf16le", true)],
  ["UTF-16BE", "Température", encoded("utf16be", true)],
  ["Latin-1", "Température réglée", encoded("latin1")],
  ["Windows-1251", "Температура в комнате", encoded("win1251")],
  ["Shift-JIS", "室温を表示する機能", encoded("shiftjis")],
  ["GBK", "房间温度的显示和控制功能誠", encoded("gbk")],
  ["Big5", "房間溫度的顯示與控制成功", encoded("big5")],
])("a tree saved with %s gets the same changes, and keeps that form", async (_, words, save) => {
  const clean = mapCode(example, (text) => text.replace(/^(#include .*\n)/m, (line) => `// ${words}\n${line}`));
  const expected = await rewritten(clean);
  const actual = await rewritten(mapCode(clean, save));
  expect(expected.findings.length).toBeGreaterThan(5);
  expect(actual.findings).toEqual(expected.findings);
  expect(actual.files).toEqual(mapCode(expected.files, (bytes) => save(bytes.toString())));
});
