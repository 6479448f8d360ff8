import type { NameId } from "./names.js";

export type Language = "c" | "c++";

/** Offsets into a file's text, the end exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A preprocessor line, from its `#` to just before its line end. Continuations and comments are part of it. */
export type Directive = Span;

/** `#if` to `#endif`. An include guard is not one. */
export interface Conditional {
  readonly parent: Arm | undefined;
  readonly arms: readonly Arm[];
  readonly endif: Directive;
}

/** One branch of a conditional. Its span is the lines between its directive and the next. */
export interface Arm extends Span {
  readonly conditional: Conditional;
  readonly directive: Directive;
  /** As an `#if` expression without comments: `#ifndef X` gives `!defined(X)`. `#else` has none. */
  readonly test: string | undefined;
}

export interface Include extends Directive {
  /** What stands between the delimiters, or the macro of a computed include. */
  readonly spelling: string;
  readonly form: "quoted" | "angled" | "computed";
  readonly next: boolean;
  readonly arm: Arm | undefined;
  /** False inside a function, an initializer or a type's braces. */
  readonly atFileScope: boolean;
}

export interface Pragma extends Directive {
  /** What follows `#pragma`, without comments. */
  readonly text: string;
  readonly arm: Arm | undefined;
}

/** `#ifndef X`, `#define X` … `#endif` around all of a file's code. */
export interface Guard {
  readonly name: string;
  readonly ifndef: Directive;
  readonly define: Directive;
  readonly endif: Directive;
}

/** A `#define` or an `#undef`. */
export interface Macro extends Directive {
  readonly name: string;
  /** The file that holds it. Empty for a `-D`. */
  readonly path: string;
  readonly arm: Arm | undefined;
  /** Nothing for an object-like macro. A variadic one ends with `__VA_ARGS__` or its GNU name, and sets `variadic`. */
  readonly parameters: readonly string[] | undefined;
  readonly variadic: boolean;
  /** The spelling of each replacement token. Nothing for an `#undef`. */
  readonly body: readonly string[] | undefined;
}

/** A namespace or a linkage block, from its first word to its closing brace, or the macros that stand for them. */
export interface Block extends Span {
  readonly kind: "namespace" | "extern-c" | "extern-c++";
  /** `a::b` for a nested definition. Empty for an anonymous namespace and for a linkage block. */
  readonly name: string;
  readonly inline: boolean;
  readonly parent: Block | undefined;
  /** What lies between the braces. */
  readonly body: Span;
  /** The arm that opens it, which is `#ifdef __cplusplus` for most `extern "C"`. */
  readonly arm: Arm | undefined;
}

/** One construct outside any function, or an `extern` inside one: from its first token to its `;` or `}`. */
export interface Statement extends Span {
  readonly arm: Arm | undefined;
  readonly block: Block | undefined;
  /**
   * "macro": a macro call makes it, so its names are not spelled out here.
   * "split": it starts and ends in different arms, or arms divide it outside its bodies and initializers.
   * "doubt": it was not understood, and any name in it may be a definition or a use.
   */
  readonly form: "plain" | "macro" | "split" | "doubt";
  /** For a doubt, the word whose `-D` would probably settle it. For entries of an X-macro list, their macro. */
  readonly unknownWord: string | undefined;
  /** For a declaration at block scope, the function around it. */
  readonly enclosing: Statement | undefined;
  readonly declarations: readonly Declaration[];
}

export type Trait =
  /** The object itself, or each element, as far as keywords and macros tell. Typedefs are not followed. */
  | "const"
  | "volatile"
  | "constexpr"
  | "inline"
  /** `gnu_inline`. */
  | "gnu-inline"
  /** Always inlined by an attribute or keyword. */
  | "forced-inline"
  | "thread-local"
  /** Weak, `selectany` or explicitly common: the linker takes several. Also through `#pragma weak`. */
  | "weak"
  /** Takes no storage: an `sfr`, an uninitialized `__at`, a register variable. */
  | "fixed-address"
  /** Has a section, an address space or an address, through an attribute, a word or a pragma. */
  | "placed"
  /** Has a section attribute or pragma, `PROGMEM` and `EEMEM` included. Implies "placed". */
  | "sectioned"
  /** Kept although nothing names it: `used`, `__root`, a constructor or destructor attribute. */
  | "used"
  /** `dllexport`, `dllimport`, default visibility or `externally_visible`. */
  | "exported"
  | "interrupt"
  /** An asm label or an alias gives it another name. */
  | "renamed"
  /** A CUDA `__device__`, `__constant__`, `__managed__`, `__shared__` or `__global__`. */
  | "device"
  /** Keil's `sbit name = variable^n`. Without "fixed-address", the variable is not known to be an `sfr`. */
  | "bit-of"
  /** A template or a member of one. */
  | "template"
  /** `template <>`. */
  | "specialization"
  /** Its name is qualified, as in `Pool::created`. */
  | "qualified"
  /** In or after `extern "C"`. */
  | "c-linkage"
  /** K&R parameters or implicit `int`. */
  | "old-style"
  /** Holds a word that only its position explains, which might stand for anything, `static` included. */
  | "unknown-word";

/** One name that a statement declares. */
export interface Declaration {
  /** A "tag" is a struct, union, enum or class. A "typedef" is also a `using` alias. */
  readonly kind: "variable" | "function" | "typedef" | "tag" | "enumerator";
  /** Without qualifiers: `created`, `~Pool`, `operator==`. An `ISR(X_vect)` is named `X_vect`. */
  readonly name: string;
  readonly nameId: NameId;
  /** Named namespaces and written qualifiers, joined by `::`, without template arguments. Empty at global scope. */
  readonly scope: string;
  /** Where its name is, or the macro call that makes it. */
  readonly at: number;
  readonly statement: Statement;
  /** "tentative" is a variable with neither initializer nor `extern`, in either language. */
  readonly role: "declaration" | "tentative" | "definition";
  /**
   * As written or as macros give it. `extern "C" int x;` is "extern". It is "switched" when the definitions of
   * `storageMacro` disagree, as with `EXTERN` or a `STATIC` that tests turn off. The role is then the one it has
   * when that macro is empty and `INIT(…)` is on.
   */
  readonly storage: "none" | "extern" | "static" | "switched";
  /** The macro that gives it its storage class or could, if any. */
  readonly storageMacro: string | undefined;
  readonly traits: ReadonlySet<Trait>;
}

/** What one file says. It is plain data, and keeps neither the text nor a syntax tree alive. */
export interface FileFacts {
  /** Every arm in order of appearance. What lies in a dead one (`#if 0`) is left out of all the lists below. */
  readonly arms: readonly Arm[];
  readonly guard: Guard | undefined;
  readonly pragmaOnce: boolean;
  readonly includes: readonly Include[];
  readonly pragmas: readonly Pragma[];
  readonly blocks: readonly Block[];
  /** In order of their start. */
  readonly statements: readonly Statement[];
  readonly declarations: readonly Declaration[];
  /** Every distinct identifier in code, macro definitions, conditions and `asm` strings, in ascending order. */
  readonly mentions: Int32Array;
  /**
   * The free names that function bodies, initializers and file-scope macro calls use: no members, labels,
   * parameters or locals, and nothing under `sizeof`. Triples of name, index into `arms` (-1 for none) and index
   * into `statements`.
   */
  readonly references: Int32Array;
}
