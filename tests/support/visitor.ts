import axe from 'axe-core';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { expect } from 'vitest';
import { PASSWORD } from './itc.js';
import { eventually } from './places.js';

export const PHONE = { width: 375, height: 740 };
const DESK = { width: 1280, height: 800 };
const WCAG_21_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'];

/** The path of each page that has been audited. */
export const audited = new Set<string>();

export async function violationsOn(page: Page, withColours = true) {
  if (!(await page.evaluate('window.axe !== undefined'))) await page.evaluate(axe.source);
  const rules = withColours ? {} : { 'color-contrast': { enabled: false } };
  const options = { runOnly: WCAG_21_AA, rules, resultTypes: ['violations'], preload: false };
  const { violations } = await page.evaluate<axe.AxeResults>(`axe.run(${JSON.stringify(options)})`);
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`);
}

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

  /** Checks the page as it stands, with everything unfolded, on a phone and at a desk. The colours are the same on both. */
  async audit() {
    const { page } = this;
    const own = page.viewportSize();
    const folded = await page.evaluateHandle(`[...document.querySelectorAll('details:not([open])')]`);
    const setOpen = (isOpen: boolean) =>
      folded.evaluate((all: { open: boolean }[], open) => all.forEach((one) => (one.open = open)), isOpen);
    await setOpen(true);
    for (const size of own.width === PHONE.width ? [DESK, PHONE] : [PHONE, DESK]) {
      await page.setViewportSize(size);
      const faults = [
        ...(await violationsOn(page, size === DESK)),
        ...(await page.evaluate<string[]>(OTHER_FAULTS)),
        ...this.errors,
      ];
      expect(faults, `${page.url()} at ${size.width} pixels`).toEqual([]);
    }
    await setOpen(false);
    audited.add(new URL(page.url()).pathname);
  }
}
