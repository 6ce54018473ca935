// Playwright drives only its own builds of Firefox and WebKit. These drivers take the system's.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { expect } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { findBrowser, findProgram } from "./programs.js";

export interface Tab {
  goto(url: string): Promise<unknown>;
  /** Runs a function in the page. It sees nothing of the test but its argument. */
  evaluate<Argument, Result>(
    work: (argument: Argument) => Result,
    argument?: Argument,
  ): Promise<Awaited<Result>>;
  /** Focuses the element and types. A line feed is the Enter key. */
  type(selector: string, text: string): Promise<unknown>;
  click(selector: string): Promise<unknown>;
  upload(selector: string, path: string): Promise<unknown>;
  close(): Promise<unknown>;
}

export interface OtherBrowser {
  name: string;
  installed: boolean;
  open(): Promise<Tab>;
}

const WINDOW = { width: 1366, height: 768 };
const firefox = findBrowser("firefox");

export const otherBrowsers: OtherBrowser[] = [
  { name: "Firefox", installed: Boolean(firefox), open: openFirefox },
  {
    name: "WebKit",
    installed: Boolean(findProgram(["WebKitWebDriver"]) && findProgram(["xvfb-run"])),
    open: openWebKit,
  },
];

function call(work: unknown, argument: unknown): string {
  return `(${work})(${JSON.stringify(argument)})`;
}

async function openFirefox(): Promise<Tab> {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: firefox,
    defaultViewport: WINDOW,
  });
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url),
    evaluate: (work, argument) => page.evaluate(call(work, argument)) as Promise<never>,
    type: (selector, text) => page.type(selector, text),
    click: (selector) => page.click(selector),
    upload: async (selector, path) => (await page.$(selector as "input"))?.uploadFile(path),
    close: () => browser.close(),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** WebKitGTK has no headless mode and speaks only classic WebDriver, of which six commands are enough. */
async function openWebKit(): Promise<Tab> {
  const port = await freePort();
  const command = ["--auto-servernum", "WebKitWebDriver", "--host=127.0.0.1", `--port=${port}`];
  // In a process group of its own, so that the display and the browser end with it.
  const driver = spawn("xvfb-run", command, { detached: true, stdio: "ignore" });
  const stop = () => driver.pid && process.kill(-driver.pid);

  const send = async (path: string, body?: object, method = body ? "POST" : "GET") => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit refused ${path}: ${value.error} ${value.message}`);
    return value;
  };

  try {
    await expect(() => send("/status")).toPass({ timeout: 30_000 });
    const session = `/session/${(await send("/session", { capabilities: {} })).sessionId}`;
    const element = async (selector: string) => {
      const found = await send(`${session}/element`, { using: "css selector", value: selector });
      return `${session}/element/${Object.values(found)[0]}`;
    };
    const type = async (selector: string, text: string) =>
      send(`${await element(selector)}/value`, { text: text.replaceAll("\n", "\uE007") });
    return {
      goto: (url) => send(`${session}/url`, { url }),
      evaluate: (work, argument) =>
        send(`${session}/execute/sync`, { script: `return ${call(work, argument)}`, args: [] }),
      type,
      click: async (selector) => send(`${await element(selector)}/click`, {}),
      upload: type,
      close: () => send(session, undefined, "DELETE").finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}
