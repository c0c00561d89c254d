// Fingers as a mouse. A touch presses nothing until it is clear what it is: a tap, a drag, a scroll, a pinch, or a
// finger that rests, which is a hover.

import { canvas } from "./elements.js";
import { placeOf } from "./mouse.js";

/** @typedef {[number, number]} Place */
/** @typedef {"undecided" | "drag" | "scroll" | "pan" | "pinch" | "over"} Gesture */

const leftButton = 0;
const middleButton = 2;
/** In CSS pixels: how far a finger wanders without meaning to. */
const slop = 7;
const longestTapMs = 500;
/** What one notch of the wheel zooms a pane by. */
const zoomPerNotch = 1.15;

/**
 * @param {import("./types.js").Program} program
 * @param {import("./frames.js").Frames} frames
 */
export function listenToTouch(program, { wake, hurry }) {
  /** @type {Map<number, Place>} */
  const fingers = new Map();
  /** @type {Gesture} */
  let gesture = "over";
  let startTime = 0;
  let last = { x: 0, y: 0, spread: 0 };

  /** The point between the first two fingers, and their distance. */
  function measure() {
    const [first, second = first] = [...fingers.values()];
    const spread = Math.hypot(first[0] - second[0], first[1] - second[1]);
    return { x: (first[0] + second[0]) / 2, y: (first[1] + second[1]) / 2, spread };
  }

  /**
   * @param {typeof last} now
   * @returns {Gesture}
   */
  function decide(now) {
    const [across, down] = [Math.abs(now.x - last.x), Math.abs(now.y - last.y)];
    // Two fingers report one after the other, so a pan starts like a pinch.
    const least = slop * devicePixelRatio * fingers.size;
    if (Math.abs(now.spread - last.spread) > 2 * least) return "pinch";
    if (Math.hypot(across, down) < least) return "undecided";
    if (down > across && program.startScrolling()) return "scroll";
    program.button(fingers.size === 1 ? leftButton : middleButton, true, 0);
    return fingers.size === 1 ? "drag" : "pan";
  }

  /** @param {PointerEvent} event */
  function land(event) {
    if (event.pointerType !== "touch") return;
    fingers.set(event.pointerId, placeOf(event));
    if (fingers.size === 1) {
      gesture = "undecided";
      startTime = event.timeStamp;
    }
    if (gesture !== "undecided") return;
    last = measure();
    program.move(last.x, last.y);
    wake();
  }

  /** @param {PointerEvent} event */
  function move(event) {
    if (!fingers.has(event.pointerId)) return;
    fingers.set(event.pointerId, placeOf(event));
    const now = measure();
    if (gesture === "undecided") gesture = decide(now);
    if (gesture === "undecided" || gesture === "over") return;
    if (gesture === "scroll") {
      program.scrollBy(last.y - now.y);
      program.leave();
    } else if (gesture === "pinch") {
      if (now.spread > 0 && last.spread > 0)
        program.wheel(0, Math.log(now.spread / last.spread) / Math.log(zoomPerNotch));
    } else if (gesture === "pan") {
      program.move(now.x, now.y);
    } else {
      program.move(...[...fingers.values()][0]);
    }
    last = now;
    wake();
  }

  /** @param {PointerEvent} event */
  function lift(event) {
    if (!fingers.delete(event.pointerId) || gesture === "over") return;
    const brief = event.type === "pointerup" && event.timeStamp - startTime < longestTapMs;
    const isTap = gesture === "undecided" && fingers.size === 0 && brief;
    if (isTap) program.button(leftButton, true, 0);
    if (isTap || gesture === "drag") program.button(leftButton, false, 0);
    if (gesture === "pan") program.button(middleButton, false, 0);
    if (isTap) hurry();
    program.leave();
    gesture = "over";
    wake();
  }

  canvas.addEventListener("pointerdown", land);
  canvas.addEventListener("pointermove", move);
  canvas.addEventListener("pointerup", lift);
  canvas.addEventListener("pointercancel", lift);
}
