import { Blocks } from "./blocks.js";
import * as C from "./codes.js";
import { liesWithin } from "./conditions.js";
import { declaredInBodies, isSwitched, mergeReadings, type Declared } from "./declared.js";
import type { Mutable } from "./directives.js";
import type { Arm, Declaration, FileFacts, Statement } from "./facts.js";
import { FileContext, knownNames } from "./file-context.js";
import type { SyntaxInput } from "./input.js";
import { spell, type NameId } from "./names.js";
import { codeAt, groupOf, IntList, unpack, type Piece } from "./pieces.js";
import { Placements } from "./pragmas.js";
import { addReferences } from "./references.js";
import { splitStatements, type Stretch } from "./statements.js";
import { likelyCulprit, understand } from "./understand.js";
import * as W from "./words.js";

export type { SyntaxInput } from "./input.js";

type DeclarationOf<File> = Declaration & { readonly file: File };
type FactsOf<File> = Omit<FileFacts, "declarations"> & { readonly declarations: readonly DeclarationOf<File>[] };

const NO_DECLARATIONS: readonly Declaration[] = [];
const references = new IntList();

/** What a file declares and uses. Its macros must have been set in the table. */
export function readFacts<File extends SyntaxInput>(input: File): FactsOf<File> {
  return new FactReader(input).read();
}

class FactReader<File extends SyntaxInput> {
  private readonly context: FileContext;
  private readonly pieces: Piece[];
  private readonly blocks: Blocks;
  private readonly placements: Placements | undefined;
  private readonly statements: Statement[] = [];
  private readonly declarations: DeclarationOf<File>[] = [];
  /** Where the last statement at file scope ended. */
  private reached = 0;
  private lastInnerStart = -1;
  /** The names so far that have a fixed address. */
  private readonly registers = new Set<NameId>();

  constructor(private readonly input: File) {
    this.context = new FileContext(input);
    this.pieces = unpack(input.outline.pieces);
    this.blocks = new Blocks(this.pieces.reduce((end, piece) => Math.max(end, piece.end), 0));
    const placements = new Placements(input.outline);
    this.placements = placements.isEmpty ? undefined : placements;
  }

  read(): FactsOf<File> {
    const { context, statements, declarations, blocks } = this;
    const { arms, guard, pragmaOnce, includes, pragmas, mentions } = this.input.outline;
    references.length = 0;
    for (const stretch of splitStatements(this.pieces, context)) {
      const path = stretch.paths[0]!;
      context.moveTo(path[0]!);
      const before = blocks.current;
      const stray = blocks.accept(path, arms[path[0]!.arm], context);
      if (!stray) this.add(stretch, undefined);
      else if (stray.length > 0)
        this.add({ paths: [[...stray]], split: false, suspect: false }, undefined).block = before;
    }
    if (context.known.size > 0) knownNames.set(this.input.outline, context.known);
    const triples = inOrder(statements, references.take());
    // Copies have no spare room.
    return {
      arms,
      guard,
      pragmaOnce,
      includes,
      pragmas,
      mentions,
      blocks: blocks.all,
      statements: statements.slice(),
      declarations: declarations.slice(),
      references: triples,
    };
  }

  private add({ paths, split, suspect }: Stretch, enclosing: Statement | undefined): Mutable<Statement> {
    const { context } = this;
    const { arms, groups, blockScope } = this.input.outline;
    const first = paths[0]![0]!;
    let arm = first.arm < 0 ? undefined : arms[first.arm];
    let end = 0;
    let form: Statement["form"] = split ? "split" : "plain";
    let culprit: NameId | undefined;
    const readings: (readonly Declared[])[] = [];
    const index = this.statements.length;
    for (const path of paths) {
      for (let i = split ? 0 : path.length - 1; i < path.length; i++) end = Math.max(end, path[i]!.end);
      if (split) arm = commonArm(arm, arms[path[0]!.arm]);
      const understood = understand(path, context);
      if (!understood) {
        form = "doubt";
        culprit ??= likelyCulprit(path, context);
      } else {
        if (understood.form === "macro" && form === "plain") form = "macro";
        culprit ??= understood.listMacro;
        const inner = declaredInBodies(path, groups, context.cpp);
        readings.push(
          inner.length === 0 ? understood.declared : [...understood.declared, ...inner].sort((a, b) => a.at - b.at),
        );
      }
      if (!enclosing) addReferences(references, index, path, understood?.reading, understood?.declared ?? [], groups);
    }

    const unknownWord = culprit === undefined ? undefined : spell(culprit);
    const block = this.blocks.current;
    const statement: Mutable<Statement> = {
      start: first.start,
      end,
      arm,
      block,
      form,
      unknownWord,
      enclosing,
      declarations: NO_DECLARATIONS,
    };
    this.statements.push(statement);
    const declared =
      form === "doubt" ? [] : readings.length === 1 ? readings[0]! : mergeReadings(readings, undefined, false);
    if (declared.length > 0) {
      statement.declarations = declared.map((each) => this.declare(each, statement, paths[0]!, suspect));
    }
    if (enclosing) return statement;
    this.reached = end;
    if (blockScope) this.addBlockScope(paths[0]!, statement);
    return statement;
  }

