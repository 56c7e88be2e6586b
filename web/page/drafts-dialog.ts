import { type Draft, deleteDraft, listDrafts } from "../problem/drafts.ts";
import { button, h } from "../ui/dom.ts";
import { counted, shortened } from "../ui/words.ts";
import { closeDialog, openDialog } from "./dialog.ts";
import type { Session } from "./session.ts";

function entry({ id, text, saved, fileCount }: Draft, session: Session) {
  const code = shortened(text.replace(/^\s*#.*/gm, "").trim() || text.trim() || "(no text)", 70);
  const when = new Date(saved).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  const about = h("span", { class: "note" }, when, fileCount > 0 && `, ${counted(fileCount, "file")}`);
  const open = () => {
    closeDialog();
    session.openDraft(id);
  };
  // The first press only asks, since a deleted draft cannot be brought back.
  const remove = () => {
    if (remover.textContent === "Delete") remover.textContent = "Delete for good?";
    else {
      row.closest("dialog")?.querySelector("button")?.focus();
      row.remove();
      deleteDraft(id);
    }
  };
  const remover = button("Delete", remove, { class: "quiet" });
  const row = h("li", {}, h("button", { type: "button", onclick: open }, h("code", {}, code), about), remover);
  return row;
}

export function showDrafts(session: Session) {
  const drafts = listDrafts().filter(({ text, fileCount }) => text.trim() || fileCount > 0);
  const startAfresh = () => {
    closeDialog();
    session.open({ text: "", files: {} });
  };
  openDialog(
    "Drafts",
    h("p", { class: "note" }, "Whatever you type is kept here, in this browser only."),
    button("New problem", startAfresh),
    drafts.length > 0 && h("ul", { class: "rows drafts" }, ...drafts.map((draft) => entry(draft, session))),
  );
}
