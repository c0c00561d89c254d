// The page with a mouse and a keyboard.

import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { fileAddress, launch, newPage, open } from "./browser.js";
import {
  along,
  centre,
  difference,
  eventually,
  inDist,
  licence,
  native,
  readPng,
  stage,
  startDisplay,
} from "./support.js";

test("the page is one file under 3.5 MB", () => assert.ok(statSync(inDist(".html")).size < 3.5e6));

test("the page holds the licence, in its source and in the program for About", () => {
  const page = readFileSync(inDist(".html"), "utf8");
  assert.ok(page.includes(licence));
  const program = gunzipSync(Buffer.from(/<script id="wasm"[^>]*>([^<]*)/.exec(page)[1], "base64"));
  assert.ok(program.includes(licence));
});

test("drag, step and copy give the native program's numbers", async (t) => {
  const viewer = await open(t);
  await viewer.press("ArrowRight", "ArrowRight");
  assert.equal(await viewer.copied(), stage("R1"));
  await viewer.press("ArrowRight", "ArrowRight");
  assert.equal((await viewer.layout()).position, 4);

  // Past the end of its track, u_max is 4.
  const slider = await viewer.box("window.1");
  await viewer.drag(along(slider, 0.74), along(slider, 1.1));
  assert.equal(await viewer.copied(), stage("S1", "--window=-1,4,-0.75,1.25"));
  await viewer.press("Control+z");
  assert.equal(await viewer.copied(), stage("S1"));
});

test("every digit of the whole product is the native program's", async (t) => {
  const preferences = 'localStorage.setItem("viewpipe/configuration/preferences.toml", "copy_format = \'csv\'")';
  const viewer = await open(t, { script: preferences });
  assert.equal(await viewer.copied(), stage("total", "--format", "csv"));
});

test("a number can be typed, copied and pasted", async (t) => {
  const viewer = await open(t);
  await viewer.click("strip Sc2");
  await viewer.click("far.0 value");
  await viewer.page.keyboard.type("100/37");
  await viewer.press("Backspace", "Control+a");
  assert.equal(await viewer.copied(), "100/3");
  await viewer.press("Enter");
  assert.equal(await viewer.copied(), stage("Sc2", "--far", "100/3"));

  await viewer.setClipboard("sqrt(200)");
  await viewer.click("far.0 value");
  await viewer.press("Control+v", "Enter");
  assert.equal(await viewer.copied(), stage("Sc2", "--far", "sqrt(200)"));
});

test("a matrix pasted from elsewhere is checked, by the keys or by the button", async (t) => {
  const viewer = await open(t);
  await viewer.click("strip S1");
  await viewer.setClipboard("1 0 0 0\n0 1 0 0\n1/6 1/12 1 0\n0 0 0 1");
  await viewer.press("Control+v");
  assert.ok(await viewer.shows("cause transposed"));

  await viewer.setClipboard(stage("S1"));
  await viewer.click("paste");
  await viewer.box("alert");
  await viewer.page.context().grantPermissions(["clipboard-read"]);
  await viewer.click("paste");
  await viewer.box("verdict right");
});

test("the Paste button pastes what is on the clipboard now, and nothing if it may not", async (t) => {
  const viewer = await open(t);
  await viewer.click("strip S1");
  await viewer.setClipboard("1 0 0 0\n0 1 0 0\n1/6 1/12 1 0\n0 0 0 1");
  await viewer.press("Control+v");
  await viewer.click("transpose");
  assert.ok(await viewer.shows("verdict right"));
  await viewer.click("paste");
  await viewer.box("alert");
  assert.ok(await viewer.shows("verdict right"), "the edit stays");
  assert.ok(!(await viewer.shows("refusal")));
});

test("a copy that the browser refuses is not called done", async (t) => {
  function refuse() {
    document.execCommand = () => false;
    if (navigator.clipboard) navigator.clipboard.writeText = () => Promise.reject(new Error("refused"));
  }
  const viewer = await open(t, { script: refuse });
  await viewer.click("copy");
  await viewer.box("said Nothing was copied: the clipboard refused. Try again");
});

test("on a Mac, Cmd stands for Ctrl", async (t) => {
  const viewer = await open(t, { script: () => Object.defineProperty(navigator, "platform", { value: "MacIntel" }) });
  await viewer.press("End");
  assert.equal(await viewer.copied("Meta+c"), stage("M_vp"));
});

