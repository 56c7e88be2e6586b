// A workbench in a shadow root. Its sheet is constructed, not a <style>, so a strict content security policy allows it.
import { Client, type Connect } from "../../wasm/client.ts";
import { toFragment } from "../problem/link.ts";
import type { Problem } from "../problem/problem.ts";
import { button, h } from "../ui/dom.ts";
import { Workbench } from "../workbench/workbench.ts";
import type { Mount } from "./element.ts";
import styles from "./embed.css?inline";

/** One example must not keep the engine from the others for long. */
const timeout = 30;

/** All that the result mounts share one engine. With the playground's address, each gets a link to it. */
export function mounter(connect: Connect, playground?: string): Mount {
  const client = new Client(connect);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);

  return (root, original) => {
    const link = h("a", { class: "button quiet", target: "_blank", rel: "noopener", hidden: true }, "Open in Mutlin");
    const reset = button("Reset", () => open(), { class: "quiet", hidden: true });
    const follow = async (problem: Problem) => {
      const fragment = playground && (await toFragment(problem));
      if (problem.text !== workbench.problem.text) return;
      link.hidden = !fragment;
      link.href = `${playground}${fragment}`;
    };
    const onchange = (problem: Problem) => {
      reset.hidden = false;
      follow(problem);
    };
    const open = () => {
      workbench.open(original);
      reset.hidden = true;
      follow(workbench.problem);
    };

    root.adoptedStyleSheets = [sheet];
    const workbench = new Workbench({
      client,
      root,
      settings: { live: true, timeout },
      onchange,
      tools: [reset, link],
    });
    root.append(h("div", { class: "isolated" }, h("div", { class: "mutlin" }, workbench.element)));
    open();
    return () => workbench.stop();
  };
}
