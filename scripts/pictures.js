// Retakes the README's pictures, from a fresh sample.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchBrowser } from './browser.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const data = await mkdtemp(join(tmpdir(), 'closebell-pictures-'));
// The sample must not go to whatever outside servers the developer has set.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(DATABASE_URL|TEMPORAL_|SMTP_URL|CLOSEBELL_URL)/.test(name),
  ),
);
const server = spawn(
  process.execPath,
  ['bin/closebell.js', 'serve', '--sample', '--data', data, '--port', '0'],
  { env },
);
const exited = once(server, 'exit');
let said = '';
const loaded = new Promise((resolve, reject) => {
  for (const stream of [server.stdout, server.stderr])
    stream.on('data', (chunk) => (said += chunk).includes('The whole sample is loaded.') && resolve(null));
  void exited.then(() => reject(new Error(`Closebell stopped.\n${said}`)));
});

/**
 * @param {import('playwright-core').Browser} browser
 * @param {string} role
 * @param {import('playwright-core').BrowserContextOptions} screen
 */
async function signedIn(browser, role, screen) {
  const [, email = '', password = ''] = new RegExp(`^ +${role} +(\\S+) +(\\S+)$`, 'm').exec(said) ?? [];
  const page = await browser.newPage(screen);
  await page.goto(/ready at (\S+)/.exec(said)?.[1] ?? '');
  await page.getByLabel('E-mail address').fill(email);
  await page.getByLabel('Password').fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('button', { name: 'Sign out' }).waitFor();
  return page;
}

try {
  console.error('Loading the sample.');
  await loaded;
  const browser = await launchBrowser();
  const board = await signedIn(browser, 'itc', { viewport: { width: 1280, height: 1112 } });
  await board.waitForLoadState('networkidle');
  await board.screenshot({ path: 'docs/pictures/board.png' });

  const phone = await signedIn(browser, 'treasurer', {
    viewport: { width: 375, height: 740 },
    deviceScaleFactor: 1.5,
  });
  await phone.getByRole('link', { name: 'Approve the STRS advance' }).first().click();
  await phone.waitForLoadState('networkidle');
  const [first, last] = await Promise.all(
    ['.signed', '#do-approve'].map((part) => phone.locator(part).boundingBox()),
  );
  if (!first || !last) throw new Error('The page has no approval on it.');
  const clip = { x: 0, y: first.y - 12, width: 375, height: last.y + last.height - first.y + 24 };
  await phone.screenshot({ path: 'docs/pictures/approval.png', fullPage: true, clip });
  await browser.close();
  console.error('The pictures are in docs/pictures/.');
} finally {
  server.kill('SIGINT');
  await exited;
  await rm(data, { recursive: true, force: true });
}
