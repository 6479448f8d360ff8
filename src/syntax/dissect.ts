import type { Anatomy, DeclaratorAnatomy, Member, Type } from "./anatomy.js";
import * as C from "./codes.js";
import { declaredBy } from "./declared.js";
import type { Declaration, Span, Statement } from "./facts.js";
import { FileContext, knownNames } from "./file-context.js";
import type { SyntaxInput } from "./input.js";
import { layOut, type Layout, type Origin } from "./layout.js";
import { segmentsOf, variantsOf, type Segment, type Variant } from "./macro-statements.js";
import { readMembers } from "./members.js";
import { intern } from "./names.js";
import { codeAt, spanOf, spellPiece, unpack, type Piece } from "./pieces.js";
import { Placements } from "./pragmas.js";
import { readExactly } from "./reader.js";
import { Recent } from "./recent.js";
import { indexFrom } from "./search.js";
import { splitStatements, type Stretch } from "./statements.js";
import { tokenize } from "./tokens.js";
import { namedType, parameterType, spelledType } from "./types.js";
import { understand } from "./understand.js";

const LONGEST_SECTION_NAME = 200;

/** What dissecting any of a file's statements needs. */
interface Opened {
  readonly pieces: readonly Piece[];
  readonly placements: Placements;
  context: FileContext;
  version: number;
  stretches?: ReadonlyMap<number, Stretch> | undefined;
}

const recent = new Recent<SyntaxInput, Opened>(500_000, ({ pieces }) => pieces.length + 1000);

function open(input: SyntaxInput): Opened {
  const { outline, macros } = input;
  const fresh = () => ({
    context: new FileContext(input, knownNames.get(outline)),
    version: macros.version,
    stretches: undefined,
  });
  const opened = recent.get(input, () => ({
    pieces: unpack(outline.pieces),
    placements: new Placements(outline),
    ...fresh(),
  }));
  if (opened.version !== macros.version) Object.assign(opened, fresh());
  opened.context.spent = 0;
  return opened;
}

const hasDeclarator = ({ kind }: Pick<Declaration, "kind">): boolean => kind !== "tag" && kind !== "enumerator";

/** Where the parts of a statement are. Nothing for a doubt, or where configurations disagree about them. */
export function dissect(input: SyntaxInput, statement: Statement): Anatomy | undefined {
  if (statement.form === "doubt") return undefined;
  const opened = open(input);
  const { context } = opened;
  const { text } = input;
  const [anatomy, ...others] = pathsOf(statement, opened).map((path) => {
    context.spent = 0;
    context.moveTo(path[0]!);
    return dissectPath(withLiterals(path, text), statement, context);
  });
  const declarations = statement.declarations.filter(hasDeclarator);
  if (anatomy?.declarators.length !== declarations.length) return undefined;
  const isOfKind = ({ kind }: Declaration, i: number): boolean =>
    kind === "typedef" || (kind === "function") === (anatomy.declarators[i]!.type.kind === "function");
  if (!declarations.every(isOfKind) || others.some((other) => !other || !haveSameTypes(anatomy, other)))
    return undefined;
  return { ...anatomy, pragmas: pragmasOf(statement, opened) };
}

/** What the struct, union or class that a statement defines declares, in order. */
export function membersOf(input: SyntaxInput, statement: Statement): Member[] | undefined {
  const anatomy = dissect(input, statement);
  if (!anatomy?.typeBody || anatomy.typeBody.keyword === "enum") return undefined;
  const { context } = open(input);
  context.moveTo({ start: statement.start, arm: statement.arm ? input.outline.arms.indexOf(statement.arm) : -1 });
  return readMembers(anatomy.text, anatomy.typeBody, context);
}

