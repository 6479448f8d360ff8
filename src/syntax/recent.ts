/** Keeps what was last worked out for a few files, so that a walk over a large tree does not keep it for all. */
export class Recent<Key, Value> {
  private readonly entries = new Map<Key, Value>();
  private weight = 0;

  constructor(
    private readonly capacity: number,
    private readonly weigh: (value: Value) => number,
  ) {}

  get(key: Key, compute: () => Value): Value {
    const known = this.entries.get(key);
    const value = known ?? compute();
    if (known === undefined) this.weight += this.weigh(value);
    this.entries.delete(key);
    for (const [oldKey, old] of this.entries) {
      if (this.weight <= this.capacity) break;
      this.weight -= this.weigh(old);
      this.entries.delete(oldKey);
    }
    this.entries.set(key, value);
    return value;
  }
}
