import { expect } from "@jest/globals";
import { testWith } from "../support/needs.js";
import { logOf, verify } from "./faulty.js";

const program = {
  "data.h": `extern int anchors[4], other[4];
struct entry { const char *name; int *slot; int (*step)(void); const int *list; };
int step(void), rest(void);
int good;
int sized[8];
int valued = 7;
int wide __attribute__((aligned(64)));
int placed __attribute__((section(".kept"))) = 1;
struct entry moved = { "moved", &anchors[1], step, (const int[]){ 1, 2 } };
const char *text = "left";
int *offset = &anchors[1];
int *target = &anchors[2];
int (*hook)(void) = step;
int lost;
`,
  "main.c": `#include "data.h"
int unused = 3;
int main(void) { return good + sized[1] + valued + wide + placed + *text + *offset + lost + hook() + moved.step(); }
`,
  "data.c": `struct entry { const char *name; int *slot; int (*step)(void); const int *list; };
int anchors[4], other[4];
const char *greeting = "shifts the strings";
int step(void) { return 1; }
int rest(void) { return 2; }
/* good */ /* sized */ /* valued */ /* wide */ /* placed */ /* moved */ /* text */ /* offset */ /* target */ /* hook */
/* doubled */ /* broken */
`,
};

function move(name, declaration, definition) {
  const line = program["data.h"].split("\n").find((one) => new RegExp(String.raw`^[^{]*\b${name}\b.*;$`).test(one));
  const moves = [
    ["data.h", `\n${line}`.slice(1, -1) + ";", `extern ${declaration} ;`],
    ["data.c", `/* ${name} */`, `${definition ?? line.slice(0, -1)};`],
  ];
  return { [name]: moves };
}

const script = {
  ...move("good", "int good"),
  ...move("moved", "struct entry moved"),
  ...move("sized", "int sized[]", "int sized[4]"),
  ...move("valued", "int valued", "int valued = 8"),
  ...move("wide", "int wide", "int wide"),
  ...move("placed", "int placed", "int placed = 1"),
  ...move("text", "const char *text", 'const char *text = "lift"'),
  ...move("offset", "int *offset", "int *offset = &anchors[2]"),
  ...move("target", "int *target", "int *target = &other[2]"),
  ...move("hook", "int (*hook)(void)", "int (*hook)(void) = rest"),
  lost: [["data.h", "int lost;", "extern int lost ;\n#ifdef NEVER\nint lost = 0;\n#endif"]],
  unused: [["main.c", "int unused = 3;", ""]],
  doubled: [["data.c", "/* doubled */", "int main(void) { return 0; }"]],
  broken: [["data.c", "/* broken */", "int broken = nowhere;"]],
};

for (const compiler of [
  "gcc -O2 -flto -fno-common",
  "avr-gcc -mmcu=atmega328p -Os",
  "arm-none-eabi-gcc -mcpu=cortex-m3 -mthumb -O0",
  "clang -O2 -flto=thin",
]) {
  testWith(compiler.split(" ")[0])(`${compiler}: each kind of fault is withdrawn, and the rest stand`, async () => {
    const { kept, withdrawn, account } = await verify(program, script, compiler);
    const otherValue = expect.stringMatching(/another initial value, from byte 0 in data.c/);
    expect(withdrawn).toEqual({
      sized: expect.stringMatching(/sized would have (16|8) bytes in place of (32|16)/),
      ...{ valued: otherValue, text: otherValue, offset: otherValue, target: otherValue, hook: otherValue },
      wide: expect.stringMatching(/aligned to . bytes? in place of 64/),
      placed: "placed would move from .kept to .data in data.c",
      lost: "lost would be used by main.c and defined nowhere in app",
      unused: "unused would no longer be defined, as it was in main.c",
      doubled: "main would be defined in data.c and main.c, which app links together",
      broken: expect.stringMatching(/data.c would not compile: data.c:7:\d+: error: .*nowhere/),
    });
    expect(kept).toEqual(["good", "moved"]);
    expect(account).toMatch(/^Verified 2 sources in 1 link/m);
  });
}

const withGcc = testWith("gcc", "g++");

withGcc("a definition must match the initialized or the largest of the tentative ones", async () => {
  const files = {
    "a.c": "int level = 5;\nchar pad[4];\nint fine = 1;\nint main(void) { return level + pad[0] + fine; }\n",
    "b.c": "int level;\nchar pad[8];\nint fine;\n",
  };
  const { kept, withdrawn } = await verify(files, {
    level: [["a.c", "int level = 5;", "extern int level;"]],
    pad: [["b.c", "char pad[8];", "extern char pad[];"]],
    fine: [["b.c", "int fine;", "extern int fine ;"]],
  });
  expect([kept, Object.keys(withdrawn).sort()]).toEqual([["fine"], ["level", "pad"]]);
});

