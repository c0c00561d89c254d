// The page in Firefox and in WebKitGTK, each in a real window. xdotool works the mouse and keys and xclip the clipboard,
// so that the browser sees a user's own gestures. Its driver only loads the page and reads it.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { attempt, centre, eventually, inDist, patience, readPng, run, scratch, startDisplay } from "./support.js";

async function startFirefox(env) {
  const executablePath = run("sh", ["-c", "command -v firefox-esr || command -v firefox"]).trim();
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    headless: false,
    defaultViewport: null,
    args: ["--width=1280", "--height=900"],
    // Puppeteer's own setting would leave the real focus where it is.
    extraPrefsFirefox: { "focusmanager.testmode": false },
    env,
    timeout: patience,
  });
  const [page] = await browser.pages();
  page.setDefaultTimeout(patience);
  return {
    visit: (address) => page.goto(address),
    reload: () => page.reload(),
    evaluate: (script) => page.evaluate(`(${script})()`),
    screenshot: async () => Buffer.from(await page.screenshot()),
    giveFiles: async (paths) => (await page.$("#chooser")).uploadFile(...paths),
    stop: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

async function startWebKit(env) {
  const port = await freePort();
  // On x86-64, the WebAssembly interpreter of WebKitGTK 2.50 reads from below the stack pointer after a call, and so
  // crashes if a signal comes just then. The compilers send one for each function that they finish, so they are off.
  const options = { env: { ...env, JSC_useBBQJIT: "false", JSC_useOMGJIT: "false" }, stdio: "ignore" };
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], options);
  async function call(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    assert.ok(response.ok, JSON.stringify(value));
    return value;
  }
  await eventually(() => call("GET", "/status"));
  const { sessionId } = await call("POST", "/session", { capabilities: {} });
  const post = (path, body = {}) => call("POST", `/session/${sessionId}${path}`, body);
  await post("/window/rect", { width: 1280, height: 900 });
  return {
    visit: (url) => post("/url", { url }),
    reload: () => post("/refresh"),
    evaluate: (script) => post("/execute/sync", { script: `return (${script})()`, args: [] }),
    screenshot: async () => Buffer.from(await call("GET", `/session/${sessionId}/screenshot`), "base64"),
    async giveFiles(paths) {
      const [element] = Object.values(await post("/element", { using: "css selector", value: "#chooser" }));
      await post(`/element/${element}/value`, { text: paths.join("\n") });
    },
    stop: () => call("DELETE", `/session/${sessionId}`).finally(() => driver.kill()),
  };
}

export const engines = { Firefox: startFirefox, WebKit: startWebKit };

/** One browser on a display of its own. Places are in the page's pixels. */
export class Desktop {
  static async start(engine) {
    const desktop = new Desktop();
    desktop.display = await startDisplay();
    const home = mkdtempSync(join(scratch, "home-"));
    const env = { PATH: process.env.PATH, DISPLAY: desktop.display.name, HOME: home, LIBGL_ALWAYS_SOFTWARE: "1" };
    desktop.browser = await engines[engine](env);
    return desktop;
  }

  async stop() {
    await this.browser.stop().finally(this.display.stop);
  }

  #run = (command, words) => attempt(command, words.map(String), { env: { DISPLAY: this.display.name } });
  #boxes = async () => (await this.browser.evaluate(() => window.layoutReport())).boxes;
  #where = () => this.#run("xdotool", ["getmouselocation"]).stdout.match(/\d+/g).slice(0, 2).map(Number);

  xdotool = (...words) => assert.equal(this.#run("xdotool", words).status, 0);
  shows = async (name) => (await this.#boxes()).some((entry) => entry.name === name);
  picture = async () => readPng(await this.browser.screenshot());

  box = (name) =>
    eventually(async () => {
      const entry = (await this.#boxes()).find((candidate) => candidate.name === name);
      assert.ok(entry, `${name} is not shown`);
      return entry.box;
    });

  async open(fragment = "") {
    await this.browser.visit(`${pathToFileURL(inDist(".html")).href}?layout-report${fragment}`);
    await this.#attach();
  }

  async reload() {
    await this.browser.reload();
    await this.#attach();
  }

  async #attach() {
    await this.box("pointer");
    await this.browser.evaluate(() => {
      window.addEventListener("mousemove", (e) => (window.corner = [e.screenX - e.clientX, e.screenY - e.clientY]));
      // A driver closes a file chooser as it opens.
      window.choosers = 0;
      document.getElementById("chooser").addEventListener("cancel", () => ++window.choosers);
    });
    this.corner = await eventually(async () => {
      this.xdotool("mousemove", 600, 500, "mousemove_relative", 1, 1);
      return (await this.browser.evaluate(() => window.corner)).map(Math.round);
    });
    // An empty part of the top bar, for the focus.
    await this.act(...this.moveTo([500, 20]), "click", 1);
  }

  /** Words for xdotool. */
  moveTo = (place) => ["mousemove", ...place.map((value, axis) => Math.round(value + this.corner[axis]))];

  /** Events are handled in order, so once the page rests with the pointer at a new place, it has seen all of them. */
  async act(...words) {
    const before = await this.box("pointer");
    this.xdotool(...words);
    const [x, y] = this.#where().map((value, axis) => value - this.corner[axis]);
    for (const place of [
      [x, before[1] === y + 1 ? y - 1 : y + 1],
      [x, y],
    ]) {
      this.xdotool(...this.moveTo(place));
      await eventually(async () => assert.deepEqual((await this.box("pointer")).slice(0, 2), place));
    }
  }

  press = (...keys) => this.act("key", ...keys);
  click = async (name) => this.act(...this.moveTo(centre(await this.box(name))), "click", 1);
  /** One attempt, for use inside `eventually`, which asks again if no owner answers. */
  clipboard = (selection = "clipboard") => this.#run("timeout", [10, "xclip", "-out", "-selection", selection]).stdout;

  async setClipboard(text, selection = "clipboard") {
    const env = { PATH: process.env.PATH, DISPLAY: this.display.name };
    spawn("xclip", ["-quiet", "-selection", selection], { env, stdio: ["pipe", "ignore", "ignore"] }).stdin.end(text);
    await eventually(() => assert.equal(this.clipboard(selection), text));
  }

  expectClipboard = (text) => eventually(() => assert.equal(this.clipboard(), text));
}
