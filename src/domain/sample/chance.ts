/** Draws that depend only on the seed, the person and the question, so that asking more changes no answer. */
export class Chance {
  readonly #state: number;

  constructor(seed: number, person: number) {
    this.#state = mix(mix(0x9e3779b9, seed), person);
  }

  /** A whole number, both ends included. */
  between(question: string, least: number, most: number): number {
    let state = this.#state;
    for (let index = 0; index < question.length; index++) state = mix(state, question.charCodeAt(index));
    return least + (state % (most - least + 1));
  }

  happens(question: string, percent: number): boolean {
    return this.between(question, 1, 100) <= percent;
  }

  pick<Item>(question: string, items: readonly [Item, ...Item[]]): Item {
    return items[this.between(question, 0, items.length - 1)] ?? items[0];
  }
}

function mix(state: number, value: number): number {
  let bits = Math.imul(state ^ value, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}
