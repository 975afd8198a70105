import type { Locator, Page } from 'playwright-core';

/** Uses the storefront by roles and labels alone, so what it can do, a screen reader can. */
export class Customer {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  link(name: string | RegExp): Locator {
    return this.page.getByRole('link', { name, exact: true });
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  sees(text: string | RegExp): Promise<void> {
    return this.page.getByText(text).first().waitFor();
  }

  async fill(fields: Record<string, string>): Promise<void> {
    for (const [label, value] of Object.entries(fields)) await this.page.getByLabel(label, { exact: true }).fill(value);
  }

  async search(text: string): Promise<void> {
    await this.page.getByRole('searchbox').fill(text);
    await this.page.keyboard.press('Enter');
  }

  async shelf(): Promise<{ names: string[]; prices: number[] }> {
    const list = this.page.getByRole('list', { name: 'Products' });
    const prices = await list.getByText(/^\$/).allTextContents();
    return {
      names: await list.getByRole('heading').allTextContents(),
      prices: prices.map((price) => Number(price.replace(/[$,]/g, ''))),
    };
  }

  /** The label of the field that has the focus. */
  focusedField(): Promise<string | null | undefined> {
    return this.page.evaluate(() => (document.activeElement as HTMLInputElement).labels?.[0]?.textContent);
  }

  /** Changes the saved session as if its tokens had run out, and comes back to the page. */
  async loseTokens(lost: { accessToken: string; refreshToken?: string }): Promise<void> {
    await this.page.evaluate((tokens) => {
      const key = Object.keys(sessionStorage).find((name) => name.startsWith('session')) as string;
      sessionStorage.setItem(key, JSON.stringify({ ...JSON.parse(sessionStorage[key]), ...tokens }));
    }, lost);
    await this.page.reload();
  }

  /** What makes the page scroll sideways, if anything does. */
  tooWide(): Promise<string[]> {
    return this.page.evaluate(() => {
      const { scrollWidth, clientWidth } = document.documentElement;
      if (scrollWidth <= clientWidth) return [];
      const beyond = [...document.querySelectorAll('body *')].filter(
        (element) => element.getBoundingClientRect().right > clientWidth,
      );
      return [`${scrollWidth}px`, ...beyond.map(({ localName, classList }) => [localName, ...classList].join('.'))];
    });
  }
}
