import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The headless shell draws pages as Chromium does, without paying for the windows around them. */
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];
const ON_A_MAC = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

/** A Chromium from npm, with the libraries that it needs, for a Linux machine that has no browser. */
async function bundled() {
  // The package unpacks its libraries only where it believes that it is on AWS Lambda.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const { default: packaged } = await import('@sparticuz/chromium');
  return packaged.executablePath();
}

export async function launchBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const executablePath =
    process.env.CHROMIUM ?? [...onPath, ON_A_MAC].find((path) => existsSync(path)) ?? (await bundled());
  return chromium.launch({ executablePath, args: ['--disable-quic', '--disable-gpu'] });
}
