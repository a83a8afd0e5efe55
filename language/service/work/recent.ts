/** Keeps the values that were used last, by keys that are plain data. */
export class Recent<Value> {
  private readonly values = new Map<string, Value>();

  constructor(private readonly most: number) {}

  obtain(key: unknown, make: () => Value): Value {
    const text = JSON.stringify(key);
    const value = this.values.has(text) ? this.values.get(text)! : make();
    this.values.delete(text);
    this.values.set(text, value);
    if (this.values.size > this.most) this.values.delete(this.values.keys().next().value!);
    return value;
  }

  delete(key: unknown): void {
    this.values.delete(JSON.stringify(key));
  }
}