function pathsOf(statement: Statement, opened: Opened): readonly Piece[][] {
  const { pieces: all, context } = opened;
  if (statement.enclosing) {
    const inner = [...(context.input.outline.blockScope?.values() ?? [])].flat().map(unpack);
    return inner.filter(([first]) => first!.start === statement.start).slice(0, 1);
  }
  const indexOf = (offset: number): number => indexFrom(all, offset);
  const pieces = all.slice(indexOf(statement.start), indexOf(statement.end));
  if (statement.form !== "split" && !pieces.some(({ code }) => C.isMarker(code)))
    return pieces.length > 0 ? [pieces] : [];
  opened.stretches ??= new Map(splitStatements(all, context).map((each) => [each.paths[0]![0]!.start, each]));
  const stretch = opened.stretches.get(statement.start);
  return stretch?.paths.every((path) => path.at(-1)!.end <= statement.end) ? stretch.paths : [];
}

/** An outline drops the spelling of long literals, which a section's name may be. */
function withLiterals(path: readonly Piece[], text: string): Piece[] {
  return path.map((piece) => {
    const isDropped = C.isLiteral(piece.code) && piece.detail < 0 && piece.end - piece.start <= LONGEST_SECTION_NAME;
    return isDropped ? { ...piece, detail: intern(text.slice(piece.start, piece.end)) } : piece;
  });
}

const typesOf = ({ declarators }: Layout): string => JSON.stringify(declarators.map(({ type }) => type));
const haveSameTypes = (a: Layout, b: Layout): boolean => typesOf(a) === typesOf(b);

function dissectPath(
  path: readonly Piece[],
  statement: Statement,
  context: FileContext,
): Omit<Anatomy, "pragmas"> | undefined {
  const understood = understand(path, context);
  if (!understood) return undefined;
  const { reading, calls, form } = understood;
  if (calls && form === "macro") return dissectExpansion(path, calls, statement, context);
  const layout = calls
    ? layOutAroundCalls(path, calls, context)
    : reading
      ? layOut(reading, context)
      : layOutSimple(path, understood.declared, context);
  return layout && { ...layout, text: context.input.text, span: { start: statement.start, end: statement.end } };
}

/** A declaration whose names are written out, while macros make its type, as in `VAR(uint8, APP) speed;`. */
function layOutAroundCalls(path: readonly Piece[], calls: readonly number[], context: FileContext): Layout | undefined {
  const segments = segmentsOf(path, calls, context);
  const originOf = ({ from, to, isCall }: Segment): Origin => {
    const span = spanOf(path, from, to);
    if (!isCall) return span;
    return {
      ...span,
      call: { macro: spellPiece(path[from]!), value: to > from + 3 ? spanOf(path, from + 2, to - 1) : span },
    };
  };
  const layouts = variantsOf(
    segments,
    path.map((piece) => [spellPiece(piece)]),
    context,
  ).flatMap((variant) => {
    const [reading] = variant?.readings ?? [];
    return reading ? [layOut(reading, context, ({ start }) => originOf(variant!.segmentAt(start)))] : [];
  });
  const fullest = layouts.find((layout) => layout?.declarators.some(({ initializer }) => initializer)) ?? layouts[0];
  if (!fullest || layouts.includes(undefined)) return undefined;
  const storageMacro = layouts.find((layout) => layout!.storageMacro)?.storageMacro;
  if (layouts.every((layout) => haveSameTypes(fullest, layout!))) return { ...fullest, storageMacro };

  // Configurations disagree, so the macro is all that can be said of the type.
  const asWritten = readExactly(path, context);
  const written = asWritten && layOut(asWritten, context)?.declarators;
  const spelled = spelledType(segments.filter(({ isCall }) => isCall).flatMap(({ from, to }) => path.slice(from, to)));
  const declarators = fullest.declarators.map((each, i) => {
    const own = written?.[i];
    return { ...each, type: own?.name.start === each.name.start ? own.type : withBase(each.type, spelled) };
  });
  return { ...fullest, storageMacro, declarators };
}

function withBase(type: Type, base: Type): Type {
  if (type.kind === "named") return base;
  if (type.kind === "array") return { ...type, of: withBase(type.of, base) };
  return type.kind === "function"
    ? { ...type, returns: withBase(type.returns, base) }
    : { ...type, to: withBase(type.to, base) };
}

