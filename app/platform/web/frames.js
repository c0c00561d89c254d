// The frame loop. While the program rests, no timer and no animation frame is pending.

import { canvas, showMessage } from "./elements.js";

/**
 * @typedef {object} Frames
 * @property {() => void} wake Asks for a frame; call it after giving the program an event.
 * @property {() => void} hurry Has the program act on its events now. Safari lets a page copy, choose a file or fill
 *   the screen only in answer to a click or a key, and a frame that was asked for earlier is no such answer.
 */

/**
 * Keeps the canvas at one pixel for each of the screen's, and draws when the program asks.
 * @param {import("./types.js").Program} program
 * @param {() => void} atRest Called whenever the program stops drawing.
 * @returns {Frames}
 */
export function runFrames(program, atRest) {
  let requested = false;
  let stopped = false;
  let timer = 0;
  /** @type {ResizeObserverSize | undefined} */
  let exactSize;

  /** @param {string} why */
  function stop(why) {
    stopped = true;
    showMessage(`${why}\nReload the page to go on.`);
  }

  function fitCanvas() {
    /**
     * Only the browser knows how it rounds at a scale such as 1.25, but under emulation its answer is not scaled.
     * @param {number} length
     * @param {number} exact
     */
    const pixels = (length, exact) =>
      Math.abs(exact - length * devicePixelRatio) < 2 ? exact : Math.round(length * devicePixelRatio);
    const box = canvas.getBoundingClientRect();
    const width = pixels(box.width, exactSize?.inlineSize ?? NaN);
    const height = pixels(box.height, exactSize?.blockSize ?? NaN);
    if (width === canvas.width && height === canvas.height) return;
    canvas.width = width;
    canvas.height = height;
    program.disturb();
  }

  function turn() {
    if (stopped) return;
    try {
      fitCanvas();
      const wait = program.turn();
      clearTimeout(timer);
      if (wait <= 0) return wake();
      atRest();
      if (Number.isFinite(wait)) timer = window.setTimeout(wake, 1000 * wait);
    } catch (error) {
      stop("viewpipe has stopped, perhaps for lack of memory.");
      throw error;
    }
  }

  function frame() {
    requested = false;
    turn();
  }

  function wake() {
    if (!requested) requestAnimationFrame(frame);
    requested = true;
  }

  function hurry() {
    // A canvas of no size takes no events, so there must be an end.
    for (let left = 64; left > 0 && program.hasInput(); --left) turn();
    // What an event asks for may be done in the frame after it.
    turn();
  }

  // Zooming, or moving to another monitor, changes the scale.
  function watchScale() {
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchScale, { once: true });
    program.disturb();
    wake();
  }

  new ResizeObserver(([entry]) => {
    exactSize = entry.devicePixelContentBoxSize?.[0];
    wake();
  }).observe(canvas);
  canvas.addEventListener("webglcontextlost", () => stop("The browser has taken WebGL away from this page."));
  watchScale();
  return { wake, hurry };
}
