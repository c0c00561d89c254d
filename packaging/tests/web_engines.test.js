// The page's main jobs in Firefox and in WebKit, Safari's engine.

import assert from "node:assert/strict";
import { afterEach, beforeEach, describe, test } from "node:test";
import { Desktop, engines } from "./engines.js";
import {
  along,
  centre,
  difference,
  eventually,
  native,
  pyramid,
  readPng,
  redPixels,
  stage,
  written,
} from "./support.js";

const linkTo = (...flags) => native(["link", "--page=#", ...flags]).trim();

for (const engine of Object.keys(engines)) {
  describe(engine, () => {
    let desktop;
    beforeEach(async () => (desktop = await Desktop.start(engine)));
    afterEach(() => desktop.stop());

    test("a link draws what the native program draws", async () => {
      await desktop.open(linkTo("--stage", "P"));
      // The browser shows a frame some time after the program has drawn it.
      await eventually(async () => {
        const picture = await desktop.picture();
        const flags = ["--stage", "P", "--size", `${picture.width}x${picture.height}`, "--out", "native.png"];
        native(["screenshot", ...flags], { env: { DISPLAY: desktop.display.name } });
        assert.ok(difference(picture, readPng("native.png")) < 0.002);
      });
    });

    test("drag, step, type and copy give the native program's numbers", async () => {
      await desktop.open(linkTo("--stage", "T2"));
      await desktop.press("Right");
      // Past the end of its track, u_max is 4.
      const slider = await desktop.box("window.1");
      const [from, to] = [0.74, 1.1].map((fraction) => desktop.moveTo(along(slider, fraction)));
      await desktop.act(...from, "mousedown", 1, ...to, "mouseup", 1);
      await desktop.click("focal.0 value");
      await desktop.press("9", "slash", "2", "Return");
      await desktop.press("ctrl+c");
      await desktop.expectClipboard(stage("S1", "--window=-1,4,-0.75,1.25", "--focal=4.5"));
    });

    test("Copy works straight after the mouse has moved, and while a stage plays", async () => {
      await desktop.open(linkTo("--stage", "Sc2"));
      const click = [...desktop.moveTo(centre(await desktop.box("copy"))), "click", 1];
      await desktop.setClipboard("nothing yet");
      await desktop.act(...click);
      await desktop.expectClipboard(stage("Sc2"));
      await desktop.box("said Copied Sc2 as text");
      await desktop.act("key", "Right", ...click);
      await desktop.expectClipboard(stage("P"));
    });

    test("Open shows the chooser, by the menu and while a stage plays, and reads a model", async () => {
      await desktop.open(linkTo());
      const choosers = (count) =>
        eventually(async () => assert.equal(await desktop.browser.evaluate(() => window.choosers), count));
      await desktop.click("File");
      await desktop.click("item Open…");
      await choosers(1);
      await desktop.press("Right", "ctrl+o");
      await choosers(2);
      await desktop.browser.giveFiles([written("pyramid.mtl", pyramid.mtl), written("pyramid.obj", pyramid.obj)]);
      await eventually(async () => assert.ok(redPixels(await desktop.picture()) > 500));
    });

    test("a paste is checked, and a drag with the middle button pastes nothing", async () => {
      await desktop.open(linkTo("--stage", "S1"));
      await desktop.setClipboard(stage("S1"), "primary");
      const [x, y] = centre(await desktop.box("pane 1"));
      await desktop.act(...desktop.moveTo([x, y]), "mousedown", 2, ...desktop.moveTo([x + 40, y]), "mouseup", 2);
      await desktop.act("click", 2);
      assert.ok(!(await desktop.shows("paste")));

      await desktop.setClipboard("1 0 0 0\n0 1 0 0\n1/6 1/12 1 0\n0 0 0 1");
      await desktop.press("ctrl+v");
      await desktop.box("cause transposed");
    });

    test("unsaved work outlasts a reload", async () => {
      await desktop.open();
      await desktop.click("far.0 value");
      await desktop.press("7", "Return");
      await desktop.reload();
      await desktop.click("restore");
      await desktop.click("strip Sc2");
      await desktop.press("ctrl+c");
      await desktop.expectClipboard(stage("Sc2", "--far", "7"));
    });
  });
}
