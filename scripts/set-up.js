// Installs and builds whatever is missing or out of date. It runs before anything is installed, so it uses Node alone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { writeLists } from './lists.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** npm runs this as `prepare` after it has installed a checkout's packages, and before it packs one, as for a git URL. */
const isPreparing = process.argv.includes('--prepare');
// The `npm ci` below has come back here. Whoever started it goes on to build.
if (isPreparing && process.env.CLOSEBELL_INSTALLING) process.exit(0);

// In a git URL's clone, npm passes --global on to its own preparation, which then links the clone in place of building it.
if (isPreparing && process.env.npm_config_global === 'true' && process.env._PACOTE_NO_PREPARE_) {
  console.error(
    'npm cannot build a git URL for --global. Run "npm pack URL", and install the tarball that it makes.',
  );
  process.exit(1);
}

/** Prisma must neither call home nor download its migration engine, which generating does not need. */
const env = { ...process.env, CHECKPOINT_DISABLE: '1' };
const WITHOUT_ENGINE = { ...env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };

/**
 * @param {string} command
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [environment]
 */
function run(command, args, environment = env) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { env: environment, encoding: 'utf8' });
  if (status === 0) return;
  console.error(error ?? `${stdout}${stderr}`);
  console.error(`Set-up failed at: ${command} ${args.join(' ')}`);
  process.exit(status ?? 1);
}

const INSTALLED = 'node_modules/.package-lock.json';

/** Whether every package that the lock file calls for is there, in its version. */
function isInstalled() {
  /** @type {(path: string) => Record<string, { version?: string, optional?: boolean, devOptional?: boolean }>} */
  const packagesIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});
  const installed = packagesIn(INSTALLED);
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) =>
      path === '' || installed[path]?.version === version || (optional && !installed[path]),
  );
}

/** @param {string[]} folders */
function digestOf(folders) {
  const inFolders = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
  );
  const hash = createHash('sha256');
  for (const path of ['package-lock.json', 'tsconfig.json', ...inFolders.sort()]) {
    if (!path.startsWith('src/store/generated') && statSync(path).isFile())
      hash.update(path).update(readFileSync(path));
  }
  return hash.digest('hex');
}

/** What npm has just installed is what was asked for, even if the lock file says otherwise. */
const isJustInstalled =
  isPreparing && !['pack', 'publish'].includes(process.env.npm_command ?? '') && existsSync(INSTALLED);

if (isJustInstalled) {
  const tools = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).devDependencies);
  if (!tools.every((name) => existsSync(`node_modules/${name}`))) {
    console.error('Not building, since the development packages were left out.');
    process.exit(0);
  }
} else if (!isInstalled()) {
  console.error('Installing packages. This happens once.');
  // An npm that started this passes its own flags down, such as those of `install --global` and `pack --dry-run`.
  const here = ['--prefix=.', '--global=false', '--location=project', '--dry-run=false'];
  run('npm', ['ci', ...here, '--include=dev', '--no-audit', '--no-fund'], {
    ...env,
    CLOSEBELL_INSTALLING: '1',
  });
}

/**
 * Makes a folder anew, unless it was made from these very sources.
 * @param {string} folder
 * @param {string[]} sources
 * @param {() => void | Promise<void>} make
 */
async function refresh(folder, sources, make) {
  const stamp = `${folder}/.built-from`;
  const digest = digestOf(sources);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  rmSync(folder, { recursive: true, force: true });
  await make();
  writeFileSync(stamp, digest);
}

await refresh('src/store/generated', ['prisma'], () =>
  run(process.execPath, ['node_modules/prisma/build/index.js', 'generate'], WITHOUT_ENGINE),
);

writeLists();

await refresh('dist', ['src', 'prisma'], async () => {
  console.error('Building.');
  // Types are checked by `npm run check:types`.
  run(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck']);
  /** @type {{ buildBundle(): Promise<void> }} */
  const { buildBundle } = await import(new URL('../dist/worker/bundle.js', import.meta.url).href);
  await buildBundle();
});