test("it draws what the native program draws, pixel for pixel on HiDPI too", async (t) => {
  const display = await startDisplay();
  t.after(display.stop);
  for (const scale of [1, 2]) {
    const viewer = await open(t, { deviceScaleFactor: scale });
    const flags = ["--size", `${1280 * scale}x${720 * scale}`, "--ui-scale", String(scale), "--out", "native.png"];
    native(["screenshot", ...flags], { env: { DISPLAY: display.name } });
    assert.ok(difference(await viewer.picture(), readPng("native.png")) < 0.002, `at scale ${scale}`);
  }
});

test("every view draws without a complaint from WebGL", async (t) => {
  const viewer = await open(t);
  let before = await viewer.picture();
  for (const key of ["2", "3", "4", "5", "6", "7", "8", "F1"]) {
    await viewer.press(key);
    const now = await viewer.picture();
    assert.ok(difference(before, now) > 0.002, key);
    before = now;
  }
});

test("it follows the window's size", async (t) => {
  const viewer = await open(t, { deviceScaleFactor: 1.5 });
  await viewer.page.setViewportSize({ width: 1000, height: 900 });
  await eventually(async () => {
    assert.deepEqual(await viewer.page.$eval("canvas", (canvas) => [canvas.width, canvas.height]), [1500, 1350]);
    const bottom = Math.max(...(await viewer.layout()).boxes.map(({ box }) => box[3]));
    assert.ok(bottom > 1250 && bottom <= 1350);
  });
});

test("zoom to 200% and 400% enlarges everything", async (t) => {
  for (const zoom of [2, 4]) {
    // A browser zooms by giving the page fewer, larger pixels.
    const viewer = await open(t, { viewport: { width: 1280 / zoom, height: 1024 / zoom }, deviceScaleFactor: zoom });
    const [, top, , bottom] = await viewer.box("pipeline");
    assert.equal(bottom - top, 44, `at ${zoom} times`);
  }
});

test("it rests when idle, and wakes for the wheel", async (t) => {
  const viewer = await open(t);
  const requested = () => viewer.page.evaluate(() => window.framesRequested);
  const before = await requested();
  // With no frame asked for and no timer set, only an event can run the page's code again.
  assert.equal(await viewer.page.evaluate(() => window.pendingTimers.size), 0);
  await viewer.rest();
  assert.equal(await requested(), before);

  const picture = await viewer.picture();
  await viewer.page.mouse.move(...centre(await viewer.box("pane 0")));
  await viewer.page.mouse.wheel(0, -400);
  await eventually(async () => assert.ok(difference(picture, await viewer.picture()) > 0.005));
});

test("F5 presents on the full screen instead of reloading", async (t) => {
  const viewer = await open(t);
  await viewer.press("F5");
  await eventually(async () => assert.ok(await viewer.page.evaluate(() => Boolean(document.fullscreenElement))));
  assert.ok(!(await viewer.shows("window.1")));
  await viewer.page.evaluate(() => document.exitFullscreen());
  await viewer.box("window.1");
});

test("preferences and unsaved work outlast a reload", async (t) => {
  const viewer = await open(t, { firstVisit: true });
  assert.ok(await viewer.shows("tour"));
  await viewer.click("far.0 value");
  await viewer.press("7", "Enter", "d");
  await viewer.page.reload();
  await viewer.rest();
  assert.ok((await viewer.picture()).data[0] < 80, "the dark theme");
  await viewer.click("restore");
  assert.ok(!(await viewer.shows("tour")));
  await viewer.click("strip Sc2");
  assert.equal(await viewer.copied(), stage("Sc2", "--far", "7"));
});

test("without WebGL 2, or without JavaScript, it says so in words", async (t) => {
  const browser = await launch("--disable-webgl2");
  const page = await newPage(t, { browser });
  t.after(() => browser.close());
  await page.goto(fileAddress);
  await page.getByText("viewpipe needs WebGL 2").waitFor();

  const scriptless = await newPage(t, { javaScriptEnabled: false });
  await scriptless.goto(fileAddress);
  assert.match(await scriptless.innerText("#message"), /needs JavaScript/);
});
