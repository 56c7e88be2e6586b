// embed.html: the problem of the address's fragment, as an example that fills an iframe.
import { connectToWorker } from "../../wasm/browser-connection.ts";
import { fromFragment } from "../problem/link.ts";
import { h, messageOf } from "../ui/dom.ts";
import { mounter } from "./view.ts";

const host = h("div");
host.style.margin = "0";
document.body.style.margin = "0";
document.querySelector("main")?.replaceChildren(host);
addEventListener("hashchange", () => location.reload());

const mount = mounter(connectToWorker, new URL(".", location.href).href);
fromFragment(location.hash).then(
  (problem) => mount(host.attachShadow({ mode: "open" }), problem ?? { text: "", files: {} }),
  (error) => host.append(h("p", { role: "alert" }, messageOf(error))),
);
