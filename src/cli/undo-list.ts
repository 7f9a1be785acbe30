/** What has been started, so that it can be stopped in the opposite order, even after a start that failed halfway. */
export class UndoList {
  readonly #undos: (() => unknown)[] = [];

  add(undo: () => unknown): void {
    this.#undos.push(undo);
  }

  /** One thing's failure to stop does not leave the others running. */
  async run(): Promise<void> {
    const failures: unknown[] = [];
    for (const undo of this.#undos.splice(0).reverse())
      await Promise.resolve()
        .then(undo)
        .catch((cause: unknown) => failures.push(cause));
    if (failures.length > 0) throw new AggregateError(failures, 'Not everything stopped cleanly.');
  }
}

export async function withUndo<T>(work: (undo: UndoList) => Promise<T>): Promise<T> {
  const undo = new UndoList();
  try {
    return await work(undo);
  } finally {
    await undo.run();
  }
}
