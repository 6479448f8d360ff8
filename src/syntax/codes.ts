import { intern, type NameId } from "./names.js";

/** A token as one integer: a word's NameId, or one of the negative codes below. */
export type Code = number;

export const NONE = -1;
export const NUMBER = -2;
export const STRING = -3;
export const CHARACTER = -4;
/** A stray character, or a quote that never closes with the rest of its line. */
export const STRAY = -5;
export const COMMENT = -6;
/** The `#` of a directive, and the empty token that ends its line. */
export const DIRECTIVE = -7;
export const END_OF_LINE = -8;
export const HEADER_NAME = -9;
/** The start of a conditional's first live arm, the start of each other one, and its end. */
export const IF = -10;
export const ELSE = -11;
export const ENDIF = -12;
/** A body or an initializer that the outline has folded into one token. */
export const BRACES = -13;
/** Stands before the braces of an action in a grammar. */
export const ACTION = -14;

const FIRST_PUNCTUATOR = -20;
export const punctuators = (
  "( ) [ ] { } ; , = * & && : :: . -> < > >> ~ ! || ... # ## @ ^ ++ -- ? - + " +
  "/ % | << <= >= == != += -= *= /= %= &= |= ^= <<= >>="
).split(" ");

export const punctuator = (text: string): Code => FIRST_PUNCTUATOR - punctuators.indexOf(text);
export const spellPunctuator = (code: Code): string | undefined => punctuators[FIRST_PUNCTUATOR - code];

export const OPEN_PAREN = punctuator("(");
export const CLOSE_PAREN = punctuator(")");
export const OPEN_BRACKET = punctuator("[");
export const CLOSE_BRACKET = punctuator("]");
export const OPEN_BRACE = punctuator("{");
export const CLOSE_BRACE = punctuator("}");
export const SEMICOLON = punctuator(";");
export const COMMA = punctuator(",");
export const EQUALS = punctuator("=");
export const STAR = punctuator("*");
export const AMPERSAND = punctuator("&");
export const AND = punctuator("&&");
export const COLON = punctuator(":");
export const SCOPE = punctuator("::");
export const DOT = punctuator(".");
export const ARROW = punctuator("->");
export const LESS = punctuator("<");
export const GREATER = punctuator(">");
export const SHIFT_RIGHT = punctuator(">>");
export const TILDE = punctuator("~");
export const NOT = punctuator("!");
export const OR = punctuator("||");
export const ELLIPSIS = punctuator("...");
export const PASTE = punctuator("##");
export const AT = punctuator("@");
export const INCREMENT = punctuator("++");
export const DECREMENT = punctuator("--");
export const CARET = punctuator("^");
export const MINUS = punctuator("-");

export const isMarker = (code: Code): boolean => code <= IF && code >= ENDIF;
export const isLiteral = (code: Code): boolean => code <= NUMBER && code >= CHARACTER;
export const isOpener = (code: Code): boolean => code === OPEN_PAREN || code === OPEN_BRACKET || code === OPEN_BRACE;
export const isCloser = (code: Code): boolean => code === CLOSE_PAREN || code === CLOSE_BRACKET || code === CLOSE_BRACE;
export const isPointerOperator = (code: Code): boolean => code === STAR || code === AMPERSAND || code === AND;

// What a keyword of both languages does. Those of C++ alone are ordinary names in C, and have no class.
export const BASIC_TYPE = 1;
export const SPECIFIER = 2;
export const TAG = 3;
export const TYPEOF = 4;
export const SIZEOF = 5;
export const ATTRIBUTE = 6;
export const ASM = 7;
export const CONTROL = 8;

const keywords: readonly (readonly [number, string])[] = [
  [BASIC_TYPE, "void char short int long float double signed unsigned _Bool _Complex __signed __signed__ __complex__"],
  [BASIC_TYPE, "__int8 __int16 __int32 __int64 __int128 __int24 __uint24"],
  [SPECIFIER, "static extern typedef register auto const volatile inline _Atomic _Noreturn _Thread_local __thread"],
  [SPECIFIER, "__const __const__ __volatile __volatile__ __inline __inline__ __restrict __restrict__ __extension__"],
  [TAG, "struct union enum"],
  [TYPEOF, "typeof __typeof __typeof__ typeof_unqual decltype"],
  [SIZEOF, "sizeof _Alignof __alignof __alignof__ alignof"],
  [ATTRIBUTE, "__attribute__ __attribute __declspec _Alignas alignas _Pragma __pragma"],
  [ASM, "asm __asm __asm__"],
  [CONTROL, "if else for while do switch case default return goto break continue __real__ __imag__"],
];
const classed = keywords.flatMap(([kind, words]) => words.split(" ").map((word) => [intern(word), kind] as const));
const classes = new Uint8Array(Math.max(...classed.map(([id]) => id)) + 1);
for (const [id, kind] of classed) classes[id] = kind;

/** One of the classes above, or 0. */
export const keywordClass = (code: Code): number => (code >= 0 && code < classes.length ? classes[code]! : 0);
/** A word that is no keyword. */
export const isName = (code: Code): boolean => code >= classes.length || (code >= 0 && classes[code] === 0);
export const wordSet = (words: string): ReadonlySet<NameId> => new Set(words.split(" ").map(intern));

export const AUTO = intern("auto");
export const CASE = intern("case");
export const CATCH = intern("catch");
export const CLASS = intern("class");
export const CONST = intern("const");
export const CONSTEXPR = intern("constexpr");
export const ENUM = intern("enum");
export const EXTERN = intern("extern");
export const FOR = intern("for");
export const GOTO = intern("goto");
export const INLINE = intern("inline");
export const NAMESPACE = intern("namespace");
export const OPERATOR = intern("operator");
export const REGISTER = intern("register");
export const STATIC = intern("static");
export const STRUCT = intern("struct");
export const TEMPLATE = intern("template");
export const TRY = intern("try");
export const TYPEDEF = intern("typedef");
export const TYPENAME = intern("typename");
export const USING = intern("using");
export const VOID = intern("void");
export const staticAssertions = wordSet("_Static_assert static_assert");
