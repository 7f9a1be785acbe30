const REMEMBERED_MS = 60_000;

/**
 * A browser shows only the answer to a form's last sending. Where the first answer cannot be had again,
 * such as a new password, a repeat gets the same one.
 */
export function oncePerKey<Answer>(): (key: string, act: () => Promise<Answer>) => Promise<Answer> {
  const answers = new Map<string, Promise<Answer>>();
  return (key, act) => {
    const earlier = answers.get(key);
    if (earlier) return earlier;
    const answer = act();
    answers.set(key, answer);
    answer.then(
      () => setTimeout(() => answers.delete(key), REMEMBERED_MS).unref(),
      () => answers.delete(key),
    );
    return answer;
  };
}
