// Starts the program, and connects it to the page.

import { copy, Paste } from "./clipboard.js";
import { canvas, message, showMessage, wasm } from "./elements.js";
import { choose, download, listenForFiles } from "./files.js";
import { runFrames } from "./frames.js";
import { listenToKeyboard, setTyping, strike } from "./keyboard.js";
import { commandModifier, isApple } from "./modifiers.js";
import { listenToMouse } from "./mouse.js";
import { mirror } from "./storage.js";
import { listenToTouch } from "./touch.js";

/** What a link starts with. */
const address = location.href.replace(/#.*/, "");

/** @returns {Promise<Uint8Array>} */
async function wasmBytes() {
  const text = atob(wasm.text);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; ++i) bytes[i] = text.charCodeAt(i);
  wasm.remove();
  const unpacked = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(unpacked).arrayBuffer());
}

/** @param {boolean} on */
function setFullScreen(on) {
  // Where the browser refuses, the presentation fills the page instead.
  if (on) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
}

/**
 * For tests, as the desktop program's --layout-report is.
 * @param {import("./types.js").FileSystem} files
 * @returns {string} The file to write it to, or "" if nobody asked.
 */
function offerLayoutReport(files) {
  if (!new URLSearchParams(location.search).has("layout-report")) return "";
  const file = "/layout.json";
  files.writeFile(file, "null");
  Object.assign(window, { layoutReport: () => JSON.parse(files.readFile(file, { encoding: "utf8" })) });
  return file;
}

async function start() {
  /** @type {import("./frames.js").Frames} */
  let frames = { wake() {}, hurry() {} };

  function redraw() {
    program.disturb();
    frames.wake();
  }

  /** @param {string} text */
  function complain(text) {
    program.alert(text);
    redraw();
  }

  const paste = new Paste(
    () => {
      strike(program, "v", commandModifier);
      frames.hurry();
    },
    () =>
      complain(`The browser did not let this page read the clipboard. Press ${isApple ? "Cmd" : "Ctrl"}+V instead.`),
  );

  /** @param {string} text */
  async function copyAndReport(text) {
    program.copied(await copy(text));
    redraw();
    if (text.startsWith(`${address}#`)) history.replaceState(null, "", text);
  }

  /** @type {import("./types.js").Page} */
  const page = {
    isApple,
    setTyping,
    setFullScreen,
    choose,
    pastedText: () => paste.read(),
    setCursor: (name) => (canvas.style.cursor = name),
    copy: (text) => void copyAndReport(text),
    download: (path, name) => download(program.FS.readFile(path), name),
  };
  const program = await createViewpipe({ wasmBinary: await wasmBytes(), page });
  // Unsaved work belongs to one tab, and the preferences to all.
  const mirrors = [
    mirror(program.FS, "/configuration", () => localStorage),
    mirror(program.FS, "/configuration/unsaved", () => sessionStorage),
  ];
  const failure = program.start(address, location.hash, offerLayoutReport(program.FS));
  if (failure) return showMessage(failure);

  const keep = () => mirrors.forEach((writeBack) => writeBack());
  frames = runFrames(program, keep);
  for (const listen of [listenToMouse, listenToTouch, listenToKeyboard, listenForFiles]) listen(program, frames);
  window.addEventListener("pagehide", keep);
  window.addEventListener("hashchange", () => {
    program.openLink(location.hash);
    redraw();
  });
  document.addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement) program.stopPresenting();
    redraw();
  });
  message.hidden = true;
}

start().catch((error) => showMessage(`viewpipe cannot start in this browser, which may be too old.\n(${error})`));