  private addBlockScope(path: readonly Piece[], enclosing: Statement): void {
    for (const piece of path) {
      if (piece.code !== C.BRACES) continue;
      for (const packed of this.input.outline.blockScope!.get(groupOf(piece)) ?? []) {
        const inner = unpack(packed);
        // Two arms that open one body both lead here.
        if (inner[0]!.start <= this.lastInnerStart) continue;
        this.lastInnerStart = inner[0]!.start;
        this.context.moveTo(inner[0]!);
        this.add({ paths: [inner], split: inner.some(({ arm }) => arm !== inner[0]!.arm), suspect: false }, enclosing);
      }
    }
  }

  private declare(declared: Declared, statement: Statement, path: readonly Piece[], suspect: boolean): Declaration {
    const { kind, name, at, role, storage, storageMacro } = declared;
    const { blocks, context } = this;
    let { traits } = declared;
    if (kind === "variable" || kind === "function") {
      if (blocks.hasCLinkage && !(path[0]!.code === C.EXTERN && codeAt(path, 1) === C.STRING))
        traits |= W.T["c-linkage"];
      if (this.placements)
        traits |= this.placements.traitsOf(name, statement.enclosing ? Infinity : this.reached, statement.start);
      if (suspect) traits |= W.T["unknown-word"];
      if (traits & W.ADDRESSED && role !== "definition" && kind === "variable") traits |= W.T["fixed-address"];
      if (traits & W.T["bit-of"] && this.isBitOfRegister(path)) traits |= W.T["fixed-address"];
      if (traits & W.T["fixed-address"]) this.registers.add(name);
    }
    if (context.cpp && !(traits & W.T.qualified) && context.known.get(name) !== "type")
      context.known.set(name, kind === "tag" || kind === "typedef" ? "type" : "value");
    const declaration: DeclarationOf<File> = {
      kind,
      name: spell(name),
      nameId: name,
      scope: blocks.scope && declared.scope ? `${blocks.scope}::${declared.scope}` : blocks.scope || declared.scope,
      at,
      statement,
      role,
      storage: isSwitched(storage)
        ? "switched"
        : storage === W.EXTERN_STORAGE
          ? "extern"
          : storage === W.STATIC_STORAGE
            ? "static"
            : "none",
      storageMacro: storageMacro === undefined ? undefined : spell(storageMacro),
      traits: W.traitSet(traits & ~W.ADDRESSED),
      file: this.input,
    };
    this.declarations.push(declaration);
    return declaration;
  }

  private isBitOfRegister(path: readonly Piece[]): boolean {
    return this.registers.has(codeAt(path, path.findIndex(({ code }) => code === C.EQUALS) + 1));
  }
}

function commonArm(a: Arm | undefined, b: Arm | undefined): Arm | undefined {
  let common = a;
  while (!liesWithin(b, common)) common = common!.conditional.parent;
  return common;
}

/** Where arms share a body, statements are met out of order. Sorts them, and renumbers the references. */
function inOrder(statements: Statement[], triples: Int32Array): Int32Array {
  if (statements.every((statement, i) => i === 0 || statements[i - 1]!.start <= statement.start)) return triples;
  const before = [...statements];
  const indexes = new Map(statements.sort((a, b) => a.start - b.start).map((statement, index) => [statement, index]));
  return triples.map((value, i) => (i % 3 === 2 ? indexes.get(before[value]!)! : value));
}
