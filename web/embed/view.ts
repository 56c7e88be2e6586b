// A workbench in a shadow root. Its sheet is constructed, not a <style>, so a strict content security policy allows it.
import type { Connect } from "../../wasm/client.ts";
import { Editor } from "../editor/editor.ts";
import { toFragment } from "../problem/link.ts";
import type { Problem } from "../problem/problem.ts";
import { button, fill, h } from "../ui/dom.ts";
import { note } from "../workbench/context.ts";
import { clientsOf } from "../workbench/work.ts";
import { Workbench } from "../workbench/workbench.ts";
import type { Mount } from "./element.ts";
import styles from "./embed.css?inline";

/** One example must not keep the engine from the others for long. */
const timeout = 30;

function definitions(root: ShadowRoot, text: string) {
  const field = h("div", { class: "editor" });
  new Editor(field, root, { edit() {}, solve() {}, point() {} }, true).open(text);
  return h("div", { class: "workbench definitions" }, field, note("Every example on this page can use these."));
}

/** Outside a shadow root, a key seems to be pressed on no field, so a page would take it for one of its shortcuts. */
function keepKeys(root: ShadowRoot) {
  for (const type of ["keydown", "keypress", "keyup"]) {
    root.addEventListener(type, (event) => {
      const { key, ctrlKey, metaKey, altKey, defaultPrevented } = event as KeyboardEvent;
      // Some keyboards type a sign with Ctrl and Alt together.
      const isCommand = metaKey || (ctrlKey && !altKey) || key === "Escape" || key === "Tab";
      if (defaultPrevented || !isCommand) event.stopPropagation();
    });
  }
}

/** All that the result mounts share one engine. With the playground's address, each gets a link to it. */
export function mounter(connect: Connect, playground?: string): Mount {
  const clients = clientsOf(connect);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);

  return (root, { wait, error, shared: isShared, ...original }, shared = { text: "", files: {} }) => {
    const show = (content: HTMLElement) =>
      fill(root, h("div", { class: "isolated" }, h("div", { class: "sized" }, h("div", { class: "mutlin" }, content))));
    root.adoptedStyleSheets = [sheet];
    keepKeys(root);
    if (isShared) {
      show(definitions(root, original.text));
      return () => {};
    }

    const link = h("a", { class: "button quiet", target: "_blank", rel: "noopener", hidden: true }, "Open in Mutlin");
    const reset = button("Reset", () => open(), { class: "quiet", hidden: true });
    const follow = async (problem: Problem) => {
      const whole = { ...problem, text: shared.text + problem.text, files: { ...shared.files, ...problem.files } };
      const fragment = playground && (await toFragment(whole));
      if (problem !== workbench.problem) return;
      link.hidden = !fragment;
      link.href = `${playground}${fragment}`;
    };
    const onchange = (problem: Problem) => {
      reset.hidden = false;
      follow(problem);
    };
    const open = () => {
      workbench.open(original, wait);
      reset.hidden = true;
      follow(workbench.problem);
    };

    const settings = { live: true, timeout };
    const workbench = new Workbench({
      clients,
      root,
      settings,
      shared,
      onchange,
      onview: follow,
      tools: [reset, link],
    });
    show(workbench.element);
    open();
    return () => workbench.stop();
  };
}
