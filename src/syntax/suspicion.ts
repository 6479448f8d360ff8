import type { Surroundings } from "./marks.js";
import { spell, type NameId } from "./names.js";

const attributeParts =
  /pack|align|attr|unused|deprecated|_api$|^api_|export|extern|inline|static|decl(?!are)|section|noinit|weak/i;

export const isShouted = (name: string): boolean => /^[^a-z]*[A-Z][^a-z]*$/.test(name);

/** How much a word looks like a decoration, and not like a type or the name that is declared. */
export function suspicionOf(name: NameId, around: Surroundings): number {
  if (name < 0) return 0;
  const word = around.wordOf(name);
  if (word?.positional && word.role === "decoration") return 100;
  const text = spell(name);
  if (around.seems(name) === "type" || text.endsWith("_t") || word?.role === "type") return -3;
  const form = /^_[_A-Z]/.test(text) ? 3 : isShouted(text) ? 2 : 0;
  return form + (form > 0 && attributeParts.test(text) ? 2 : 0);
}

/** Reserved or in capitals, and with a part such as `PACK` or `align`. */
export const looksLikeAttribute = (name: NameId, around: Surroundings): boolean => {
  const suspicion = suspicionOf(name, around);
  return suspicion >= 4 && suspicion < 100;
};
