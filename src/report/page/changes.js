/* global element, count, inBatches */

/** Pairs each run of removed lines with the added lines that follow it. */
function sideBySide({ oldStart, newStart, lines }) {
  const rows = [];
  let unpaired = 0;
  for (const line of lines) {
    const text = line.slice(1);
    if (line[0] === "-") rows.push({ before: { number: oldStart++, text } });
    else if (line[0] === "+") (rows[unpaired++] ??= {}).after = { number: newStart++, text };
    else
      unpaired = rows.push({ same: true, before: { number: oldStart++, text }, after: { number: newStart++, text } });
  }
  return rows;
}

/** Splits a line around the words in which it differs from its counterpart. */
function marked(text, other, tag) {
  if (other === undefined) return [element(tag, {}, text)];
  const [ours, theirs] = [text, other].map((line) => line.match(/\w+|[^]/gu) ?? []);
  const most = Math.min(ours.length, theirs.length);
  let [head, tail] = [0, 0];
  while (head < most && ours[head] === theirs[head]) head++;
  while (head + tail < most && ours.at(-1 - tail) === theirs.at(-1 - tail)) tail++;
  const part = (from, to) => ours.slice(from, to).join("");
  const end = ours.length - tail;
  return [element(tag, {}, part(0, head), element("mark", {}, part(head, end)), part(end))];
}

function side(line, other, same, kind, tag) {
  if (!line) return [element("td.number.absent"), element("td.absent")];
  const style = same ? "" : `.${kind}`;
  return [
    element(`td.number${style}`, {}, String(line.number)),
    element(`td.code${style}`, {}, same ? line.text : marked(line.text, other?.text, tag)),
  ];
}

function fileDiff({ file, isNew, hunks }) {
  const row = ({ before, after, same }) =>
    element("tr", {}, side(before, after, same, "removed", "del"), side(after, before, same, "added", "ins"));
  return element(
    "table.diff",
    {},
    element("caption", {}, file, isNew && element("span.badge", {}, "new file")),
    hunks.map((hunk) => element("tbody", {}, sideBySide(hunk).map(row))),
  );
}

function changeCard(change, skips) {
  const box = element("input", { type: "checkbox", checked: !skips.has(change.word), value: change.word });
  box.ariaLabel = `Apply the changes to ${change.symbol}`;
  return element(
    "article.change",
    {},
    element(
      "header",
      {},
      element("label", {}, box, element("code", {}, change.symbol)),
      element("span.reason", {}, change.reason),
      change.isUnsafe && element("span.badge.unsafe", {}, "unsafe"),
      element("code.place", {}, change.place),
    ),
    change.files.map(fileDiff),
  );
}

export function changesView(changes, transforms, skips) {
  return transforms.flatMap(({ name, summary }) => {
    const own = changes.filter(({ transform }) => transform === name);
    if (own.length === 0) return [];
    const list = element("div");
    const more = inBatches(list, own, (change) => changeCard(change, skips), 30);
    const title = element(
      "summary",
      {},
      element("h2", {}, name),
      element("span", {}, `${count(own.length, "change")}. ${summary}`),
    );
    return element("details", { open: true }, title, list, more);
  });
}

export function skippedView(skipped) {
  const list = element("div");
  const card = ({ symbol, transform, place, reason, remedy }) =>
    element(
      "article",
      {},
      element(
        "header",
        {},
        element("code.symbol", {}, symbol),
        element("span.reason", {}, reason),
        element("span.badge", {}, transform),
        element("code.place", {}, place),
      ),
      element("p.remedy", {}, remedy),
    );
  return [list, inBatches(list, skipped, card, 100)];
}
