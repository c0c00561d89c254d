// What the tests of the packages share. They use the files in dist/, and the native program to compare with.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";

export const root = resolve(import.meta.dirname, "../..");
export const repository = pathToFileURL(root).href;
export const jobs = String(availableParallelism());

export const scratch = mkdtempSync(join(tmpdir(), "viewpipe-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function inDist(ending) {
  const names = readdirSync(join(root, "dist")).filter((name) => name.endsWith(ending));
  assert.equal(names.length, 1, `dist/ should hold one ${ending}: run scripts/package`);
  return join(root, "dist", names[0]);
}

export function attempt(command, words, { env, ...options } = {}) {
  const result = spawnSync(command, words, {
    cwd: scratch,
    encoding: "utf8",
    maxBuffer: 1 << 26,
    timeout: 30 * 60_000,
    env: { ...process.env, DISPLAY: "", XDG_CONFIG_HOME: join(scratch, "configuration"), ...env },
    ...options,
  });
  assert.ifError(result.error);
  return result;
}

/** Its standard output. It must succeed. */
export function run(command, words, options) {
  const { status, stdout, stderr } = attempt(command, words, options);
  assert.equal(status, 0, `${command} ${words.join(" ")}\n${stdout}\n${stderr}`);
  return stdout;
}

export const native = (words, options) => run(join(root, "build/viewpipe"), words, options);
export const stage = (id, ...flags) => native(["matrices", "--stage", id, ...flags]);
export const head = () => run("git", ["-C", root, "rev-parse", "HEAD"]).trim();

/** How long any one wait may last, in milliseconds. Only a test that fails comes near it, however busy the machine. */
export const patience = 180_000;

/** Repeats a check until it stops throwing. */
export async function eventually(check) {
  for (const deadline = Date.now() + patience; ; await sleep(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** A virtual display on a free number. Its keys do not repeat, however late their release comes. */
export async function startDisplay() {
  const server = spawn("Xvfb", ["-displayfd", "1", "-noreset", "-r", "-screen", "0", "1920x1200x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [number] = await once(server.stdout, "data");
  return { name: `:${String(number).trim()}`, stop: () => server.kill() };
}

export const centre = ([left, top, right, bottom]) => [(left + right) / 2, (top + bottom) / 2];
export const along = (box, fraction) => [box[0] + fraction * (box[2] - box[0]), centre(box)[1]];

export function written(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

export const readPng = (source) =>
  PNG.sync.read(typeof source === "string" ? readFileSync(resolve(scratch, source)) : source);

/** The share of pixels that clearly differ. Renderers round edges differently, so it is seldom 0. */
export function difference(a, b) {
  assert.deepEqual([a.width, a.height], [b.width, b.height]);
  let count = 0;
  for (let at = 0; at < a.data.length; at += 4) {
    if ([0, 1, 2].some((channel) => Math.abs(a.data[at + channel] - b.data[at + channel]) > 64)) ++count;
  }
  return count / (a.width * a.height);
}

/** Numbers and a picture from a packaged program, which must be the native program's. */
export function doesTheMainJob(viewpipe, display) {
  // By hand: the default window's centre is (1/2, 1/4), and f is 3.
  const { matrix } = JSON.parse(viewpipe(["matrices", "--stage", "S1", "--format", "json"]));
  assert.deepEqual([matrix[0][2], matrix[1][2]], [1 / 6, 1 / 12]);

  const env = { DISPLAY: display.name };
  const screenshot = (out) => ["screenshot", "--stage", "P", "--size", "1280x720", "--out", out];
  rmSync(join(scratch, "packaged.png"), { force: true });
  viewpipe(screenshot("packaged.png"), { env });
  native(screenshot("native.png"), { env });
  assert.ok(difference(readPng("packaged.png"), readPng("native.png")) < 0.002);
}

export const licence = readFileSync(join(root, "LICENSE"), "utf8");

/** `file` is the program itself, whose About shows the text, or a file of licences. */
export const holdsOurLicence = (file) => assert.ok(readFileSync(file).includes(licence), `${file} lacks the licence`);

export const pyramid = {
  obj: "mtllib pyramid.mtl\nusemtl red\nv -1 0 -1\nv 1 0 -1\nv 1 0 1\nv -1 0 1\nv 0 2 0\nf 1 5 2\nf 2 5 3\nf 3 5 4\nf 4 5 1\n",
  mtl: "newmtl red\nKd 1 0 0\n",
};

/** How many pixels have the pyramid's colour, in any light. */
export function redPixels({ data }) {
  let count = 0;
  for (let at = 0; at < data.length; at += 4) if (data[at] > 90 && data[at + 1] < 8 && data[at + 2] < 8) ++count;
  return count;
}