function dissectExpansion(
  path: readonly Piece[],
  calls: readonly number[],
  statement: Statement,
  context: FileContext,
): Omit<Anatomy, "pragmas"> | undefined {
  const tokens = path.map((piece) =>
    tokenize(context.input.text, piece).flatMap(({ kind, text }) =>
      kind === "comment" ? [] : [kind === "directive" ? `\n${text}\n` : text],
    ),
  );
  const wanted = statement.declarations.filter(hasDeclarator);
  const anatomies = variantsOf(segmentsOf(path, calls, context), tokens, context).flatMap((variant) => {
    const anatomy = variant && dissectVariant(variant, wanted, context);
    return anatomy ? [anatomy] : [];
  });
  const fullest =
    anatomies.find(({ declarators }) => declarators.some(({ initializer, body }) => initializer ?? body)) ??
    anatomies[0];
  return anatomies.every((other) => haveSameTypes(fullest!, other)) ? fullest : undefined;
}

/** A macro may make several statements. The specifiers are then those of the first that declares something. */
function dissectVariant(
  { text, readings }: Variant,
  wanted: readonly Declaration[],
  context: FileContext,
): Omit<Anatomy, "pragmas"> | undefined {
  const layouts = readings.map((reading) => layOut(reading, context)!);
  const found = readings.flatMap((reading, i) =>
    declaredBy(reading, context)
      .filter(hasDeclarator)
      .map(({ name }, n) => ({ name, declarator: layouts[i]!.declarators[n]! })),
  );
  const declarators: DeclaratorAnatomy[] = [];
  for (const { nameId } of wanted) {
    const index = found.findIndex(({ name }) => name === nameId);
    if (index < 0) return undefined;
    declarators.push(found.splice(index, 1)[0]!.declarator);
  }
  const layout = layouts.find((each) => each.declarators.length > 0) ?? layouts[0];
  return (
    layout && {
      ...layout,
      declarators,
      text,
      span: { start: 0, end: Math.max(text.trimEnd().length, readings.at(-1)!.pieces.at(-1)!.end) },
    }
  );
}

/** `ISR(vector) {…}`, `using name = type;` and what declares nothing. */
function layOutSimple(
  path: readonly Piece[],
  declared: readonly { readonly at: number }[],
  context: FileContext,
): Layout {
  const end = codeAt(path, path.length - 1) === C.SEMICOLON ? path.length - 1 : path.length;
  const hasBody = codeAt(path, end - 1) === C.BRACES;
  const declarators = declared.map(({ at }): DeclaratorAnatomy => {
    const name = path.findIndex(({ start }) => start === at);
    const isAlias = codeAt(path, name + 1) === C.EQUALS;
    const handler: Type = {
      kind: "function",
      returns: namedType("void"),
      parameters: [],
      variadic: false,
      qualifiers: [],
    };
    return {
      span: spanOf(path, 0, hasBody && !isAlias ? end - 1 : end),
      name: spanOf(path, name, name + 1),
      type: isAlias ? parameterType(path.slice(name + 2, end), context) : handler,
      emptyBound: undefined,
      initializer: undefined,
      parameters: undefined,
      defaultArguments: [],
      body: hasBody && !isAlias ? spanOf(path, end - 1, end) : undefined,
    };
  });
  const specifiers = { start: path[0]!.start, end: path[0]!.start };
  return {
    specifiers,
    keywords: new Map(),
    linkage: undefined,
    storageMacro: undefined,
    typeBody: undefined,
    decorations: [],
    declarators,
  };
}

function pragmasOf(statement: Statement, { pieces: all, placements }: Opened): Span[] {
  if (statement.enclosing) return [];
  let before = indexFrom(all, statement.start) - 1;
  while (C.isMarker(codeAt(all, before))) before--;
  const found = statement.declarations.flatMap(({ nameId }) =>
    placements.of(nameId, all[before]?.end ?? 0, statement.start),
  );
  return [...new Set(found.map(({ pragma }) => pragma))].sort((a, b) => a.start - b.start);
}
