import { describe, expect, test } from "@jest/globals";
import { spell } from "../../src/syntax/names.js";
import { occurrences } from "../../src/syntax/occurrences.js";
import { described, read } from "./reading.js";

describe("plain C", () => {
  test.each([
    ["int a, *b = 0, c(void);", ["variable a tentative", "variable b definition", "function c declaration"]],
    ["extern int a; extern int b = 1;", ["variable a declaration extern", "variable b definition extern"]],
    ["const char *a; char *const b;", ["variable a tentative", "variable b tentative const"]],
    ["void (*hook)(int); void (*pick(int))(int);", ["variable hook tentative", "function pick declaration"]],
    ["static inline int f(void) { int x; }", ["function f definition static inline"]],
    ["typedef struct s { int x; } t;", ["tag s definition", "typedef t definition"]],
    ["enum { A, B = 2 } e;", ["enumerator A definition", "enumerator B definition", "variable e tentative"]],
    ["char s[] = \"int x; /* }\", c = '}'; // int y;", ["variable s definition", "variable c definition"]],
    ["f(a, b) char *b; { } int g;", ["function f definition old-style", "variable g tentative"]],
    ["void f(void) { extern int x; int y; }", ["function f definition", "variable x declaration extern"]],
    ["#if 0\nint dead; don't\n#else\nint live;\n#endif", ["variable live tentative"]],
  ])("%s", (text, expected) => expect(described(text)).toEqual(expected));

  test.each(["\r\n", "\r"])("line ends %j change nothing", (end) => {
    const text = "#ifndef G\n#define G\n#define E \\\n extern\nE int a; // b \\\n int c;\nint d;\n#endif\n\x1a";
    const expected = ["variable a declaration extern", "variable d tentative"];
    expect(described(text)).toEqual(expected);
    expect(described(text.replaceAll("\n", end))).toEqual(expected);
    expect(read(text.replaceAll("\n", end)).facts.guard?.name).toBe("G");
  });

  test("references leave out locals, members, labels and sizeof", () => {
    const { references } = read("int f(int p) { int l = p + a; s.m = sizeof z; goto out; out: return g(l); }").facts;
    expect([...references].filter((_, i) => i % 3 === 0).map(spell)).toEqual(["a", "s", "g"]);
  });
});

describe("conditionals that divide a statement", () => {
  test("a storage class in one arm is a switch", () => {
    expect(described("#ifndef MAIN\nextern\n#endif\nint a;")).toEqual(["variable a tentative switched"]);
  });

  test("arms may each open a body", () => {
    const text = "#if A\nint f(int a) {\n#else\nint f(void) {\n#endif\nint local; }\nint after;";
    expect(described(text)).toEqual(["function f definition", "function f definition", "variable after tentative"]);
  });

  test("arms may each close an initializer", () => {
    const text = "int t[] = {\n#if A\n1 };\n#else\n2 };\n#endif\nvoid after(void) {}";
    expect(described(text)).toEqual(["variable t definition", "function after definition"]);
    expect(read(text).facts.statements.map(({ form }) => form)).toEqual(["split", "plain"]);
  });
});

describe("macros", () => {
  const idiom =
    "#ifdef MAIN\n#define EXTERN\n#define INIT(x) = x\n#else\n#define EXTERN extern\n#define INIT(x)\n#endif\n";

  test("an EXTERN idiom is switched", () => {
    expect(described(`${idiom}EXTERN int a INIT(1);`)).toEqual(["variable a definition switched"]);
  });

  test("an includer can switch it", () => {
    const files = { "a.h": "#ifndef E\n#define E extern\n#endif\nE int a;", "a.c": '#define E\n#include "a.h"' };
    expect(described(files)).toEqual(["variable a tentative switched"]);
  });

  test("calls that make definitions keep their own names", () => {
    const text = "#define COUNTER(n, v) long n##_count = v\nCOUNTER(rx, 1 + 2);\nCOUNTER(tx, f(3));";
    expect(described(text)).toEqual(["variable rx_count definition", "variable tx_count definition"]);
  });

  test("an argument that is an attribute or an enumerator counts", () => {
    const text =
      "#define V(n, a) int n __attribute__((a))\n#define E(e) enum { e }\nV(p, weak); V(q, used); E(R); E(S);";
    expect(described(text)).toEqual([
      "variable p tentative weak",
      "variable q tentative used",
      "enumerator R definition",
      "enumerator S definition",
    ]);
  });

  test("a definition that only one choice of another macro reaches is tried", () => {
    const outer = "#if A\n#define OUTER(n) extern int n\n#else\n#define OUTER(n) INNER(n)\n#endif\n";
    const inner = "#if B\n#define INNER(n) int n = 1\n#else\n#define INNER(n) extern int n\n#endif\n";
    expect(described(`${outer}${inner}OUTER(a);`)).toEqual(["variable a definition switched"]);
  });

  test("macros can open and close a linkage block", () => {
    const text = '#define BEGIN extern "C" {\n#define END }\nBEGIN\nint a;\nEND\nint b;';
    expect(described(text)).toEqual(["variable a tentative c-linkage", "variable b tentative"]);
  });

  test("an X-macro list defines nothing, and its names may be anything", () => {
    const list = { "list.h": "ITEM(a)\nITEM(b)\n" };
    expect(described({ ...list, "a.c": "#define ITEM(n) #n," })).toEqual([]);
    const { input, facts } = read({ ...list, "a.c": "#define ITEM(n) int n;" });
    expect(facts.declarations).toEqual([]);
    expect(occurrences(input, facts, "a")).toMatchObject([{ context: "doubt" }]);
    expect(described(list)).toEqual(["doubt ITEM", "doubt ITEM"]);
  });

  test("another file's macro does not rename a function", () => {
    const files = { "a.c": "bool READ(pin_t pin) { }", "b.h": "#define READ(p) (p)" };
    expect(described(files)).toEqual(["function READ definition"]);
  });
});

