// The grammar of declarators (ISO/IEC 9899, 6.7.6), over shapes. A shape is a declaration with one character for each
// part, so a million declarations have a few hundred shapes between them. A test holds this to tree-sitter's
// grammar, which takes longer to load than a small tree takes to convert.

export type ShapeSymbol =
  /** A name, with any qualifiers and template arguments. */
  | "a"
  /** Keywords that make a type, or a tag with its body. */
  | "t"
  | "*"
  | "&"
  | "("
  | ")"
  | ","
  /** A parameter list. */
  | "L"
  /** An array's bound. */
  | "B"
  /** An initializer of any style. */
  | "="
  /** A function's body. */
  | "{";

/** Each number is an index into the shape. */
export interface ShapeDeclarator {
  readonly first: number;
  readonly last: number;
  /** -1 in a parameter without a name. */
  readonly name: number;
  /** The `*`, `&`, `L` and `B` that make its type, from the name outward. */
  readonly steps: readonly number[];
}

const parsed = new Map<string, ShapeDeclarator[] | null>();

/** The declarators of a shape whose first part is its type, or nothing if it is no declaration. */
export function parseShape(shape: string, isParameter: boolean): readonly ShapeDeclarator[] | undefined {
  const key = isParameter ? `(${shape}` : shape;
  let result = parsed.get(key);
  if (result === undefined) parsed.set(key, (result = parse(shape, isParameter) ?? null));
  return result ?? undefined;
}

function parse(shape: string, isParameter: boolean): ShapeDeclarator[] | undefined {
  if (shape[0] !== "a" && shape[0] !== "t") return undefined;
  if (shape.length === 1) return isParameter ? [] : undefined;
  const declarators: ShapeDeclarator[] = [];
  for (let first = 1; ;) {
    const declarator = declaratorAt(shape, first);
    if (!declarator || (declarator.name < 0 && !isParameter)) return undefined;
    const last = declarator.last + Number(!isParameter && shape[declarator.last + 1] === "=");
    declarators.push({ ...declarator, last });
    const rest = shape.slice(last + 1, last + 3);
    if (rest === "") return declarators;
    if (isParameter) return undefined;
    if (rest === "{") return first === 1 && last === declarator.last ? declarators : undefined;
    if (rest[0] !== ",") return undefined;
    first = last + 2;
  }
}

/** Pointers, then a name or a declarator in parentheses or neither, then lists and bounds. */
function declaratorAt(shape: string, first: number): ShapeDeclarator | undefined {
  let at = first;
  const pointers: number[] = [];
  while (shape[at] === "*" || shape[at] === "&") pointers.unshift(at++);
  let name = shape[at] === "a" ? at++ : -1;
  const steps: number[] = [];
  if (name < 0 && shape[at] === "(") {
    const inner = declaratorAt(shape, at + 1);
    if (!inner || shape[inner.last + 1] !== ")") return undefined;
    name = inner.name;
    steps.push(...inner.steps);
    at = inner.last + 2;
  }
  // A function returns no function and no array, and an array holds no function.
  if (shape[at] === "L") steps.push(at++);
  else while (shape[at] === "B") steps.push(at++);
  return at > first ? { first, last: at - 1, name, steps: [...steps, ...pointers] } : undefined;
}
