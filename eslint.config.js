import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build*/", "dist/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-shadow": "error", "prefer-const": "error" } },
  {
    files: ["app/platform/web/*.js"],
    languageOptions: { globals: { ...globals.browser, createViewpipe: "readonly" } },
  },
  { files: ["packaging/**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  // Parts of these run inside the page.
  { files: ["packaging/tests/{browser,engines,web*}.js"], languageOptions: { globals: globals.browser } },
];