describe("what only looks like a global", () => {
  test.each([
    ["between macros", "#define TASK(n) void n(void) {\n#define DONE }\nTASK(f)\n int local;\nDONE\nint after;"],
    [
      "between macros that nest",
      "#define A void f(void) {\n#define B do {\n#define C } while (0); }\nA int local; B C int after;",
    ],
    ["after a brace that a macro closes", "void f(void) {\n  int local;\n  if (0) {\n  ELSE(x) { }\n}\nint after;"],
    ["after a brace that a macro opens", "void f(void) {\n  EACH(x)\n    g();\n  }\n  int local;\n}\nint after;"],
  ])("a local %s", (_, text) => expect(described(text)).toEqual(["function f definition", "variable after tentative"]));

  test.each([
    ["an assembler's header", "; Save the registers;\nSAVE MACRO\n ; push stack;\n ENDM\n"],
    ["an assembler's arm", "#ifdef __ASSEMBLER__\n; push stack;\n#endif"],
    ["an Objective-C interface", "@interface View : Base\n{ int width; }\n- (void) draw;\n@end"],
    ["the items of an initializer", '{ 1, "a" },\n{ 2, "b" },\n'],
  ])("%s", (_, text) => expect(described(text)).toEqual([]));

  test("a body that never ends is a doubt", () => {
    expect(described("void f(void) {\n int local;\n")).toEqual(["doubt f"]);
  });

  test("an initializer that runs into a declaration is a doubt", () => {
    expect(described("int a = VALUE_AND_END\nint b;")).toEqual(["doubt a"]);
  });
});

describe("grammars", () => {
  test("yacc", () => {
    const text = "%{\nint depth;\n%}\n%token N\n%%\ns: N { int local = depth; } | '{' ;\n%%\nint errors = 0;";
    expect(described({ "a.y": text })).toEqual(["variable depth tentative", "variable errors definition"]);
  });

  test("lex", () => {
    const text = '%{\nint line;\n%}\nD [0-9]\n%%\n"{" { int local; line++; }\n{D}+ return 1;\n%%\nint yywrap(void) { }';
    expect(described({ "a.l": text })).toEqual(["variable line tentative", "function yywrap definition"]);
  });
});

describe("C++", () => {
  test.each([
    ["namespace a::b { inline namespace c { int x; } }", ["variable a::b::c::x tentative"]],
    ["int Pool::made = 1;", ["variable Pool::made definition qualified"]],
    [
      "A::A() : x{1}, y(2) {} A::~A() {}",
      ["function A::A definition qualified", "function A::~A definition qualified"],
    ],
    ["bool operator==(A a, A b) { }", ["function operator== definition"]],
    ["template <class T> int Box<T>::n = 1;", ["variable Box::n definition template qualified"]],
    ["template <> int f(char) { }", ["function f definition specialization"]],
    ["T x(1); T f(int); T g();", ["variable x definition", "function f declaration", "function g declaration"]],
    ["T x(float(1));", ["variable x definition"]],
    ["int n; T x(n);", ["variable n tentative", "variable x definition"]],
    ["Sensor x(A0);", ["variable x definition"]],
    ["T x(unknown);", ["doubt T"]],
    ["int a(5), b{6};", ["variable a definition", "variable b definition"]],
    ["bool a = p < q, b = r > s;", ["variable a definition", "variable b definition"]],
    [
      'extern "C" int a; extern "C" { int b; }',
      ["variable a declaration extern c-linkage", "variable b tentative c-linkage"],
    ],
    ['auto s = R"x(";})x"; auto f() -> int { }', ["variable s definition", "function f definition"]],
    ["inline constexpr int k = 1'000;", ["variable k definition const constexpr inline"]],
    [
      "struct W; W::W() {} void f(W *w);",
      ["tag W declaration", "function W::W definition qualified", "function f declaration"],
    ],
  ])("%s", (text, expected) => expect(described(text, { language: "c++" })).toEqual(expected));

  test("a macro for a parameter is no argument of a constructor", () => {
    const files = {
      "a.h": "#define SELF Device *self\nextern void pump(SELF);\nextern int modes(SELF);",
      "b.c": "#define SELF Device *self\nstatic SELF = 0;",
    };
    expect(described(files, { language: "c++" })).toEqual([
      "function pump declaration extern",
      "function modes declaration extern",
    ]);
  });
});
