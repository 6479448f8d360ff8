import * as C from "./codes.js";
import type { Mutable } from "./directives.js";
import type { Arm, Block, Span } from "./facts.js";
import type { FileContext } from "./file-context.js";
import { expand } from "./expand.js";
import { UnreadableText } from "./limits.js";
import { markAt } from "./marks.js";
import { spanOf, spellPiece, type Piece } from "./pieces.js";

type OpenBlock = Mutable<Omit<Block, "body" | "parent">> & { body: Mutable<Span>; parent: OpenBlock | undefined };

/** The namespaces and linkage blocks of a file, as its statements are read in order. */
export class Blocks {
  readonly all: OpenBlock[] = [];
  current: OpenBlock | undefined;
  /** The named namespaces around, joined by `::`. */
  scope = "";
  hasCLinkage = false;

  constructor(private readonly fileEnd: number) {}

  /**
   * Opens or closes blocks if a stretch does. Gives the pieces before the block's own words, which are none unless
   * an unknown macro stands there, or nothing if it is an ordinary statement.
   */
  accept(path: readonly Piece[], arm: Arm | undefined, context: FileContext): readonly Piece[] | undefined {
    const head = path[0]!;
    const last = path[path.length - 1]!;
    if (head.code === C.CLOSE_BRACE) return this.close(head) ? [] : undefined;
    if (last.code === C.OPEN_BRACE) {
      let from = path.findLastIndex(
        ({ code }, i) => code === C.NAMESPACE || (code === C.EXTERN && path[i + 1]?.code === C.STRING),
      );
      if (from < 0) return undefined;
      if (path[from - 1]?.code === C.INLINE) from--;
      const words: string[] = [];
      for (let i = from; i < path.length - 1;) {
        const mark = i > from && path[i]!.code !== C.INLINE ? markAt(path, i, context) : undefined;
        if (!mark) words.push(spellPiece(path[i]!));
        i = mark?.to ?? i + 1;
      }
      this.open(words, spanOf(path, from, path.length), arm);
      return path.slice(0, from);
    }
    const word = C.isName(head.code) ? context.wordOf(head.code) : undefined;
    if (word?.role === "opener") {
      const words = path.length > 1 ? openedBy(path, context) : word.opens;
      for (const each of words.join(" ").split(" { ")) this.open(each.split(" "), spanOf(path, 0, path.length), arm);
    } else if (word?.role === "closer") {
      for (let n = Math.max(1, word.opens.length); n > 0; n--) this.close(spanOf(path, 0, path.length));
    } else return undefined;
    return [];
  }

  private open(words: readonly string[], head: Span, arm: Arm | undefined): void {
    const parent = this.current;
    // Each arm of one conditional may open the block in its own way.
    if (arm && parent?.arm && parent.arm !== arm && parent.arm.conditional === arm.conditional) return;
    const kind = words[0] !== "extern" ? "namespace" : words[1] === '"C"' ? "extern-c" : "extern-c++";
    const name = kind === "namespace" ? words.filter((word) => word !== "namespace" && word !== "inline").join("") : "";
    const body = { start: head.end, end: this.fileEnd };
    const block = {
      start: head.start,
      end: this.fileEnd,
      kind,
      name,
      inline: words[0] === "inline",
      parent,
      body,
      arm,
    } as const;
    this.all.push(block);
    this.enter(block);
  }

  private close({ start, end }: Span): boolean {
    const block = this.current;
    if (!block) return false;
    block.body.end = start;
    block.end = end;
    this.enter(block.parent);
    return true;
  }

  private enter(block: OpenBlock | undefined): void {
    this.current = block;
    const names: string[] = [];
    let linkage: Block["kind"] | undefined;
    for (let each: Block | undefined = block; each; each = each.parent) {
      if (each.name) names.push(each.name);
      if (each.kind !== "namespace") linkage ??= each.kind;
    }
    this.scope = names.reverse().join("::");
    this.hasCLinkage = linkage === "extern-c";
  }
}

/** The words before the last brace of a call such as `BEGIN_NAMESPACE(ui)`. */
function openedBy(call: readonly Piece[], context: FileContext): readonly string[] {
  try {
    const expansions = context.variants((definitionOf) => expand(call.map(spellPiece), definitionOf));
    return expansions.find((tokens) => tokens.at(-1) === "{")?.slice(0, -1) ?? ["namespace"];
  } catch (error) {
    if (error instanceof UnreadableText) return ["namespace"];
    throw error;
  }
}
