// embed-view.js. A page cannot start a worker from another origin, so the engine runs behind one hidden frame of ours.
import type { Connect } from "../../wasm/client.ts";
import { h } from "../ui/dom.ts";
import { mounter } from "./view.ts";

const script = document.currentScript as HTMLScriptElement;
const site = new URL(".", script.src);
/** A frame that fails loads too, as an error page, and stays silent. Ours speaks before it has loaded. */
const silenceMilliseconds = 2000;
let relay: Promise<Window> | undefined;

/** After a failure, the next request tries again. */
function openRelay() {
  const frame = h("iframe", { src: `${site}engine.html`, title: "The Mutlin engine", hidden: true });
  frame.style.setProperty("display", "none", "important");
  const listening = new AbortController();
  const { signal } = listening;
  return new Promise<Window>((resolve, reject) => {
    const fail = (cause: string) => {
      if (signal.aborted) return;
      relay = undefined;
      frame.remove();
      reject(new Error(`The engine could not be loaded. ${cause}`));
    };
    const onviolation = ({ effectiveDirective, disposition, blockedURI }: SecurityPolicyViolationEvent) => {
      if (effectiveDirective !== "frame-src" || disposition !== "enforce" || !blockedURI.startsWith(site.origin))
        return;
      fail(`The page must allow frames from ${site.origin}.`);
    };
    frame.onload = () => setTimeout(() => fail(`${frame.src} did not answer.`), silenceMilliseconds);
    document.addEventListener("securitypolicyviolation", onviolation, { signal });
    addEventListener("message", ({ source }) => source && source === frame.contentWindow && resolve(source), {
      signal,
    });
    document.documentElement.append(frame);
  }).finally(() => listening.abort());
}

const connectToRelay: Connect = async (receive) => {
  relay ??= openRelay();
  const { port1: port, port2 } = new MessageChannel();
  port.onmessage = ({ data }) => receive(data);
  (await relay).postMessage("connect", site.origin, [port2]);
  return { send: (request) => port.postMessage(request), close: () => port.postMessage("close") };
};

script.dispatchEvent(new CustomEvent("mutlin-view", { detail: mounter(connectToRelay, site.href) }));
