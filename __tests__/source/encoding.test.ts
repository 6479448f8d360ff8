import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import iconv from "iconv-lite";
import {
  byteOffset,
  canHold,
  decode,
  displayText,
  encode,
  encodeFragment,
  maxFileBytes,
  plainEncoding,
  readConfigText,
  toFileText,
} from "../../src/source/encoding.js";

const saved = (text, charset, addBOM = false) => iconv.encode(text, charset, { addBOM });
const hex = (bytes) => Buffer.from(bytes).toString("hex");
const backslashes = (text) => text.split("\\").length - 1;
const unicodeForms = ["utf-8", "utf-16le", "utf-16be"].flatMap((charset) => [
  [charset, true],
  [charset, false],
]);

describe.each(unicodeForms)("%s, with a mark: %s", (charset, mark) => {
  const unicode = 'char *s = "é表😀";\r\nint x;\r\n';
  const bytes = saved(unicode, charset, mark);

  test("reads as the UTF-8 bytes, and writes back", () => {
    const { text, encoding } = decode(bytes);
    expect({ text, encoding }).toEqual({ text: toFileText(unicode), encoding: { charset, mark } });
    expect(hex(encode(text, encoding))).toBe(hex(bytes));
    expect(displayText(text, encoding)).toBe(unicode);
    expect(readConfigText(bytes)).toBe(unicode);
  });

  test("maps an offset to the file's bytes", () => {
    const source = decode(bytes);
    const fragment = encodeFragment("int x", source.encoding);
    expect(byteOffset(source, source.text.indexOf("int x"))).toBe(bytes.indexOf(fragment));
    expect(byteOffset(source, source.text.length)).toBe(bytes.length);
  });
});

describe("a backslash byte", () => {
  const samples = [
    ["shift-jis", '// 機能\nchar title[] = "表";\n'],
    ["shift-jis", "// 機能\nextern int page;\n"],
    ["shift-jis", "int page; // 表\r\n"],
    ["shift-jis", 'char title[] = "表";'],
    ["shift-jis", 'char *a[] = {"表", "能"};'],
    ["shift-jis", 'char *a = "ソ\\"";'],
    ["shift-jis", "// ﾀｲﾏ機能\n"],
    ["big5", "// 設定成功\nint x;\n"],
    ["big5", 'char *s = "許";'],
    ["gbk", '/* 初始化串口 */ char *s = "誠";'],
    ["gbk", 'char *s = "誠";'],
    ["latin1", 'puts("é\\n");'],
    ["latin1", 'puts("\\"café\\"");'],
    ["latin1", 'puts("°\\n"); puts("±\\t"); puts("µ\\\\");'],
    ["latin1", "// café\\\nint x;\n"],
    ["windows-1252", 'puts("“quoted”\\n"); /* don’t */'],
    ["cp850", 'puts("für Menü\\n");'],
    ["windows-1251", 'puts("Нет\\n");'],
    ["windows-1251", 'puts("ОШИБКА НЕТ\\n"); puts("\\"Нет\\"");'],
    ["koi8-r", 'puts("ошибка нет\\n");'],
    ["cp866", 'puts("Нет\\n"); puts("\\"Нет\\"");'],
    ["euc-kr", 'puts("오류\\n");'],
  ];

  test.each(samples)("in %s is one only where the author wrote one: %j", (charset, unicode) => {
    for (const padding of ["", '#include "a.h"\nchar c = \'"\';\n'.repeat(200)]) {
      expect(backslashes(decode(saved(padding + unicode, charset)).text)).toBe(backslashes(unicode));
    }
  });

  test("is one in Shift-JIS written for a compiler that does not know it", () => {
    expect(backslashes(decode(saved('/* 表示する文字列です */\nchar *s = "表\\";\n', "shift-jis")).text)).toBe(3);
  });

  test("is hidden as U+015C", () => {
    expect(decode(saved('"表"', "shift-jis")).text).toBe('"\x95\u015c"');
  });
});

test.each([
  ["windows-1252", "/* Température: 20 °C, größer – 5 € */"],
  ["windows-1251", "// Инициализация таймера"],
  ["koi8-r", "// Инициализация таймера и проверка состояния порта перед началом работы"],
  ["shift-jis", "// 次のページを表示する"],
  ["gbk", "// 初始化串口"],
  ["big5", "// 設定成功"],
])("shows %s as Unicode", (charset, unicode) => {
  const { text, encoding } = decode(saved(unicode, charset));
  expect(displayText(text, encoding)).toBe(unicode);
  expect(readConfigText(saved(unicode, charset))).toBe(unicode);
});

test("whatever is read is written back byte for byte", () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 3 }).map((bytes) => Buffer.from(bytes)),
    fc.constantFrom('"', "\\", "\n", "// ", "int x;").map((text) => Buffer.from(text)),
    fc.constantFrom("955c", "8b40", "a55c", "c3a9", "6100", "0061", "3dd800de").map((pair) => Buffer.from(pair, "hex")),
  );
  const mark = fc.constantFrom("", "", "", "efbbbf", "fffe", "feff").map((bytes) => Buffer.from(bytes, "hex"));
  const seen = new Set();
  fc.assert(
    fc.property(mark, fc.array(piece), (first, pieces) => {
      const bytes = Buffer.concat([first, ...pieces]);
      let source;
      try {
        source = decode(bytes);
      } catch (error) {
        return /^it is /.test(error.message);
      }
      seen.add(source.encoding.charset);
      return bytes.equals(encode(source.text, source.encoding));
    }),
    { seed: 1, numRuns: 5000 },
  );
  expect([...seen].sort()).toEqual(["ascii", "big5", "code-page", "gbk", "shift-jis", "utf-16be", "utf-16le", "utf-8"]);
});

test.each([
  ["binary", Buffer.from("7f454c4602010100000000000000000003003e00", "hex")],
  ["binary", Buffer.alloc(512)],
  // Measurements, as in a .scat file that is no scatter file. Few of their bytes are very small.
  ["binary", Buffer.from(Int16Array.from({ length: 2000 }, (_, i) => 5000 + i * 3).buffer)],
  ["UTF-32", saved("int x;", "utf-32le", true)],
  ["not valid UTF-16", saved("int x;", "utf-16le", true).subarray(0, -1)],
  ["larger than 64 MB", Buffer.allocUnsafe(maxFileBytes + 1)],
])("refuses a file with the cause: %s", (cause, bytes) => {
  expect(() => decode(bytes)).toThrow(cause);
});

test.each(["", "int x;\r\n\x1a" + "\0".repeat(118), `/* \0 */\n${"int x;\n".repeat(20)}`])(
  "reads odd text %#",
  (text) => {
    expect(decode(Buffer.from(text)).text).toBe(text);
  },
);

test("text moves only to a file in which it means the same", () => {
  const read = (unicode, charset, mark) => decode(saved(unicode, charset, mark));
  const [latin, utf8, japanese] = [read('"é"', "latin1"), read('"é"', "utf-8"), read('"表"', "shift-jis")];
  const [wide, marked] = [read("x", "utf-16le", true), read("x", "utf-8", true)];
  const holders = ({ text }) =>
    Object.entries({ plain: { encoding: plainEncoding }, latin, japanese, wide, marked })
      .filter(([, { encoding }]) => canHold(text, encoding))
      .map(([name]) => name);

  expect(holders(utf8)).toEqual(["plain", "latin", "japanese", "wide", "marked"]);
  expect(holders(japanese)).toEqual(["plain", "japanese"]);
  expect(holders(read('"é\\""', "latin1"))).toEqual(["plain", "latin"]);
});
