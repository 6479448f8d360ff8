import { describe, expect, test } from "@jest/globals";
import { dissect, membersOf } from "../../src/syntax/dissect.js";
import { occurrences, shadows, staticLocals } from "../../src/syntax/occurrences.js";
import { read } from "./reading.js";

/** The anatomy of the last statement, with each span replaced by its text. */
function parts(text, options = {}) {
  const { input, facts } = read(text, options);
  const anatomy = dissect(input, facts.statements.at(-1)!);
  const spelled = (_, value) => {
    if (value instanceof Map) return Object.fromEntries(value);
    if (typeof value?.start !== "number") return value;
    const slice = anatomy!.text.slice(value.start, value.end);
    return value.word ? `${slice}${value.definitionOnly ? " (definition only)" : ""}` : slice;
  };
  return anatomy && JSON.parse(JSON.stringify(anatomy, spelled));
}
const named = (name, ...qualifiers) => ({ kind: "named", name, qualifiers });
const cpp = { language: "c++" };

describe("dissect", () => {
  test("specifiers and declarators", () => {
    expect(parts("static const unsigned a = 1, *const b[] = {0};")).toMatchObject({
      specifiers: "static const unsigned",
      keywords: { static: "static", const: "const" },
      declarators: [
        { span: "a = 1", type: named("unsigned int", "const"), initializer: { span: "= 1", value: "1" } },
        { span: "*const b[] = {0}", emptyBound: 38, type: { of: { kind: "pointer", qualifiers: ["const"] } } },
      ],
    });
  });

  test("decorations and pragmas", () => {
    expect(parts("#pragma location=0x20\nchar xdata a _at_ 8;")).toMatchObject({
      decorations: ["xdata", "_at_ 8 (definition only)"],
      pragmas: ["#pragma location=0x20"],
      declarators: [{ type: named("char", "xdata") }],
    });
  });

  test("a type's body takes its attributes", () => {
    expect(parts("struct s { int x; } __packed v;").typeBody).toMatchObject({
      tag: "s",
      span: "struct s { int x; } __packed",
    });
  });

  test("macros for storage, type and initializer keep their places", () => {
    expect(
      parts("#define E extern\n#define U8 unsigned char\n#define INIT(x) = x\nE U8 a[2] INIT({1});"),
    ).toMatchObject({
      specifiers: "E U8",
      storageMacro: "E",
      declarators: [
        { type: { of: named("unsigned char") }, initializer: { style: "macro", span: "INIT({1})", value: "{1}" } },
      ],
    });
  });

  test("a type that configurations disagree on keeps its macro's name", () => {
    expect(parts("#if A\n#define W int\n#else\n#define W long\n#endif\nW a;").declarators[0].type).toEqual(named("W"));
  });

  test("declarators that a macro's star divides have no anatomy", () => {
    expect(parts("#define TEXT char *\nTEXT a;")).toMatchObject({ specifiers: "TEXT", declarators: [{ span: "a" }] });
    expect(parts("#define TEXT char *\nTEXT a, b;")).toBeUndefined();
  });

  test("a macro statement is dissected as it expands", () => {
    expect(parts("#define MAKE(n) long n##_count = 1\nMAKE(rx);").declarators).toMatchObject([
      { span: "rx_count = 1" },
    ]);
  });

  test("parameters", () => {
    const typeOf = (text) => parts(text).declarators[0].type;
    expect(typeOf("int f();").parameters).toBeUndefined();
    expect(typeOf("int f(void);").parameters).toEqual([]);
    expect(typeOf("int f(long int n, ...);")).toMatchObject({ parameters: [named("long")], variadic: true });
    expect(parts("f(a) int a; { }").declarators[0]).toMatchObject({ span: "f(a)", body: "int a; { }" });
  });

  test("C++", () => {
    expect(parts("A::A(int x = f(1, 2)) : y{x} { }", cpp).declarators).toMatchObject([
      { name: "A::A", defaultArguments: ["= f(1, 2)"], body: ": y{x} { }" },
    ]);
    expect(parts('extern "C" T a(1);', cpp)).toMatchObject({
      linkage: 'extern "C"',
      declarators: [{ initializer: { style: "parentheses", value: "(1)" } }],
    });
    expect(parts("T v(1); T a(v);", cpp).declarators[0].type).toEqual(named("T"));
  });

  test("members", () => {
    const { input, facts } = read("class A { public: A(); static int n; unsigned a : 1, b; union { int u; }; };", cpp);
    expect(membersOf(input, facts.statements[0]!)).toEqual([
      { name: "A", type: undefined, isStatic: false },
      { name: "n", type: named("int"), isStatic: true },
      { name: "a", type: named("unsigned int"), isStatic: false },
      { name: "b", type: named("unsigned int"), isStatic: false },
      { name: "", type: undefined, isStatic: false },
    ]);
  });
});

