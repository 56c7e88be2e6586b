// embed.js. It and the view are classic scripts, which any page may load from any origin without CORS headers.
import { enlivenCodeBlocks } from "./code-blocks.ts";
import { defineExample, type Mount } from "./element.ts";

const self = (document.currentScript ?? document.querySelector("script[src*='embed.js']")) as HTMLScriptElement;

defineExample(
  () =>
    new Promise((resolve, reject) => {
      const script = document.createElement("script");
      script.src = new URL("embed-view.js", self.src).href;
      script.nonce = self.nonce;
      script.addEventListener("mutlin-view", (event) => resolve((event as CustomEvent<Mount>).detail));
      script.onerror = () => reject(new Error(`${script.src} could not be loaded.`));
      document.head.append(script);
    }),
);

if (self.hasAttribute("data-code-blocks")) enlivenCodeBlocks();
