import { expect, test } from "@jest/globals";
import { review } from "../../src/cli/review.js";
import { continuing } from "../../src/cli/revisions.js";
import { changeOf, planOf, skipOf } from "../support/plans.js";

/** Four changes by two transforms. Without `a`, a third transform finds `late`. Nothing can be defined in test.c. */
const session = {
  plan({ withdrawn = new Map(), owners = {} } = {}) {
    const found = ["a:one", "b:one", "c:two", "d:two", ...(withdrawn.has("a") ? ["late:three"] : [])]
      .map((entry) => entry.split(":"))
      .filter(([symbol]) => !withdrawn.has(symbol))
      .map(([symbol, transform]) => changeOf(symbol, { transform, owners: [owners[symbol] ?? "fan.c"] }));
    const isRefused = (change) => change.owners[0] === "test.c";
    const skipped = found.filter(isRefused).map(({ symbol }) => skipOf(symbol, { reason: "it is not linked" }));
    return planOf({ changes: found.filter((change) => !isRefused(change)), skipped });
  },
};

async function answering(script, over = session) {
  const answers = script.split(" ");
  const heard = [];
  const plan = await review(over, {
    judge: async ({ symbol }) => (heard.push(symbol), answers.shift()),
    chooseOwner: async () => answers.shift(),
    hear: (message) => heard.push(message),
  });
  return { plan, asked: heard.join(" "), kept: plan.changes.map(({ symbol }) => symbol).join(" ") };
}

test.each([
  ["y n y y", "a b c d", "a c d"],
  ["a n y", "a c d", "a b d"],
  ["y q", "a b", "a"],
  ["n y a y", "a b c late", "b c d late"],
  ["q", "a", ""],
])("the answers %s", async (script, asked, kept) => {
  expect(await answering(script)).toMatchObject({ asked, kept });
});

test("a change is shown again with its new owner", async () => {
  const { plan, asked } = await answering("y o main.c y a");
  expect(asked).toBe("a b b c");
  expect(plan.changes[1].owners).toEqual(["main.c"]);
});

test("an owner that will not do is refused with the reason", async () => {
  const { plan, asked } = await answering("o test.c a a");
  expect(asked).toBe("a test.c cannot be the owner: it is not linked a c");
  expect(plan.changes[0].owners).toEqual(["fan.c"]);
});

test("later plans keep what the review decided", async () => {
  const { plan } = await answering("o main.c y n a", continuing(session));
  const { changes } = continuing(session, plan).plan({ withdrawn: new Map([["c", undefined]]) });
  expect(changes.map(({ symbol, owners }) => `${symbol} ${owners}`)).toEqual(["a main.c", "d fan.c"]);
});
