type Environment = Readonly<Record<string, string | undefined>>;

const SECRET_NAME = /SECRET|PASSWORD|TOKEN|_KEY$|^DATABASE_URL$|^SMTP_URL$/;
const OWN_NAME = /^(CLOSEBELL_|TEMPORAL_|SMTP_|DATABASE_|PG)/;
/** Of another program's setting, whose name may only sound like a secret's: hiding its `1` would garble any text. */
const SHORTEST_SECRET = 4;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function secretsIn([name, value = '']: [string, string | undefined]): string[] {
  const parts = value.split(/[\s,]+/).filter((part) => part.length > 8);
  const passwords = [
    /^\w+:\/\/[^:/]*:(.*)@/.exec(value)?.[1],
    /[?&](?:auth\.)?pass(?:word)?=([^&]*)/.exec(value)?.[1],
  ];
  return [
    ...(SECRET_NAME.test(name) ? [value, ...parts] : []),
    ...passwords.flatMap((password) => (password ? [password, decoded(password)] : [])),
  ].filter((secret) => OWN_NAME.test(name) || secret.length >= SHORTEST_SECRET);
}

/**
 * A plug-in, a server or a library can quote what it was given.
 * @param secrets besides those of the environment
 */
export function withoutSecrets(text: string, env: Environment, secrets: readonly string[] = []): string {
  const longestFirst = [...secrets, ...Object.entries(env).flatMap(secretsIn)]
    .filter(Boolean)
    .sort((one, other) => other.length - one.length);
  return longestFirst.reduce((rest, secret) => rest.replaceAll(secret, '(hidden)'), text);
}
