// embed-view.js. A page cannot start a worker from another origin, so the engine runs behind one hidden frame of ours.
import type { Connect } from "../../wasm/client.ts";
import { h } from "../ui/dom.ts";
import { mounter } from "./view.ts";

const script = document.currentScript as HTMLScriptElement;
const site = new URL(".", script.src);
/** A frame that is blocked loads too, as an error page, and stays silent. */
const silenceMilliseconds = 5000;
let relay: Promise<Window> | undefined;

function openRelay() {
  const frame = h("iframe", { src: `${site}engine.html`, title: "The Mutlin engine", hidden: true });
  frame.style.setProperty("display", "none", "important");
  return new Promise<Window>((resolve, reject) => {
    const blocked = new Error(`The engine could not be loaded. The page must allow frames from ${site.origin}.`);
    frame.onload = () => setTimeout(() => reject(blocked), silenceMilliseconds);
    addEventListener("message", ({ source }) => source && source === frame.contentWindow && resolve(source));
    document.documentElement.append(frame);
  });
}

const connectToRelay: Connect = async (receive) => {
  relay ??= openRelay();
  const { port1: port, port2 } = new MessageChannel();
  port.onmessage = ({ data }) => receive(data);
  (await relay).postMessage("connect", site.origin, [port2]);
  return { send: (request) => port.postMessage(request), close: () => port.postMessage("close") };
};

script.dispatchEvent(new CustomEvent("mutlin-view", { detail: mounter(connectToRelay, site.href) }));
