import { canvas, keyboard } from "./elements.js";

/**
 * The old way comes first: it also works on a site without HTTPS, and in a frame without the permission.
 * @param {string} text
 * @returns {Promise<boolean>} Whether the text is on the clipboard.
 */
export async function copy(text) {
  let supplied = false;
  /** @param {ClipboardEvent} event */
  const supply = (event) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    supplied = true;
  };
  document.addEventListener("copy", supply);
  const allowed = document.execCommand("copy");
  document.removeEventListener("copy", supply);
  if (supplied && allowed) return true;
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** A page cannot read the clipboard at will. It is handed the text by a paste, or asks and is answered later. */
export class Paste {
  /** @type {string | null} */
  #text = null;
  #arrived;
  #refused;

  /**
   * @param {() => void} arrived Should make the program paste before it returns.
   * @param {() => void} refused
   */
  constructor(arrived, refused) {
    this.#arrived = arrived;
    this.#refused = refused;

    // On X11 the middle button pastes the selection into the focused field. Here it pans.
    let byMiddleButton = false;
    for (const type of /** @type {const} */ (["pointerdown", "pointermove", "pointerup"]))
      canvas.addEventListener(type, (event) => (byMiddleButton = event.button === 1 || (event.buttons & 4) !== 0));
    keyboard.addEventListener("keydown", () => (byMiddleButton = false));

    keyboard.addEventListener("paste", (event) => {
      event.preventDefault();
      if (!byMiddleButton) this.#take(event.clipboardData?.getData("text/plain") ?? "");
    });
  }

  /** @returns {string | null} The text that is being pasted. If there is none, this asks the browser for it. */
  read() {
    if (this.#text === null) void this.#ask();
    return this.#text;
  }

  async #ask() {
    let text;
    try {
      text = await navigator.clipboard.readText();
    } catch {
      return this.#refused();
    }
    this.#take(text);
  }

  /** @param {string} text */
  #take(text) {
    this.#text = text;
    this.#arrived();
    this.#text = null;
  }
}
