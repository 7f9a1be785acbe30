import type { Books } from '../domain/books/books.js';
import { watched } from '../domain/books/watched.js';
import type { Reads } from '../domain/checklist/state.js';
import type { StepContext } from '../domain/checklist/step-kind.js';
import { readsOf } from '../store/books/reads.js';

type Context = StepContext<unknown>;

/**
 * A run's context that notes what is read through it. `reads` gives nothing for a run that reached past the books, as to
 * earlier imports or to what has been posted: any import runs such a step again.
 */
export function watching(context: Context): { context: Context; reads: () => Promise<Reads | undefined> } {
  let seen: Promise<ReturnType<typeof watched> & { whole: Books }> | undefined;
  let reachesPast = false;
  function past<Args extends unknown[], Answer>(ask: (...args: Args) => Answer): (...args: Args) => Answer {
    return (...args) => {
      reachesPast = true;
      return ask(...args);
    };
  }
  const { earlierBooks, done, post, deliver, once, tell } = context;
  return {
    context: {
      ...context,
      books: async () =>
        (await (seen ??= context.books().then((whole) => ({ ...watched(whole), whole })))).books,
      earlierBooks: past(earlierBooks),
      done: past(done),
      post: past(post),
      deliver: past(deliver),
      once: past(once),
      tell: past(tell),
    },
    async reads() {
      const one = reachesPast ? undefined : await seen?.catch(() => undefined);
      return one && readsOf(one.whole, one.read());
    },
  };
}
