/** What a plug-in throws or prints is for the log, and may quote whatever the plug-in was given. */

const SECRET_NAME = /SECRET|PASSWORD|TOKEN|_KEY$|^DATABASE_URL$|^SMTP_URL$/;
const SHORTEST_SECRET = 4;

/** Its stack, and its causes'. Never its other properties, where an HTTP client keeps the request's headers. */
export function stackOf(cause: unknown, depth = 0): string {
  if (!(cause instanceof Error))
    return typeof cause === 'string' ? cause : `It threw no error, but ${typeof cause}.`;
  const earlier =
    cause.cause !== undefined && depth < 3 ? `\nCaused by: ${stackOf(cause.cause, depth + 1)}` : '';
  return (cause.stack ?? cause.message) + earlier;
}

/** @param secrets besides those of the environment */
export function withoutSecrets(text: string, secrets: readonly string[] = []): string {
  const set = Object.entries(process.env).flatMap(([name, value]) =>
    value && SECRET_NAME.test(name) ? value : [],
  );
  return [...secrets, ...set]
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .reduce((rest, secret) => rest.replaceAll(secret, '(hidden)'), text);
}
