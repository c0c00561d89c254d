import { canvas } from "./elements.js";
import { modifiersOf } from "./modifiers.js";

/** Notches of the wheel for each unit of a WheelEvent's delta: pixels, lines and pages. */
const notchesPerUnit = [1 / 100, 1 / 3, 1];

/**
 * @param {MouseEvent} event
 * @returns {[number, number]} The place in the canvas's own pixels.
 */
export function placeOf(event) {
  const box = canvas.getBoundingClientRect();
  return [(event.clientX * canvas.width) / box.width, (event.clientY * canvas.height) / box.height];
}

/**
 * A pen counts as a mouse.
 * @param {import("./types.js").Program} program
 * @param {import("./frames.js").Frames} frames
 */
export function listenToMouse(program, { wake, hurry }) {
  let held = 0;

  /** @param {PointerEvent} event */
  function follow(event) {
    if (event.pointerType === "touch") return;
    // So that a drag goes on outside the page, and outside a frame that it is embedded in.
    if (event.type === "pointerdown") canvas.setPointerCapture(event.pointerId);
    if (event.type !== "pointercancel") program.move(...placeOf(event));
    // A second button arrives as a move, so compare the masks. Their order is GLFW's: left, right, middle.
    const now = event.type === "pointermove" && held === 0 ? 0 : event.buttons;
    for (const button of [0, 1, 2]) {
      if (((now ^ held) >> button) & 1) program.button(button, Boolean((now >> button) & 1), modifiersOf(event));
    }
    held = now;
    if (event.type === "pointerup") hurry();
    else wake();
  }

  /** @param {WheelEvent} event */
  function turnWheel(event) {
    event.preventDefault();
    const scale = -notchesPerUnit[event.deltaMode];
    program.move(...placeOf(event));
    program.wheel(event.deltaX * scale, event.deltaY * scale);
    wake();
  }

  canvas.addEventListener("pointerdown", follow);
  canvas.addEventListener("pointermove", follow);
  canvas.addEventListener("pointerup", follow);
  canvas.addEventListener("pointercancel", follow);
  canvas.addEventListener("pointerleave", (event) => {
    if (event.pointerType === "touch" || held !== 0) return;
    program.leave();
    wake();
  });
  canvas.addEventListener("wheel", turnWheel, { passive: false });
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
}
