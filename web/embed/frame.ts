// embed.html: the problem of the address's fragment, as an example that fills an iframe.
import { connectToWorker } from "../../wasm/browser-connection.ts";
import { fromFragment } from "../problem/link.ts";
import { h, messageOf } from "../ui/dom.ts";
import { withOptions } from "./example.ts";
import { mounter } from "./view.ts";

const leastTreeHeight = 140;
const query = new URLSearchParams(location.search);
const theme = ["light", "dark"].find((name) => name === query.get("theme"));
// An iframe has a border of its own, unless its page takes that away.
const host = h("div", { framed: query.has("border") ? "bordered" : "bare" });
document.documentElement.style.colorScheme = theme ?? "";
document.body.style.margin = "0";
document.querySelector("main")?.replaceChildren(host);
addEventListener("hashchange", () => location.reload());

/** The trees get the height that the rest of the first answer leaves. */
function fitTrees(root: ShadowRoot) {
  const [tree, card] = [root.querySelector(".tree"), root.querySelector(".card")];
  if (!tree || !card?.contains(tree)) return;
  const rest = card.getBoundingClientRect().bottom + scrollY - tree.getBoundingClientRect().height;
  host.style.setProperty("--tree-room", `${Math.max(leastTreeHeight, Math.floor(innerHeight - rest) - 2)}px`);
}

try {
  const example = withOptions((await fromFragment(location.hash)) ?? { text: "", files: {} });
  const root = host.attachShadow({ mode: "open" });
  mounter(connectToWorker, new URL(".", location.href).href)(root, example);
  const refit = () => requestAnimationFrame(() => fitTrees(root));
  new MutationObserver(refit).observe(root, { childList: true, subtree: true });
  addEventListener("resize", refit);
} catch (error) {
  host.append(h("p", { role: "alert" }, messageOf(error)));
}
