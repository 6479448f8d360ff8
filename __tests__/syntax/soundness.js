// What must hold for any text at all. The tests and bench/fuzz.js share it, and each passes its own build.
import assert from "node:assert/strict";
import fc from "fast-check";

const words = String.raw`int char void unsigned static extern const typedef struct enum union class namespace template
  operator using inline auto typeof sizeof asm __attribute__ __asm __endasm PROGMEM ISR xdata code _at_ interrupt sbit
  a b T M F EXTERN INIT OPEN CLOSE try catch case for return public end interface ENDM EQU 0 1.5e+3 'c' "s" "C" R"( )"
  ( ) [ ] { } ; , = * & && : :: . -> < > >> ~ ... # ## @ ^ ++ /* */ // ' " \ %% %{ %} $0$ é`.split(/\s+/);
const phrases = [
  ...["int a;", "int a = 1, *b;", "T a(b);", "void f(int a) {", "struct T {", "enum { a, b }", "} b;", "f(a) int a; {"],
  ...['extern "C" {', "namespace a {", "template <class T>", "M(a, b)", "F(a);", "[[a]]", "T::T() : a(b)", "a[]"],
  ...["\n", "\n", "\r\n", "\r", "\\\n", "\n}\n", "\x1a", "\u015c"],
];
const directives = [
  ...["if a", "ifdef b", "ifndef M", "if 0", "if 1", "elif b", "else", "endif", "endif", 'include "a.h"', "undef M"],
  ...[
    "define M(a, b) int a##b",
    "define F(...) __VA_ARGS__ M",
    "define EXTERN extern",
    "define EXTERN",
    "define T T *",
  ],
  ...[
    "define INIT(a) = a",
    "define OPEN void a(void) {",
    "define CLOSE }",
    "define M",
    "pragma weak a",
    "asm",
    "endasm",
  ],
].map((line) => `\n#${line}\n`);

const soup = (atoms) =>
  fc.array(fc.constantFrom(...atoms), { maxLength: 40, size: "max" }).map((parts) => parts.join(" "));
const definitions = fc.subarray(directives.filter((line) => line.includes("#define"))).map((lines) => lines.join(""));
const balanced = words.filter((word) => word !== "/*");
const code = soup([...balanced, ...phrases, ...phrases]);
const short = fc.array(fc.constantFrom(...balanced), { maxLength: 7 }).map((parts) => `${parts.join(" ")};\n`);

export const inputs = fc.record({
  text: fc.oneof(
    soup([...words, ...phrases, ...directives]),
    fc.tuple(definitions, code).map((parts) => parts.join("")),
    fc
      .tuple(definitions, code, code, code, code)
      .map(([head, a, b, c, d]) => `${head}${a}\n#if a\n${b}\n#else\n${c}\n#endif\n${d}`),
    fc.tuple(definitions, fc.array(short)).map(([head, statements]) => head + statements.join("")),
    fc.string({ unit: "binary-ascii", maxLength: 200 }),
  ),
  language: fc.constantFrom("c", "c++"),
  flavour: fc.constantFrom("c", "c", "c", "c", "c", "c", "yacc", "lex"),
});

/** Reads a text in every way, and throws if that crashes or gives a span that the text does not have. */
export function checkSoundness(syntax, { text, language, flavour }) {
  const isWithin = ({ start, end }, outer) => outer.start <= start && start <= end && end <= outer.end;
  const whole = { start: 0, end: text.length };
  let reached = 0;
  for (const token of syntax.tokenize(text)) {
    assert(isWithin(token, { start: reached, end: text.length }), "tokens are in order");
    reached = token.end;
  }

  let outline;
  try {
    outline = syntax.outline(text, flavour);
  } catch (error) {
    if (error instanceof syntax.UnreadableText) return;
    throw error;
  }
  const macros = new syntax.MacroTable((_, start, end) => text.slice(start, end), [], []);
  macros.set("a.h", outline, true);
  const input = { path: "a.h", text, outline, language, macros, dialect: syntax.dialect };
  const facts = syntax.readFacts(input);
  for (const [index, statement] of facts.statements.entries()) {
    assert(isWithin(statement, whole), "a statement lies in the text");
    assert(index === 0 || facts.statements[index - 1].start <= statement.start, "statements are in order");
    for (const { at } of statement.declarations)
      assert(isWithin({ start: at, end: at }, whole), "a name lies in the text");
    syntax.membersOf(input, statement);
    syntax.staticLocals(input, facts, statement);
    const anatomy = syntax.dissect(input, statement);
    for (const { span, name, initializer, body } of anatomy?.declarators ?? []) {
      const parts = [anatomy.specifiers, span, name, initializer?.span, initializer?.value, body].filter(Boolean);
      assert(
        parts.every((part) => isWithin(part, anatomy.span)),
        "the parts of a statement lie in it",
      );
    }
  }
  for (const name of ["a", "b"]) {
    for (const { start, end, operand } of syntax.occurrences(input, facts, name)) {
      assert.equal(text.slice(start, end), name);
      assert(isWithin({ start, end }, operand) && isWithin(operand, whole), "an operand holds its name");
    }
  }
}
