import { UserError } from "../source/user-error.js";
import { intern, type NameId } from "./names.js";
import { gnuFamily } from "./vendors/gnu-family.js";
import { proprietary } from "./vendors/proprietary.js";
import type { Entry, Vendor } from "./vendors/vendor.js";
import { meanings, word, type Meaning, type Word } from "./words.js";

/** The words that compilers and users have added to C. */
export interface Dialect {
  readonly words: ReadonlyMap<NameId, Word>;
}

export const vendors: readonly Vendor[] = [...gnuFamily, ...proprietary];

/** What a user can say that a word means. */
export const wordMeanings = Object.keys(meanings) as readonly Meaning[];

/** The vendors' words, and the user's, which win over those and over the tree's macros. */
export function createDialect(userWords: Readonly<Record<string, string>> = {}): Dialect {
  const words = new Map<NameId, Word>();
  const add = ([spellings, meaning, more]: Entry): void => {
    for (const spelling of spellings.split(" ")) {
      const name = spelling.replace(/[()#?]/g, "");
      const takes = spelling.includes("(") ? "arguments" : spelling.includes("#") ? "operand" : "nothing";
      const qualifiers = meaning === "address-space" ? { qualifiers: [name] } : {};
      words.set(
        intern(name),
        word({ ...meanings[meaning], ...qualifiers, takes, positional: spelling.endsWith("?"), ...more }),
      );
    }
  };
  for (const vendor of vendors) vendor.entries.forEach(add);
  for (const [name, meaning] of Object.entries(userWords)) {
    if (!/^@?[A-Za-z_$][\w$]*$/.test(name))
      throw new UserError(`${JSON.stringify(name)} is not a word that C can hold.`);
    if (!isMeaning(meaning)) {
      throw new UserError(`${name} cannot mean ${JSON.stringify(meaning)}. Choose from: ${wordMeanings.join(", ")}.`);
    }
    add([name + (meaning === "address" ? "#" : "()"), meaning, { origin: "user" }]);
  }
  return { words };
}

const isMeaning = (text: string): text is Meaning => Object.hasOwn(meanings, text);
