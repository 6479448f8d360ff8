import type { Span, Statement } from "./facts.js";

/** A type as it is spelled, after macros that stand for types and qualifiers. Typedef names are not followed. */
export type Type =
  | {
      readonly kind: "named";
      /** In one spelling: `unsigned int` for `unsigned`, `int` for `signed`, `struct s`, `std::vector<int>`, `auto`. */
      readonly name: string;
      /** Sorted: `const`, `volatile`, `_Atomic` and address spaces. */
      readonly qualifiers: readonly string[];
    }
  | { readonly kind: "pointer" | "reference"; readonly to: Type; readonly qualifiers: readonly string[] }
  /** The bound is the spelling of its tokens, and is empty for `[]`. */
  | { readonly kind: "array"; readonly of: Type; readonly bound: readonly string[] }
  | {
      readonly kind: "function";
      readonly returns: Type;
      /** Nothing for C's `()` and for a K&R definition. Empty for `(void)`. */
      readonly parameters: readonly Type[] | undefined;
      readonly variadic: boolean;
      /** A member function's `const`, `&` and the like. */
      readonly qualifiers: readonly string[];
    };

/** A struct, union, enum or class that a statement defines. Without a tag, its type is named `struct ` and so on. */
export interface TypeBody {
  readonly keyword: "struct" | "union" | "enum" | "class";
  readonly tag: string | undefined;
  /** From the keyword to the closing brace and any attributes that follow it. */
  readonly span: Span;
  readonly braces: Span;
}

/** A word, or a word and its arguments, that is not standard C. */
export interface Decoration extends Span {
  readonly word: string;
  /** The section that it names, if it names one. */
  readonly section: string | undefined;
  /** True for what an `extern` must omit: Keil's `_at_`, IAR's `@`, a `weak` or `used` attribute. */
  readonly definitionOnly: boolean;
  /** True if neither a macro of the tree nor a table explains it. */
  readonly unknown: boolean;
}

/** Where the parts of one name's declarator are. */
export interface DeclaratorAnatomy {
  /** From its first token (a `*`, say) to its last, initializer included, without the `,`, `;` or body. */
  readonly span: Span;
  /** With any qualifiers. */
  readonly name: Span;
  readonly type: Type;
  /** The offset just after the `[` of an outermost `[]`. */
  readonly emptyBound: number | undefined;
  readonly initializer:
    | {
        /** "macro" is a call such as `INIT(80)`, which supplies the `=`. */
        readonly style: "equals" | "braces" | "parentheses" | "macro";
        /** From the `=`, the bracket or the macro's name. */
        readonly span: Span;
        /** After the `=`, or the macro's arguments. For "braces" and "parentheses" it has the brackets. */
        readonly value: Span;
      }
    | undefined;
  /** A function's parameter list, with its parentheses. */
  readonly parameters: Span | undefined;
  /** Each from its `=`. */
  readonly defaultArguments: readonly Span[];
  /** What follows a function's prototype: K&R parameter declarations, member initializers, `try`, and the braces. */
  readonly body: Span | undefined;
}

/** Where the parts of a statement are. It is worked out on demand, for the few that a transform looks into. */
export interface Anatomy {
  /** The text that every span here refers to: the file's, or for a "macro" statement, its expansion. */
  readonly text: string;
  readonly span: Span;
  /** What the declarators share. It starts after `template <…>`, `extern "C"` and leading `[[attributes]]`. */
  readonly specifiers: Span;
  /** Those of `static`, `extern`, `inline`, `constexpr`, `const` and so on that the specifiers spell out. */
  readonly keywords: ReadonlyMap<string, Span>;
  /** A leading `extern "C"`. */
  readonly linkage: Span | undefined;
  readonly storageMacro: Span | undefined;
  readonly typeBody: TypeBody | undefined;
  readonly decorations: readonly Decoration[];
  /** Pragmas that place or mark what this statement declares, such as `location`, `DATA_SECTION` and `vector`. */
  readonly pragmas: readonly Span[];
  /** One for each variable, function and typedef among the statement's declarations, in the same order. */
  readonly declarators: readonly DeclaratorAnatomy[];
}

/** A data member or member function, as its class declares it. One without a name stands for any that are unknown. */
export interface Member {
  readonly name: string;
  readonly type: Type | undefined;
  readonly isStatic: boolean;
}

/** One place where code names a symbol. */
export interface Occurrence extends Span {
  /**
   * What happens to the object, looking through subscripts, members and parentheses.
   * "value": the bare name, or a part of it, is read. For an array that means its address.
   * "update": `+=`, `++` and the like. "unevaluated": under `sizeof`, `typeof` or `alignof`.
   */
  readonly access: "value" | "write" | "update" | "address" | "call" | "unevaluated";
  /** What follows the name before the access applies, as in `table[i].next->x`. */
  readonly path: readonly ("index" | "member" | "arrow" | "call")[];
  /** The whole operand, with those suffixes. */
  readonly operand: Span;
  /** The `*` operators that apply to the operand before the access does. */
  readonly dereferences: number;
  /** The calls, of functions or macros, whose arguments hold it, innermost first. An `asm` counts. A computed callee is "". */
  readonly calls: readonly { readonly callee: string; readonly argument: number; readonly whole: boolean }[];
  /** "constant" is a bound, `case` label, bit width, enumerator, template argument or static assertion. */
  readonly context: "code" | "static-initializer" | "constant" | "macro-body" | "doubt";
  /** The file-scope statement around it. */
  readonly statement: Statement | undefined;
  /** In a macro's body, that macro's name. */
  readonly macro: string | undefined;
}
