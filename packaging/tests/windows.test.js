// The zip's program, under Wine.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import {
  attempt,
  doesTheMainJob,
  eventually,
  holdsOurLicence,
  inDist,
  native,
  pyramid,
  readPng,
  redPixels,
  run,
  scratch,
  startDisplay,
} from "./support.js";

const environment = {
  WINEPREFIX: join(scratch, "wine"),
  WINEDEBUG: "-all",
  // Without these Wine offers to download .NET and a browser, and adds to the user's menus.
  WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
  LC_ALL: "C.UTF-8",
};
const folder = join(scratch, "Zoë’s 程序");
let display, program;

const inWine = (options) => ({ ...options, env: { ...environment, DISPLAY: display.name, ...options?.env } });
const viewpipe = (words, options) => run("wine", [program, ...words], inWine(options));
const xdotool = (...words) => run("xdotool", words.map(String), inWine());
const clipboard = () => run("xclip", ["-out", "-selection", "clipboard"], inWine({ timeout: 30_000 })).trim();

before(async () => {
  display = await startDisplay();
  run("unzip", ["-q", inDist(".zip"), "-d", folder]);
  program = join(folder, readdirSync(folder)[0], "viewpipe.exe");
  // Wine's services would otherwise start with every command, and hold its pipes open.
  mkdirSync(environment.WINEPREFIX);
  run("wineserver", ["--persistent"], inWine({ stdio: "ignore" }));
  run("wine", ["wineboot"], inWine({ stdio: "ignore" }));
});

after(() => {
  attempt("wineserver", ["--kill"], inWine());
  attempt("wineserver", ["--wait"], inWine());
  display.stop();
});

test("it needs only what Windows has, and carries its manifest, icon and licences", () => {
  const headers = run("x86_64-w64-mingw32-objdump", ["--private-headers", program]);
  const needed = [...headers.matchAll(/DLL Name: (\S+)/g)].map(([, name]) => name.toLowerCase());
  assert.deepEqual(needed.sort(), ["gdi32.dll", "kernel32.dll", "msvcrt.dll", "shell32.dll", "user32.dll"]);
  assert.match(run("wrestool", ["--extract", "--raw", "--type=24", program]), /PerMonitorV2/);
  assert.match(run("wrestool", ["--list", program]), /GLFW_ICON/);
  assert.match(readFileSync(join(program, "../licences.txt"), "utf8"), /= The MinGW-w64 runtime =/);
  for (const file of ["viewpipe.exe", "LICENSE.txt", "licences.txt"]) holdsOurLicence(join(program, "..", file));
});

test("its numbers and its screenshot are the native program's", () => doesTheMainJob(viewpipe, display));

test("commands print the same bytes as on Linux", () => {
  for (const line of [
    "matrices --exact --formulas",
    "matrices --pipeline vulkan --eye 0,1,6 --at 0,1,0 --fov 60 --format latex",
    "trace --point 0,1.8,1 --format json",
    "lessons",
    "exercise --seed 7 --answers",
  ]) {
    assert.equal(viewpipe(line.split(" ")), native(line.split(" ")), line);
  }
});

test("a matrix comes in through a pipe, and the status goes out", () => {
  const input = native(["matrices", "--stage", "S1"]).replaceAll("\n", "\r\n");
  assert.equal(attempt("wine", [program, "check", "--stage", "S1"], inWine({ input })).status, 0);
  assert.equal(attempt("wine", [program, "check", "--stage", "T1"], inWine({ input })).status, 1);
  const refused = attempt("wine", [program, "matrices", "--near", "12"], inWine());
  assert.deepEqual([refused.status, refused.stdout], [2, ""]);
  assert.match(refused.stderr, /near/);
});

