/** The manual's commands that `tests/system/manual.test.ts` does not run, each with the test that does, or the reason. */
// prettier-ignore
export const NOT_RUN: { line: RegExp; test?: string; reason?: string }[] = [
  { line: /^npm start\b/, test: 'tests/system/serve.test.ts', reason: 'That test runs its script, serve --sample.' },
  { line: /^(\w+=\S+ )*npm test\b/, reason: 'It would run these tests again.' },
  { line: /^npm run (soak|bench)\b/, reason: 'It takes many minutes.' },
  { line: /^npm install (git\+https:|\.\/closebell-)/, test: 'tests/system/installed.test.ts' },
  { line: /^npm install --global /, reason: "It would change the machine's own commands." },
  { line: /^docker compose /, reason: 'It needs a Docker engine.' },
  { line: /^export (DATABASE_URL|TEMPORAL_ADDRESS|SMTP_URL|CLOSEBELL_URL|CLOSEBELL_KEY_FILE)=/, reason: "It names an ITC's own servers and files." },
  { line: /^npx closebell serve\b/, test: 'tests/system/serve.test.ts' },
  { line: /^npx closebell (web|worker) /, test: 'tests/system/faults.test.ts' },
  { line: /^(sha256sum|unzip|cd) binder\b/, test: 'tests/system/binder.test.ts', reason: 'That test checks the same digests, without these tools.' },
];

export const isListed = (command: string) => NOT_RUN.some(({ line }) => line.test(command));

/** It calls Closebell, or only prepares for that, and reaches nothing outside the test's folder and its server. */
export function isRunnable(command: string) {
  const line = command.replace(/\s+#.*/, '');
  const calls = /^(\w+=\S+ )*(\w+=\$\()?((npx )?closebell|api|mkdir|umask|ls) |^\w+='[^']*'$/;
  const callsApi = /^api\(\) \{ curl .* "\$CLOSEBELL_URL\/api\//;
  return (
    (calls.test(line) || callsApi.test(line)) &&
    !/:\/\/|[ =]["']?(\/|~|\.\.)|--host|_ADDRESS=|_URL=/.test(line)
  );
}