withGcc("a handler may not fall back on its weak default, unless the change says that it goes", async () => {
  const files = {
    "start.c": "__attribute__((weak)) void tick(void) {}\nint main(void) { tick(); }\n",
    "timer.c": "void tick(void) {}\n",
  };
  const edits = [["timer.c", "void tick(void)", "static void tick (void)"]];
  expect((await verify(files, { tick: edits })).withdrawn.tick).toMatch(/fall back on its weak definition in start.c/);
  expect((await verify(files, { tick: { edits, removes: ["tick"] } })).kept).toEqual(["tick"]);
});

const copies = (header, extension = "c") => ({
  "table.h": header,
  [`a.${extension}`]: '#include "table.h"\n/* here */\nconst void *a(void) { return &table; }\n',
  [`main.${extension}`]: '#include "table.h"\nconst void *a(void);\nint main(void) { return a() == &table; }\n',
});

testWith("avr-gcc")("merged copies keep their value, and what they save is counted", async () => {
  const header = "static const char table[100] = { 1, 2 };";
  const merge = (value) => ({
    table: {
      edits: [
        ["table.h", header, "extern const char table[100];"],
        ["a.c", "/* here */", `const char table[100] = { 1, ${value} };`],
      ],
      removes: ["table"],
    },
  });
  const compiler = "avr-gcc -mmcu=atmega328p -Os";
  expect((await verify(copies(header), merge(2), compiler)).account).toContain(
    "app: 100 bytes of flash saved, 100 bytes of RAM saved.",
  );
  expect((await verify(copies(header), merge(3), compiler)).withdrawn.table).toMatch(/initial value, from byte 1/);
});

withGcc("copies of a variable are not merged unannounced", async () => {
  const edits = [
    ["table.h", "static int table;", "extern int table;"],
    ["a.c", "/* here */", "int table;"],
  ];
  expect((await verify(copies("static int table;"), { table: edits })).withdrawn.table).toMatch(/would be shared/);
});

withGcc("C++ copies may become one inline variable, with the same value", async () => {
  const files = copies("namespace n { const int table[4] = { 1, 2 }; }\nusing n::table;\n", "cpp");
  const inline = (value) => ({
    table: [["table.h", "const int table[4] = { 1, 2 }", `inline constexpr int table[4] = { 1, ${value} }`]],
  });
  const right = await verify(files, inline(2), "g++ -std=c++17");
  expect([right.kept, right.account]).toEqual([["table"], expect.stringContaining("app: 16 bytes of flash saved")]);
  expect((await verify(files, inline(3), "g++ -std=c++17")).withdrawn.table).toMatch(/^n::table would have another/);
});

withGcc("a name that C++ would mangle is a name that is not defined", async () => {
  const files = {
    "main.cpp": 'extern "C" int step();\nint main() { return step(); }\n',
    "step.c": "int step() { return 0; }\n",
  };
  const { withdrawn } = await verify(files, { step: [["main.cpp", 'extern "C" int', "int"]] });
  expect(withdrawn).toEqual({ step: "step would be used by main.cpp and defined nowhere in app" });
});

withGcc("__FILE__ and __TIME__ raise no alarm, and moved line numbers are named", async () => {
  const files = {
    "main.c":
      "/* top */\nconst char *file = __FILE__ __TIME__;\nint line = __LINE__;\nint main(void) { return line; }\n",
  };
  const { kept, account } = await verify(files, { top: [["main.c", "/* top */", "\n\n"]] }, "gcc -Werror");
  expect([kept, account]).toEqual([["top"], expect.stringContaining("Line numbers from __LINE__ have moved in line.")]);
});

withGcc("an unused variable may leave a program with its owner, but not a library", async () => {
  const files = {
    "lamp.h": "int glow;\nint lamp(void);\n",
    "lamp.c": '#ifdef USE_LAMP\n#include "lamp.h"\nint lamp(void) { return glow; }\n#endif\n',
    "board.c": '#include "lamp.h"\nint board(void) { return 0; }\n',
    "main.c": '#include "lamp.h"\nint board(void);\nint main(void) { return board(); }\n',
  };
  const program = await verify(files);
  expect([program.kept, program.withdrawn]).toEqual([expect.arrayContaining(["glow"]), {}]);

  const log = logOf(files).replace("-o app", "-shared -o libapp.so");
  const { withdrawn } = await verify({ ...files, "build.log": log });
  expect(withdrawn).toEqual({ glow: expect.stringContaining("would no longer be defined") });
});

testWith("sdcc")("SDCC shows whether a change compiles", async () => {
  const files = {
    "port.h": "extern __xdata char level; /* fine */\n/* broken */\n",
    "main.c": '#include "port.h"\n__xdata char level;\nvoid main(void) { level = 1; }\n',
  };
  const script = {
    fine: [["port.h", "/* fine */", "extern char spare;"]],
    broken: [["port.h", "/* broken */", "extern __code long level;"]],
  };
  const { kept, withdrawn, account } = await verify(files, script, "sdcc -mmcs51 --model-large");
  expect([kept, withdrawn]).toEqual([["fine"], { broken: expect.stringContaining("main.c would not compile") }]);
  expect(account).toContain("main.c: it compiles, but its object is not ELF");
});
