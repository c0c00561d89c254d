// Keys and typed text. A hidden field holds the focus, so that dead keys and on-screen keyboards work.

import { canvas, keyboard } from "./elements.js";
import { commandModifier, modifiersOf } from "./modifiers.js";

/** What the field holds at rest. An on-screen keyboard may report Backspace only by deleting something. */
const filler = "_";

function clearField() {
  keyboard.value = filler;
}

/**
 * Shows or hides an on-screen keyboard.
 * @param {boolean} typing
 */
export function setTyping(typing) {
  const mode = typing ? "text" : "none";
  if (keyboard.inputMode === mode) return;
  keyboard.inputMode = mode;
  if (document.activeElement !== keyboard) return;
  keyboard.blur();
  keyboard.focus({ preventScroll: true });
}

/**
 * @param {import("./types.js").Program} program
 * @param {string} name
 * @param {number} modifiers
 */
export function strike(program, name, modifiers) {
  program.key(name, true, modifiers);
  program.key(name, false, 0);
}

/**
 * The letter or sign on the key. Where that is not Latin, shortcuts go by the key's place.
 * @param {KeyboardEvent} event
 * @returns {string}
 */
function nameOf(event) {
  const byPlace = /^(?:Key|Digit)(.)$/.exec(event.code)?.[1];
  const hasOwnName = event.code.startsWith("Digit") ? /^[-+=\d]$/.test(event.key) : /^[ -~]/.test(event.key);
  return hasOwnName || !byPlace ? event.key : byPlace;
}

/**
 * @param {import("./types.js").Program} program
 * @param {import("./frames.js").Frames} frames
 */
export function listenToKeyboard(program, { wake, hurry }) {
  /**
   * The names of the keys that are down, by their place: Shift may change a name before the key comes up.
   * @type {Map<string, string>}
   */
  const held = new Map();

  /** @param {KeyboardEvent} event */
  function press(event) {
    if (event.isComposing) return;
    const name = nameOf(event);
    const modifiers = modifiersOf(event);
    const command = (modifiers & commandModifier) !== 0 && !event.altKey;
    // The browser answers these with a paste event, which alone carries the text.
    if ((command && name.toLowerCase() === "v") || (event.shiftKey && name === "Insert")) return;
    const chord = program.key(name, true, modifiers);
    // macOS reports no release for a key that was pressed with Cmd.
    if (event.metaKey && name !== "Meta") program.key(name, false, modifiers);
    else held.set(event.code, name);
    const types = [...event.key].length === 1 && !command;
    const edits = command
      ? /^[ax]$/i.test(name)
      : !event.altKey && /^(Arrow|Backspace|Delete|Enter|Tab|F10)/.test(name);
    if (edits || (!types && program.isShortcut(chord))) event.preventDefault();
    // A letter must first reach the field, and a held key would leave no time to show the frames.
    if (event.repeat || (types && name !== " ")) wake();
    else hurry();
  }

  /** @param {KeyboardEvent} event */
  function release(event) {
    program.key(held.get(event.code) ?? nameOf(event), false, modifiersOf(event));
    held.delete(event.code);
    wake();
  }

  function releaseAll() {
    for (const name of held.values()) program.key(name, false, 0);
    held.clear();
    wake();
  }

  function takeTyped() {
    if (keyboard.value === "") strike(program, "Backspace", 0);
    for (const character of keyboard.value.replace(filler, "")) {
      if (character === "\n") strike(program, "Enter", 0);
      else program.character(character.codePointAt(0) ?? 0);
    }
    clearField();
    wake();
  }

  keyboard.addEventListener("keydown", press);
  keyboard.addEventListener("keyup", release);
  keyboard.addEventListener("input", (event) => /** @type {InputEvent} */ (event).isComposing || takeTyped());
  keyboard.addEventListener("compositionend", takeTyped);
  window.addEventListener("blur", releaseAll);

  const focus = () => keyboard.focus({ preventScroll: true });
  canvas.addEventListener("mousedown", (event) => event.preventDefault());
  canvas.addEventListener("pointerdown", focus);
  canvas.addEventListener("click", focus);
  clearField();
  // An embedded page leaves the keys to the page round it until it is clicked.
  if (window.top === window) focus();
}
