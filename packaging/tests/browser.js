// Drives dist/viewpipe.html in Chromium. Any console error, warning or request beyond the page itself fails the test.

import assert from "node:assert/strict";
import { after, before } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { centre, eventually, inDist, patience, readPng, run } from "./support.js";

export const fileAddress = pathToFileURL(inDist(".html")).href;
export const withReport = `${fileAddress}?layout-report`;

export function launch(...flags) {
  const executablePath = process.env.CHROMIUM ?? run("sh", ["-c", "command -v chromium"]).trim();
  return chromium.launch({ executablePath, args: ["--enable-unsafe-swiftshader", "--disable-quic", ...flags] });
}

let shared;
before(async () => (shared = await launch()));
after(() => shared.close());

/** A page, or a frame inside one, that shows viewpipe. Places are in CSS pixels. */
export class Viewer {
  constructor(page, frame = page) {
    this.page = page;
    this.frame = frame;
  }

  layout = () => this.frame.evaluate(() => window.layoutReport());
  shows = async (name) => (await this.layout()).boxes.some((entry) => entry.name === name);
  picture = async () => readPng(await this.page.screenshot());

  async box(name) {
    const scale = await this.frame.evaluate(() => devicePixelRatio);
    return eventually(async () => {
      const entry = (await this.layout()).boxes.find((candidate) => candidate.name === name);
      assert.ok(entry, `${name} is not shown`);
      return entry.box.map((pixels) => pixels / scale);
    });
  }

  /** Waits until a frame of the browser's goes by in which the program asks for none. */
  async rest() {
    await eventually(async () => assert.ok(await this.layout()));
    await this.frame.evaluate(async () => {
      for (let seen; seen !== window.framesRequested;) {
        seen = window.framesRequested;
        for (let i = 0; i < 2; ++i) await new Promise(window.unwatchedFrame);
      }
    });
  }

  /** The program's clock stands still meanwhile. Slow frames before a key's release would make it repeat in a field. */
  async press(...keys) {
    await this.frame.evaluate(() => window.stopClock());
    for (const key of keys) await this.page.keyboard.press(key);
    await this.frame.evaluate(() => window.startClock());
    await this.rest();
  }

  async click(name) {
    await this.page.mouse.click(...centre(await this.box(name)));
    await this.rest();
  }

  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 3 });
    await this.page.mouse.up();
    await this.rest();
  }

  async copied(chord = "Control+c") {
    await this.press(chord);
    return this.clipboard();
  }

  /** Reads the real clipboard as another site would: by a paste, with no permission. */
  async clipboard() {
    return this.#inOtherPage(async (other) => {
      await other.keyboard.press("Control+v");
      return other.inputValue("textarea");
    });
  }

  async setClipboard(text) {
    await this.#inOtherPage(async (other) => {
      await other.fill("textarea", text);
      for (const chord of ["Control+a", "Control+c"]) await other.keyboard.press(chord);
    });
  }

  async #inOtherPage(use) {
    const other = await this.page.context().newPage();
    await other.setContent("<textarea></textarea>");
    await other.focus("textarea");
    const result = await use(other);
    await other.close();
    await this.page.bringToFront();
    return result;
  }
}

function countFrames() {
  window.framesRequested = 0;
  window.unwatchedFrame = requestAnimationFrame.bind(window);
  window.requestAnimationFrame = (callback) => {
    ++window.framesRequested;
    return window.unwatchedFrame(callback);
  };
}

// Keeps the timers that have yet to fire in `pendingTimers`.
function watchTimers() {
  const pending = (window.pendingTimers = new Set());
  for (const kind of ["Timeout", "Interval"]) {
    const [set, clear] = [window[`set${kind}`], window[`clear${kind}`]];
    window[`set${kind}`] = (callback, delay, ...rest) => {
      const id = set(() => {
        if (kind === "Timeout") pending.delete(id);
        callback(...rest);
      }, delay);
      pending.add(id);
      return id;
    };
    window[`clear${kind}`] = (id) => {
      pending.delete(id);
      clear(id);
    };
  }
}

function controlClock() {
  const real = performance.now.bind(performance);
  let lost = 0;
  let stoppedAt;
  performance.now = () => (stoppedAt ?? real()) - lost;
  window.stopClock = () => (stoppedAt = real());
  window.startClock = () => {
    lost += real() - stoppedAt;
    stoppedAt = undefined;
  };
}

// As on a second visit, when the tour is not offered.
function skipTour() {
  const key = "viewpipe/configuration/preferences.toml";
  try {
    if (!localStorage.getItem(key)) localStorage.setItem(key, "tour_offered = true\n");
  } catch {
    // A blank page has no storage.
  }
}

/** A new browser profile's page, closed with the test. */
export async function newPage(t, { browser = shared, firstVisit = false, script, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
  context.setDefaultTimeout(patience);
  for (const early of [countFrames, watchTimers, controlClock, !firstVisit && skipTour, script])
    if (early) await context.addInitScript(early);
  const page = await context.newPage();
  // Playwright starts catching choosers some time after its first listener, and Chromium cancels any that opens sooner.
  page.on("filechooser", () => {});
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.stack));
  page.on("console", (message) => {
    // Taking a screenshot makes Chromium's software renderer warn of its own speed.
    if (["error", "warning"].includes(message.type()) && !/GL Driver Message.*Performance/.test(message.text()))
      complaints.push(message.text());
  });
  page.on("request", (request) => request.isNavigationRequest() || complaints.push(`a request for ${request.url()}`));
  t.after(async () => {
    await context.close();
    assert.deepEqual(complaints, []);
  });
  return page;
}

export async function open(t, { address = withReport, ...options } = {}) {
  const viewer = new Viewer(await newPage(t, options));
  await viewer.page.goto(address);
  await viewer.rest();
  return viewer;
}
