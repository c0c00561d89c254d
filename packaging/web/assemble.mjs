// node assemble.mjs TEMPLATE LICENCE ICON LOADER WASM SCRIPT OUT
// Fills the template's {{names}}, so that the page is one file.

import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

/**
 * @param {string} file
 * @returns {string}
 */
function scriptIn(file) {
  const text = readFileSync(file, "utf8");
  if (/<\/script|<!--/i.test(text)) throw new Error(`${file} holds markup that would end its script element.`);
  return text;
}

const [template, licence, icon, loader, wasm, script, out] = process.argv.slice(2);
/** @type {Record<string, string>} */
const parts = {
  licence: readFileSync(licence, "utf8"),
  icon: readFileSync(icon, "base64"),
  // Course sites often serve a file uncompressed.
  wasm: gzipSync(readFileSync(wasm), { level: 9 }).toString("base64"),
  loader: scriptIn(loader),
  script: scriptIn(script),
};
writeFileSync(
  out,
  readFileSync(template, "utf8").replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]),
);
