// What the program and the page offer each other. The C++ side is in the EMSCRIPTEN_BINDINGS blocks of this folder.

/** Emscripten's file system, which is in memory. */
export interface FileSystem {
  mkdirTree(path: string): void;
  readdir(path: string): string[];
  readFile(path: string): Uint8Array<ArrayBuffer>;
  readFile(path: string, options: { encoding: "utf8" }): string;
  writeFile(path: string, contents: string | Uint8Array, options?: { canOwn: boolean }): void;
}

/** Places are in the canvas's own pixels. Buttons and modifiers have GLFW's numbers. */
export interface Program {
  FS: FileSystem;
  /** Returns why it could not start, or "". */
  start(address: string, fragment: string, layoutReport: string): string;
  /** Draws if there is anything new. Returns the seconds, perhaps infinite, until it should be called again. */
  turn(): number;
  /** Makes the next turn draw. */
  disturb(): void;
  /** Whether events are waiting. A turn takes only a few. */
  hasInput(): boolean;

  move(x: number, y: number): void;
  leave(): void;
  button(button: number, down: boolean, modifiers: number): void;
  wheel(x: number, y: number): void;
  /** Returns the chord that this makes, for isShortcut. */
  key(name: string, down: boolean, modifiers: number): string;
  character(codePoint: number): void;
  isShortcut(chord: string): boolean;
  /** Says whether there is something to scroll under the pointer. */
  startScrolling(): boolean;
  scrollBy(pixels: number): void;

  /** The files are already in the folder of the user's files. */
  openFiles(names: string[], chosen: boolean): void;
  openLink(fragment: string): void;
  /** The answer to Page.copy. */
  copied(done: boolean): void;
  stopPresenting(): void;
  alert(text: string): void;
}

export interface Page {
  isApple: boolean;
  setCursor(name: string): void;
  setTyping(typing: boolean): void;
  setFullScreen(on: boolean): void;
  copy(text: string): void;
  pastedText(): string | null;
  /** `extensions` is a list with commas. */
  choose(extensions: string): void;
  download(path: string, name: string): void;
}

declare global {
  /** Defined by the script that Emscripten writes. */
  function createViewpipe(options: { wasmBinary: Uint8Array; page: Page }): Promise<Program>;
}
