import { button, h } from "../ui/dom.ts";

/** Shows a modal dialog, which is gone once it is closed. */
export function openDialog(title: string, ...content: (Node | false)[]) {
  const close = () => dialog.close();
  const head = h(
    "div",
    { class: "head" },
    h("h2", { id: "dialog-title" }, title),
    button("Close", close, { class: "quiet" }),
  );
  const dialog = h("dialog", { "aria-labelledby": "dialog-title" }, head, h("div", { class: "stack" }, ...content));
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("mousedown", ({ target }) => target === dialog && close());
  closeDialog();
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

export function closeDialog() {
  const dialog = document.querySelector("dialog");
  dialog?.close();
  dialog?.remove();
}
