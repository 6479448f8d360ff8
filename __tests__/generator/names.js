const words = (text) => text.split(" ");
const parts = words("adc alarm belt brake clock door fan heater keypad lamp modem motor pump radio relay valve");
const subjects = words("axis bus cycle duty fault frame idle line load menu phase pulse ramp rx step tx zone");
const measures = words("bias count depth flags gain level limit mask mode offset rate scale span state total trim");

/** Hands out names, none of them twice, so that two patterns clash only on purpose. */
export function createNames(random) {
  const files = random.shuffle([...parts, ...subjects]);
  const taken = new Set();
  const camelCase = random.chance(0.3);
  const capital = (word) => word[0].toUpperCase() + word.slice(1);

  function fresh() {
    for (;;) {
      const pair = [random.pick(subjects), random.pick(measures)];
      if (taken.has(pair.join())) continue;
      taken.add(pair.join());
      return pair;
    }
  }

  function symbol() {
    const [subject, measure] = fresh();
    return camelCase ? subject + capital(measure) : `${subject}_${measure}`;
  }

  return {
    file: () => files.pop(),
    symbol,
    macro: () => fresh().join("_").toUpperCase(),
    type: () => fresh().map(capital).join(""),
  };
}