describe("occurrences", () => {
  const found = (text, options = {}) => {
    const { input, facts } = read(text, options);
    return occurrences(input, facts, "g");
  };

  test.each([
    ["g = 1", { access: "write", path: [] }],
    ["(g)++", { access: "update" }],
    ["*g++ = 1", { access: "update", dereferences: 0 }],
    ["if (a) *g = 1", { access: "write", dereferences: 1 }],
    ["g[1].x->y |= 1", { access: "update", path: ["index", "member", "arrow"] }],
    ["x = a & g", { access: "value" }],
    ["x = (char *)&g", { access: "address" }],
    ["g.run(1)", { access: "call", path: ["member"] }],
    ["x = sizeof g[0]", { access: "unevaluated" }],
    [
      "h(1, k(&g))",
      {
        calls: [
          { callee: "k", argument: 0, whole: true },
          { callee: "h", argument: 1, whole: false },
        ],
      },
    ],
    ['asm("nop" : "=r"(g))', { access: "write", calls: [{ callee: "asm" }] }],
    ['asm("lds r0, _g")', { access: "address", context: "doubt" }],
    ["static int *p = &g", { context: "static-initializer" }],
    ["switch (a) { case g: }", { context: "constant" }],
    ["char buffer[g]", { context: "constant" }],
    ["extern int g; { int g; g++; } s.g = p->g; g--", { access: "update" }],
  ])("in a function: %s", (code, expected) => expect(found(`void f(void) { ${code}; }`)).toMatchObject([expected]));

  test.each([
    ["int g; void p(int g); struct s { int g; }; k(g) int g; { g++; } int *q = &g;", { context: "static-initializer" }],
    ["struct s { char b[g]; };", { context: "constant" }],
    ["enum { A = g };", { context: "constant" }],
    ["#define OWN(g) g\n#define BUMP g++", { access: "update", context: "macro-body", macro: "BUMP" }],
    ["REGISTER(g);", { context: "doubt" }],
  ])("at file scope: %s", (text, expected) => expect(found(text)).toMatchObject([expected]));

  test.each([
    ["int g; T object(g);", { context: "static-initializer" }],
    ["std::array<int, g> a;", { context: "constant" }],
    ["A::A(int g) : n(g) {} A::A() : n(g) {}", { access: "value" }],
    ["void f() { int &r = g; auto l = [](int g) { return g; }; }", { access: "address" }],
    ["int &f() { return g; }", { access: "address" }],
    ["void f() { std::cin >> g; }", { access: "update" }],
  ])("in C++: %s", (text, expected) => expect(found(text, cpp)).toMatchObject([expected]));

  test("locals that hide a name, and static ones", () => {
    const { input, facts } = read("void f(void) { static const int k = 1; { static int g; } }");
    expect(shadows(input, facts, "g").map(({ start, end }) => input.text.slice(start, end))).toEqual(["g; }"]);
    expect(staticLocals(input, facts, facts.statements[0]!)).toMatchObject([
      { name: "k", isConst: true },
      { name: "g", isConst: false },
    ]);
  });
});
