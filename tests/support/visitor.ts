import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { AxeResults } from 'axe-core';
import type { Browser, BrowserContextOptions, CDPSession, Locator, Page } from 'playwright-core';
import { expect } from 'vitest';
import { PASSWORD } from './itc.js';
import { eventually } from './places.js';

export const PHONE = { width: 375, height: 740 };
const DESK = { width: 1280, height: 800 };
const WCAG_21_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'];

/** The path of each page that has been audited. */
export const audited = new Set<string>();

/** The rules that read sizes and styles. The others read only what is shown, and in what role. */
const OF_LAYOUT = ['scrollable-region-focusable', 'link-in-text-block', 'avoid-inline-spacing'];

const RULES = {
  all: { runOnly: WCAG_21_AA },
  butColours: { runOnly: WCAG_21_AA, rules: { 'color-contrast': { enabled: false } } },
  layout: { runOnly: OF_LAYOUT },
};

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const sessions = new WeakMap<Page, CDPSession>();

/** Chromium keeps what it has compiled of a script from page to page, but not of what Playwright evaluates. */
async function loadAxe(page: Page) {
  if (!sessions.has(page)) sessions.set(page, await page.context().newCDPSession(page));
  await sessions.get(page).send('Runtime.evaluate', { expression: AXE });
}

export async function violationsOn(page: Page, rules = RULES.all) {
  if (!(await page.evaluate('window.axe !== undefined'))) await loadAxe(page);
  const options = { ...rules, resultTypes: ['violations'], preload: false, selectors: false };
  const violations = await page.evaluate<AxeResults['violations']>(
    `axe.run(${JSON.stringify(options)}).then(({ violations }) => violations)`,
  );
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`);
}

/** Which elements are shown, and with what words from the styles. */
const SHOWN = `[...document.querySelectorAll('body *')]
  .map((one) => one.checkVisibility({ visibilityProperty: true }) && ['::before', '::after'].map((part) => getComputedStyle(one, part).content))
  .join()`;

/** What axe does not look for: a page that scrolls sideways, a control that Tab passes over, a status with no words. */
const OTHER_FAULTS = `[
  document.documentElement.scrollWidth > innerWidth && 'The page scrolls sideways.',
  ...[...document.querySelectorAll('a, button, input:not([type=hidden]), select, textarea, summary')]
    .filter((control) => control.tabIndex !== 0 || (control.matches('a') && !control.href))
    .map((control) => 'Not in the order of Tab: ' + control.outerHTML),
  ...[...document.querySelectorAll('.good, .bad, .warn, .act, .overdue')]
    .filter((status) => !/[a-z]{2}/i.test(status.textContent) || (status.matches('.overdue') && !/overdue/.test(status.textContent)))
    .map((status) => 'Colour alone: ' + status.outerHTML),
].filter(Boolean)`;

/** Somebody at a browser. */
export class Visitor {
  readonly errors: string[] = [];

  private constructor(readonly page: Page) {
    page.on('pageerror', ({ message }) => this.errors.push(message));
    page.on('console', (line) => /Content Security/.test(line.text()) && this.errors.push(line.text()));
  }

  static async at(browser: Browser, url: string, options: BrowserContextOptions = {}) {
    const visitor = new Visitor(await (await browser.newContext({ viewport: DESK, ...options })).newPage());
    await visitor.page.goto(url);
    return visitor;
  }

  async signIn(name: string) {
    await this.fill({ 'E-mail address': `${name}@example.org`, Password: PASSWORD });
    await this.press('Sign in');
    await this.page.getByRole('button', { name: 'Sign out' }).waitFor();
    return this;
  }

  /** A list is given the words of its option. */
  async fill(values: Record<string, string>, within: Page | Locator = this.page) {
    for (const [label, value] of Object.entries(values)) {
      const field = within.getByLabel(new RegExp(`^${label}`)).first();
      if (await field.evaluate(({ tagName }) => tagName === 'SELECT'))
        await field.selectOption({ label: value });
      else await field.fill(value);
    }
  }

  link(name: string | RegExp) {
    return this.page.getByRole('link', { name }).first();
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true }).first();
  }

  /** Does something that leads to another page, and waits for that page. */
  async turn(action: () => Promise<unknown>) {
    await Promise.all([this.page.waitForEvent('load'), action()]);
  }

  follow(name: string | RegExp) {
    return this.turn(() => this.link(name).click());
  }

  press(name: string) {
    return this.turn(() => this.button(name).click());
  }

  unfold(words: string) {
    return this.page.locator('summary', { hasText: words }).first().click();
  }

  async download(control: Locator) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), control.click()]);
    return Buffer.concat(await (await download.createReadStream()).toArray());
  }

  /** Presses Tab until the control has the focus, which must show. */
  async tabTo(control: Locator) {
    const target = await control.elementHandle();
    for (let tabs = 0; !(await target.evaluate((one) => one.matches(':focus'))); tabs++) {
      expect(tabs, 'Tab never got there').toBeLessThan(100);
      await this.page.keyboard.press('Tab');
    }
    expect(await this.page.evaluate('getComputedStyle(document.activeElement).outlineStyle')).toBe('solid');
  }

  async enter(control: Locator) {
    await this.tabTo(control);
    await this.turn(() => this.page.keyboard.press('Enter'));
  }

  text() {
    return this.page.locator('main').innerText();
  }

  sees(text: string | RegExp) {
    return eventually(async () => expect(await this.text()).toMatch(text));
  }

  /**
   * Checks the page as it stands, with everything unfolded, at a desk and on a phone. The colours are the same on both.
   * Where the phone shows just what the desk does, only its layout is left to check.
   */
  async audit() {
    const { page } = this;
    const own = page.viewportSize();
    const folded = await page.evaluateHandle(`[...document.querySelectorAll('details:not([open])')]`);
    const setOpen = (isOpen: boolean) =>
      folded.evaluate((all: { open: boolean }[], open) => all.forEach((one) => (one.open = open)), isOpen);
    await setOpen(true);
    let atDesk: string;
    for (const size of [DESK, PHONE]) {
      await page.setViewportSize(size);
      const [shown, others] = await page.evaluate<[string, string[]]>(`[${SHOWN}, ${OTHER_FAULTS}]`);
      const rules = size === DESK ? RULES.all : shown === atDesk ? RULES.layout : RULES.butColours;
      atDesk ??= shown;
      const faults = [...(await violationsOn(page, rules)), ...others, ...this.errors];
      expect(faults, `${page.url()} at ${size.width} pixels`).toEqual([]);
    }
    await page.setViewportSize(own);
    await setOpen(false);
    audited.add(new URL(page.url()).pathname);
  }
}
