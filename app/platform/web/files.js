// The user's files, in by chooser or drop and out by download. They all share one folder, so that a scene finds its
// model and a model its materials.

import { chooser } from "./elements.js";
import { isApple } from "./modifiers.js";

const folder = "/files";
/** The program's limit for a model. Checking it here saves reading more than that into memory. */
const largestFile = 512 * 2 ** 20;

/** @param {string} extensions */
export function choose(extensions) {
  // iOS and Android grey out every file whose extension they do not know. An iPad calls itself a Mac.
  const isMobile = matchMedia("(pointer: coarse)").matches || (isApple && navigator.maxTouchPoints > 0);
  chooser.accept = isMobile ? "" : extensions.includes(".obj") ? `${extensions},.mtl` : extensions;
  chooser.click();
}

/**
 * @param {Uint8Array<ArrayBuffer>} bytes
 * @param {string} name
 */
export function download(bytes, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  // The browser may first ask where to put it.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * @param {import("./types.js").Program} program
 * @param {import("./frames.js").Frames} frames
 */
export function listenForFiles(program, { wake }) {
  /**
   * @param {File} file
   * @returns {Promise<string>} Why it could not be read, or "".
   */
  async function store(file) {
    if (file.size > largestFile) return `${file.name} is larger than 512 MB, which is the most that can be read.`;
    try {
      program.FS.writeFile(`${folder}/${file.name}`, new Uint8Array(await file.arrayBuffer()), { canOwn: true });
      return "";
    } catch {
      return `The browser could not read ${file.name}. If it is a folder, open the files inside it.`;
    }
  }

  /**
   * @param {File[]} files
   * @param {boolean} chosen
   */
  async function open(files, chosen) {
    if (files.length === 0) return;
    const failure = (await Promise.all(files.map(store))).find(Boolean);
    const names = files.map((file) => file.name);
    if (failure) program.alert(failure);
    else program.openFiles(names, chosen);
    program.disturb();
    wake();
  }

  program.FS.mkdirTree(folder);
  chooser.addEventListener("change", async () => {
    await open([...(chooser.files ?? [])], true);
    // Otherwise choosing the same file again would be no change.
    chooser.value = "";
  });
  window.addEventListener("dragover", (event) => event.preventDefault());
  window.addEventListener("drop", (event) => {
    event.preventDefault();
    void open([...(event.dataTransfer?.files ?? [])], false);
  });
}
