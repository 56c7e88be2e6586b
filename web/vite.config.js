import { defineConfig } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { bundle, fromRoot, glue } from "./build/bundle.js";
import { publishedDocs } from "./build/docs.js";
import { notices } from "./build/notices.js";

const classicScripts = {
  embed: "web/embed/loader.ts",
  "embed-view": "web/embed/remote-view.ts",
  "docs/theme": "web/page/theme.ts",
};

/**
 * The parts of the site that are not Vite's pages.
 * @type {import("vite").Plugin}
 */
const scriptsAndDocs = {
  name: "scripts-and-docs",
  async generateBundle() {
    for (const [name, path] of Object.entries(classicScripts)) {
      const { output } = await bundle({ [name]: path }, { format: "iife", minify: true });
      // Escaped, since a classic script is read in the encoding of the page that embeds it.
      const source = output[0].code.replace(
        /[\u0080-\uffff]/g,
        (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
      );
      this.emitFile({ type: "asset", fileName: `${name}.js`, source });
    }
    for (const [name, source] of Object.entries(await publishedDocs())) {
      this.emitFile({ type: "asset", fileName: `docs/${name}`, source });
    }
    // With a mark, since a static host seldom says that a text is in UTF-8.
    this.emitFile({ type: "asset", fileName: "NOTICES.txt", source: `\ufeff${notices()}` });
  },
};

export default defineConfig({
  base: "./",
  resolve: { alias: glue },
  worker: { format: "es" },
  build: {
    outDir: fromRoot("build/site"),
    emptyOutDir: true,
    // The first versions with light-dark() and AbortSignal.any().
    target: ["chrome123", "firefox124", "safari17.5"],
    chunkSizeWarningLimit: 700,
    rolldownOptions: {
      checks: { pluginTimings: false },
      input: ["index", "embed", "engine"].map((name) => fromRoot(`web/${name}.html`)),
    },
  },
  plugins: [
    scriptsAndDocs,
    // A new release takes over once the tabs of the old one are closed, or the user asks for it, so no page loses files from under it.
    VitePWA({
      injectRegister: "script-defer",
      manifest: {
        name: "Mutlin",
        short_name: "Mutlin",
        description: "Questions about trees that count",
        theme_color: "#0b6b63",
        icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
      },
      workbox: {
        globPatterns: ["**/*.{html,js,css,wasm,svg}"],
        maximumFileSizeToCacheInBytes: 8 * 2 ** 20,
        navigateFallback: null,
        ignoreURLParametersMatching: [/./],
        clientsClaim: true,
      },
    }),
  ],
});
