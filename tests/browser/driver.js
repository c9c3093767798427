// A server and a browser of our own, and the few things that a student does with them.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import axe from "axe-core";
import puppeteer from "puppeteer-core";

export const { STRINGMARK, CHROMIUM } = process.env;

export async function serve(bank, ...options) {
  const server = spawn(STRINGMARK, ["serve", bank, ...options], {
    stdio: ["ignore", "pipe", "pipe"],
  });
  process.once("exit", () => server.kill());
  let errors = "";
  server.stderr.on("data", (text) => (errors += text));
  const closed = once(server, "close");
  const [line] = await Promise.race([once(createInterface(server.stdout), "line"), closed]);
  const url = String(line).match(/http:\S+/)?.[0];
  assert.ok(url, `the server did not start: ${errors}`);
  return { url, port: new URL(url).port, stop: () => server.kill() && closed };
}

export function launch() {
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  // Chromium does not start its sandbox for root, as which CI runs.
  if (process.getuid() === 0) args.push("--no-sandbox");
  return puppeteer.launch({ executablePath: CHROMIUM, args });
}

/** A browser profile that has never seen the page. */
export async function student(browser, url, downloadPath) {
  const downloadBehavior = downloadPath && { policy: "allow", downloadPath };
  const page = await (await browser.createBrowserContext({ downloadBehavior })).newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) faults.push(message.text());
  });
  page.on("request", (request) => {
    if (!request.url().replace("blob:", "").startsWith(url)) faults.push(`loaded ${request.url()}`);
  });
  await page.setViewport({ width: 1280, height: 900 });
  await page.goto(url);
  const text = (selector) => page.$eval(selector, (element) => element.textContent);

  async function sees(selector, words = "") {
    const holds = (selector, words) =>
      document.querySelector(selector)?.textContent.includes(words);
    await page.waitForFunction(holds, {}, selector, words).catch(async () => {
      assert.fail(`${selector} does not show "${words}": ${await text("body")}`);
    });
  }

  async function press(label) {
    await page.locator(`main ::-p-aria([name="${label}"])`).click();
  }

  async function open(id) {
    await page.locator(`nav a[href="#id=${id}"]`).click();
    await sees(".eyebrow", `· ${id} ·`);
  }

  async function check(verdict) {
    await press("Check");
    await sees(`.result.${verdict}:not(.stale)`);
  }

  /** In light and dark, and on a phone, where nothing may run off the side. */
  async function isAccessible() {
    await page.evaluate(axe.source);
    for (const [value, width] of [
      ["dark", 360],
      ["light", 1280],
    ]) {
      await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
      await page.setViewport({ width, height: 900 });
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
      );
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    }
  }

  const values = (selector) =>
    page.$$eval(selector, (all) => all.map((input) => input.value).join(" "));
  return { page, faults, text, values, sees, press, open, check, isAccessible };
}
