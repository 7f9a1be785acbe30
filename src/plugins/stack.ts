/** What was thrown: its stack, and its causes'. Never its other properties, where an HTTP client keeps the request's headers. */
export function stackOf(cause: unknown, depth = 0): string {
  if (!(cause instanceof Error))
    return typeof cause === 'string' ? cause : `It threw no error, but ${typeof cause}.`;
  const earlier =
    cause.cause !== undefined && depth < 3 ? `\nCaused by: ${stackOf(cause.cause, depth + 1)}` : '';
  return (cause.stack ?? cause.message) + earlier;
}
