// Seeded choices that have names. A schema is a function of its choices, so to choose one of them anew is an edit.

function hash(text) {
  let state = 2166136261;
  for (const character of text) state = Math.imul(state ^ character.codePointAt(0), 16777619);
  state = Math.imul(state ^ (state >>> 15), 2246822507);
  return (state ^ (state >>> 13)) >>> 0;
}

export class Choices {
  /** `edits` says by how many places some choices move on. */
  constructor(seed, edits = new Map()) {
    this.seed = seed;
    this.edits = edits;
    this.made = new Set();
  }

  of(name, options) {
    this.made.add(name);
    return options[(hash(`${this.seed} ${name}`) + (this.edits.get(name) ?? 0)) % options.length];
  }

  /** True once in so many times. An edit always changes it. */
  once(name, times) {
    this.made.add(name);
    return (hash(`${this.seed} ${name}`) % times === 0) !== this.edits.has(name);
  }

  edited(dice) {
    const names = [...this.made];
    const edits = Array.from({ length: dice.of([1, 1, 2]) }, () => [dice.of(names), 1 + dice.below(20)]);
    return new Choices(this.seed, new Map(edits));
  }
}

export class Dice {
  constructor(seed) {
    this.seed = seed;
    this.thrown = 0;
  }

  below(bound) {
    return hash(`${this.thrown++} ${this.seed} ${this.thrown}`) % bound;
  }

  of(options) {
    return options[this.below(options.length)];
  }

  /** Calls `make` a number of times within the bounds, and joins the texts. */
  repeat(least, most, make) {
    return Array.from({ length: Math.min(least + this.below(3), most) }, make).join("");
  }
}
