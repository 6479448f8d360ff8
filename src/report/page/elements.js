// The page's scripts are joined into one, in which these functions come first.
/* global document, IntersectionObserver */

/** `tag` may end in classes, as in "td.number". Strings among the children become text, never markup. */
export function element(tag, properties = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const made = Object.assign(document.createElement(name), properties);
  if (classes.length > 0) made.className = classes.join(" ");
  for (const child of children.flat()) if (child) made.append(child);
  return made;
}

export const count = (amount, noun) => `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;

/** Adds items to `list` a batch at a time, so that thousands of them cost nothing until they are near. */
export function inBatches(list, items, draw, size) {
  let shown = 0;
  const more = element("button.more", { type: "button" });
  const watcher = new IntersectionObserver((entries) => entries.at(-1).isIntersecting && extend(), {
    rootMargin: "600px",
  });
  function extend() {
    list.append(...items.slice(shown, (shown += size)).map(draw));
    more.hidden = shown >= items.length;
    more.textContent = `Show more (${items.length - shown} left)`;
  }
  more.onclick = extend;
  extend();
  watcher.observe(more);
  return more;
}
