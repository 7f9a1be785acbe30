import { execFile } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { commandAt } from './command.js';
import { scratchFolder } from './places.js';

/** `npm test` tells its children of this checkout, and puts its tools on their path. */
const OUTSIDE = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_)|^npm_config_local/.test(name)),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
  NODE_PATH: '',
};

async function run(cwd: string, command: string, ...args: string[]) {
  const ended = await promisify(execFile)(command, args, { cwd, env: OUTSIDE }).catch((cause) => {
    throw new Error(`${cause.message}${cause.stdout}`);
  });
  return ended.stdout;
}

/** What `npm pack` makes of this checkout. */
export async function tarball() {
  const folder = scratchFolder();
  const said = await run('.', 'npm', 'pack', '--silent', '--pack-destination', folder);
  return join(folder, said.trim().split('\n').at(-1));
}

/** Of the last commit. What is not committed is not in it. */
export async function gitUrl() {
  return `git+${pathToFileURL('.').href}#${(await run('.', 'git', 'rev-parse', 'HEAD')).trim()}`;
}

/** An ITC's own project, outside the checkout, with the package.json that the manual gives. */
export class Project {
  readonly folder = scratchFolder();
  /** Where Closebell is, once it is installed. */
  readonly package = join(this.folder, 'node_modules/closebell');
  /** `closebell` and `serve`, of the installed command, in the project's folder. */
  readonly command = commandAt(join(this.folder, 'node_modules/.bin/closebell'), this.folder);

  constructor() {
    this.write(
      'package.json',
      /```json\n(.*?)```/s.exec(readFileSync('docs/operations/installing.md', 'utf8'))[1],
    );
    // npm keeps of these what Closebell asks for. So a run tests these versions, and not whatever came out that day.
    const lock = JSON.parse(readFileSync('package-lock.json', 'utf8'));
    const wanted = Object.entries<{ dev?: true; devOptional?: true }>(lock.packages).filter(
      ([path, { dev, devOptional }]) => path && !dev && !devOptional,
    );
    this.write(
      'package-lock.json',
      JSON.stringify({ ...lock, packages: { '': {}, ...Object.fromEntries(wanted) } }),
    );
  }

  write(name: string, text: string) {
    writeFileSync(join(this.folder, name), text);
  }

  /** Gives what the command printed, and throws if it fails. */
  run(command: string, ...args: string[]) {
    return run(this.folder, command, ...args);
  }

  /** Nothing is left of the Closebell that was there. Its dependencies stay. */
  async install(source: string) {
    rmSync(this.package, { recursive: true, force: true });
    await this.run(
      'npm',
      'install',
      '--prefer-offline',

      '--no-audit',
      '--no-fund',
      source,
    );
  }
}
