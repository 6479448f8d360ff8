import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { assemblyNames } from "../../src/syntax/assembly.js";
import { createDialect, vendors, wordMeanings } from "../../src/syntax/dialect.js";
import { spell } from "../../src/syntax/names.js";
import { testWith } from "../support/needs.js";
import { scratch } from "../support/scratch.js";
import { described, read } from "./reading.js";

test.each([
  ["const char t[] PROGMEM = {1};", "variable t definition const placed sectioned"],
  ["ISR(ADC_vect) { }", "function ADC_vect definition used interrupt c-linkage"],
  ["__IO uint32_t done;", "variable done tentative volatile"],
  ["RTC_DATA_ATTR int boots;", "variable boots tentative placed sectioned"],
  ["unsigned char xdata latch _at_ 0x8000;", "variable latch tentative placed"],
  ["sfr P2 = 0xA0;", "variable P2 definition fixed-address placed"],
  ["char code font[2];", "variable font tentative placed"],
  ["int code;", "variable code tentative"],
  ["void tick(void) interrupt 1 using 2 { }", "function tick definition interrupt"],
  ["__no_init char PORTA @ 0x1B;", "variable PORTA tentative fixed-address placed"],
  ['#pragma DATA_SECTION(a, "ram")\nint a;', "variable a tentative placed sectioned"],
  ["void __interrupt(high_priority) isr(void) { }", "function isr definition interrupt"],
  ["@near char a;", "variable a tentative placed"],
  ["_sfrbyte P0 _at(0x80);", "variable P0 tentative fixed-address placed"],
  ["__declspec(selectany) int a = 1;", "variable a definition weak"],
  ["__constant__ float k[2];", "variable k tentative device"],
  ["#define VAR(type, memory) type\nVAR(uint8, APP) a = 1;", "variable a definition"],
  ["struct s { int x; } __packed;", "tag s definition"],
])("%s", (text, expected) => expect(described(text)).toEqual([expected]));

test.each([
  ['#pragma data_seg("shared")', "#pragma data_seg()"],
  ['#define A_START_SEC_VAR\n#include "MemMap.h"', '#define A_STOP_SEC_VAR\n#include "MemMap.h"'],
])("%s places what follows", (opener, closer) => {
  expect(described(`${opener}\nint a;\n${closer}\nint b;`)).toEqual([
    "variable a tentative placed sectioned",
    "variable b tentative",
  ]);
});

describe("a word that nothing explains", () => {
  test.each(["ODD int a;", "int ODD a;", "int a ODD;", "ODD(1) my_t a;", "my_t a ODD(1);"])("marks %s", (text) => {
    expect(described(text)).toEqual(["variable a tentative unknown-word"]);
  });

  test("is named by the doubt that it causes", () => expect(described("MAKE(a);")).toEqual(["doubt MAKE"]));

  test("is settled by a -D or by the user's word", () => {
    expect(described("MAKE(a);", { defines: ["MAKE(n)=int n"] })).toEqual(["variable a tentative"]);
    expect(described("ODD int a;", { words: { ODD: "static" } })).toEqual(["variable a tentative static"]);
  });

  test("cannot be given a meaning that does not exist", () => {
    expect(() => createDialect({ ODD: "odd" })).toThrow(/ODD cannot mean "odd"/);
  });
});

describe("the compiler agrees on what a file defines", () => {
  const definedIn = (text, language) =>
    read({ "a.c": text }, { language })
      .facts.declarations.filter(({ kind }) => kind === "variable" || kind === "function")
      .filter(
        ({ role, storage, traits }) => role !== "declaration" && storage !== "static" && !traits.has("fixed-address"),
      )
      .map(({ name }) => name)
      .sort();
  const compiled = (compiler, flags, text) => {
    const cwd = scratch({ "a.c": text });
    execFileSync(compiler, [...flags, "-c", "a.c"], { cwd, stdio: "pipe" });
    return cwd;
  };
  const symbols = (nm, cwd) =>
    execFileSync(nm, ["-gC", "--defined-only", "a.o"], { cwd, encoding: "utf8" })
      .match(/(?<= \w )\w+/g)!
      .sort();

  testWith("gcc", "nm")("GCC", () => {
    const text = `__thread int a; int b __attribute__((weak, aligned(8))) = 1; static int c; extern int d;
      __extension__ typeof(b) e[2]; _Atomic(int) f; int g(void) { return c + d; }
      int h(void) __attribute__((alias("g"))); int (*i[2])(void); j(x) char *x; { return *x; }`;
    expect(definedIn(text, "c")).toEqual(symbols("nm", compiled("gcc", ["-std=gnu11", "-w"], text)));
  });

  testWith("g++", "nm")("G++", () => {
    const text = `struct T { T(int); T(); }; T a(1), b{2}; T c(int); T d(); T e(T(1)); extern "C" int f; extern "C" { int g; }
      auto h = [] { return 1; }; int (T::*i)(int); T j(float(1)); auto k(int x = 1) -> int { return x; }`;
    expect(definedIn(text, "c++")).toEqual(symbols("nm", compiled("g++", ["-xc++", "-std=c++17", "-w"], text)));
  });

  testWith("avr-gcc", "avr-nm")("avr-gcc", () => {
    const text = `#include <avr/pgmspace.h>\n#include <avr/eeprom.h>
      const char a[] PROGMEM = "a"; char EEMEM b = 1; const __flash char c = 2; register char d asm("r2"); __int24 e;`;
    expect(definedIn(text, "c")).toEqual(symbols("avr-nm", compiled("avr-gcc", ["-mmcu=atmega328p"], text)));
  });

  testWith("sdcc")("SDCC", () => {
    const text = `__xdata char a; __code const char b[] = {1}; __bit c; char __xdata *__data d; __sfr __at (0x90) P1;
      __xdata __at (0x7f00) char latch; void e(void) __interrupt (1) __using (2) { __asm nop __endasm; }`;
    const listing = fs.readFileSync(path.join(compiled("sdcc", [], text), "a.asm"), "utf8");
    expect(definedIn(text, "c")).toEqual(listing.match(/(?<=^_)\w+(?=:)/gm)!.sort());
  });
});

test("assembly and linker scripts define and mention names", () => {
  const names = (ids) => [...ids].map(spell).sort();
  const assembly = assemblyNames(".global start\n.global imported\n.weak hook\nstart: bl _main\nhook: nop\n");
  expect(names(assembly.defined)).toEqual(["hook", "start"]);
  expect(names(assembly.weak)).toEqual(["hook"]);
  expect(names(assembly.mentions)).toEqual(expect.arrayContaining(["main", "imported"]));
  expect(names(assemblyNames("ENTRY(reset)\nSECTIONS { stack_top = .; }").defined)).toEqual(["stack_top"]);
});

test("the manual lists every vendor and every meaning", () => {
  const page = fs.readFileSync(new URL("../../docs/dialects.md", import.meta.url), "utf8");
  const entries = [...vendors.map(({ name }) => `| ${name} `), ...wordMeanings.map((meaning) => `\`${meaning}\``)];
  expect(entries.filter((entry) => !page.includes(entry))).toEqual([]);
});