test("paths may have accents, and letters from outside the code page", () => {
  const work = "Übung é 模型";
  mkdirSync(join(scratch, work));
  // It first names a missing library in Latin-1, as old exporters write it.
  const model = [Buffer.from("mtllib défaut.mtl\n", "latin1"), Buffer.from(pyramid.obj.replace("pyramid", "材质é"))];
  writeFileSync(join(scratch, work, "pirámide.obj"), Buffer.concat(model));
  writeFileSync(join(scratch, work, "材质é.mtl"), pyramid.mtl);
  viewpipe(["save", "--out", `${work}\\scène.toml`]);
  viewpipe(["save", "--model", `${work}\\pirámide.obj`, "--out", `${work}\\scène.toml`]);
  viewpipe(["render", `${work}\\scène.toml`, "--out", `${work}\\画像.png`]);
  assert.ok(redPixels(readPng(`${work}/画像.png`)) > 1000);

  native(["render", `${work}/scène.toml`, "--out", "native.png"]);
  assert.ok(
    readPng("native.png").data.equals(readPng(`${work}/画像.png`).data),
    "Linux opens the scene that Windows saved",
  );

  writeFileSync(join(scratch, work, "réponse.txt"), native(["matrices", "--stage", "S1"]));
  viewpipe(["check", "--stage", "S1", `${work}\\réponse.txt`]);
  viewpipe(["figure", "--stage", "S1", "--out", `${work}\\图.svg`]);
  assert.match(readFileSync(join(scratch, work, "图.svg"), "utf8"), /<svg/);
  for (const missing of ["née 无.toml", "née 无.obj"]) {
    assert.ok(attempt("wine", [program, "render", missing, "--out", "none.png"], inWine()).stderr.includes(missing));
  }
});

test("started as by a double click, the window opens alone, steps, copies, saves and quits", async () => {
  // start gives a console program a new console, as Explorer does.
  const started = spawn("wine", ["start", "/wait", "/unix", program], {
    stdio: "ignore",
    env: { ...process.env, ...inWine().env },
  });
  const ended = once(started, "exit");
  const window = await eventually(() => xdotool("search", "--onlyvisible", "--name", "^viewpipe .* Foley").trim());
  // The console's window belongs to another process, which closes it in its own time.
  await eventually(() =>
    assert.equal(attempt("xdotool", ["search", "--onlyvisible", "--class", "conhost"], inWine()).stdout, ""),
  );
  xdotool("windowfocus", "--sync", window);
  await eventually(() => {
    xdotool("key", "End", "ctrl+c");
    assert.equal(clipboard(), native(["matrices", "--stage", "M_vp"]).trim());
  });
  xdotool("key", "ctrl+s");
  // The dialog's field is listening once the name that it suggests can be selected and copied.
  await eventually(() => {
    xdotool("key", "ctrl+a", "ctrl+c");
    assert.equal(clipboard(), "scene.toml");
  });
  xdotool("type", "monday");
  xdotool("key", "Return");
  await eventually(() => assert.equal(native(["matrices", join(program, "../monday.toml")]), native(["matrices"])));
  xdotool("key", "ctrl+q");
  assert.deepEqual(await ended, [0, null]);
});

test("on a display at 150%, the interface is drawn half as large again", async () => {
  async function sliderHeight(dotsPerInch) {
    run(
      "wine",
      ["reg", "add", "HKCU\\Control Panel\\Desktop", "/v", "LogPixels", "/t", "REG_DWORD", "/d", dotsPerInch, "/f"],
      inWine(),
    );
    const report = `layout-${dotsPerInch}.json`;
    const options = { cwd: scratch, stdio: "ignore", env: { ...process.env, ...inWine().env } };
    const started = spawn("wine", [program, "--size", "1800x1100", "--layout-report", report], options);
    try {
      const { boxes } = await eventually(() => JSON.parse(readFileSync(join(scratch, report), "utf8")));
      const { box } = boxes.find(({ name }) => name === "near.0 value");
      return box[3] - box[1];
    } finally {
      started.kill();
    }
  }
  assert.ok(Math.abs((await sliderHeight("144")) / (await sliderHeight("96")) - 1.5) < 0.06);
});
