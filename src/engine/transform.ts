import type { Edit, Proposal } from "../edit/edit.js";
import type { Place } from "../program/file.js";
import type { Program } from "../program/program.js";

/** What a finding is about. Any declaration is one. */
export interface Subject extends Place {
  readonly name: string;
  readonly scope?: string;
}

/** What `change` and `skip` make, and a transform yields. */
export type Outcome =
  | { readonly kind: "change"; readonly subject: Subject; readonly reason: string; readonly propose: () => Proposal }
  | { readonly kind: "skip"; readonly subject: Subject; readonly reason: string; readonly remedy: string };

/** What a transform is given in each pass. */
export interface TransformContext {
  readonly program: Program;
  /** Each of the transform's options, as the user set it or by default. */
  readonly options: Readonly<Record<string, string | boolean>>;
  /** Whether `--only`, `--skip` and `onedef-ignore` leave a finding in. The engine drops the others anyway. */
  selected(subject: Subject): boolean;
  /** Whether `--only` picks it out. */
  requested(subject: Subject): boolean;
}

/** One kind of change: a built-in one, or a plugin. */
export interface Transform {
  readonly name: string;
  /** One sentence, for `onedef list` and commit messages. */
  readonly summary: string;
  /** The values that each option takes. The first is its default. */
  readonly options?: Readonly<Record<string, readonly (string | boolean)[]>>;
  /** Runs again after its changes are made, and must then find no more of them. */
  run(context: TransformContext): Iterable<Outcome>;
}

/** Checks the types of a transform, and returns it. A plugin exports the result as its default. */
export const defineTransform = (transform: Transform): Transform => transform;

type Edits = readonly Edit[] | Proposal;

/**
 * One symbol's edits across all files, taken or dropped whole. The reason follows the symbol: "is defined in a
 * header". Edits given by a function are built only if they are wanted, and a verb that declines makes it a skip.
 */
export function change(subject: Subject, reason: string, edits: Edits | (() => Edits)): Outcome {
  const propose = (): Proposal => {
    const built = typeof edits === "function" ? edits() : edits;
    return "edits" in built ? built : { edits: built };
  };
  return { kind: "change", subject, reason, propose };
}

/** A finding that is left alone. The reason follows the symbol, and the remedy is a sentence. */
export const skip = (subject: Subject, reason: string, remedy: string): Outcome => ({
  kind: "skip",
  subject,
  reason,
  remedy,
});
