import { type Draft, deleteDraft, listDrafts, releaseFiles, relist } from "../problem/drafts.ts";
import { button, h } from "../ui/dom.ts";
import { counted, shortened } from "../ui/words.ts";
import { closeDialog, openDialog } from "./dialog.ts";
import type { Session } from "./session.ts";

const shownLength = 70;

function linesOf({ fields }: Draft) {
  const lines = fields.text.slice(0, 20_000).split("\n");
  return lines.map((line) => line.trim()).filter(Boolean);
}

const codeOf = (lines: string[]) => lines.filter((line) => !line.startsWith("#")).join(" ") || lines.join(" ");

/** The start of the code; or, if another draft starts alike, the code around the place where the two part. */
function excerptOf(code: string, others: string[]) {
  const common = (other: string) => {
    let length = 0;
    while (length < code.length && code[length] === other[length]) length++;
    return length;
  };
  const parting = others.reduce((most, other) => (other === code ? most : Math.max(most, common(other))), 0);
  const from = parting < shownLength / 3 ? 0 : parting - shownLength / 4;
  return shortened(from > 0 ? `…${code.slice(from)}` : code, shownLength) || "(no text)";
}

function factsOf({ fields, saved, fileCount, paths }: Draft) {
  const files = paths.length > 0 && paths.length < 3 ? paths.join(", ") : counted(fileCount, "file");
  return [
    new Date(saved).toLocaleString([], { dateStyle: "medium", timeStyle: "medium" }),
    counted(fields.text.trimEnd().split("\n").length, "line"),
    fileCount > 0 && files,
    fields.document && `document ${shortened(fields.document, 30)}`,
  ].filter(Boolean);
}

function entry(draft: Draft, codes: string[], session: Session) {
  const lines = linesOf(draft);
  const isOpen = draft.id === session.draft?.id;
  const title = /^#\s*(.+)/.exec(lines[0] ?? "")?.[1];
  const open = () => {
    closeDialog();
    session.openDraft(draft);
  };
  const opener = h(
    "button",
    { type: "button", onclick: open, "aria-current": isOpen && "true" },
    title && h("span", {}, shortened(title, shownLength)),
    h("code", {}, excerptOf(codeOf(lines), codes)),
    h("span", { class: "note" }, isOpen && h("b", {}, "Open now · "), factsOf(draft).join(" · ")),
  );
  // The row stays where it is, so that a double click can reach neither Undo nor the next row.
  const toggle = (event: Event) => {
    if ((event as MouseEvent).detail > 1) return;
    opener.disabled = row.classList.toggle("deleted");
    remover.textContent = opener.disabled ? "Undo" : "Delete";
    if (!opener.disabled) return relist(draft);
    deleteDraft(draft);
    session.forget(draft);
  };
  const remover = h("button", { type: "button", class: "quiet", onclick: toggle }, "Delete");
  const row = h("li", {}, opener, remover);
  return row;
}

export function showDrafts(session: Session) {
  const drafts = listDrafts().filter(({ fields, fileCount }) => fields.text.trim() || fields.document || fileCount > 0);
  const codes = drafts.map((draft) => codeOf(linesOf(draft)));
  const startAfresh = () => {
    closeDialog();
    session.open({ text: "", files: {} });
  };
  const dialog = openDialog(
    "Drafts",
    h(
      "p",
      { class: "note" },
      "Whatever you type is kept here, in this browser only. A deletion can be undone until you close this.",
    ),
    button("New problem", startAfresh),
    drafts.length > 0 && h("ul", { class: "rows drafts" }, ...drafts.map((draft) => entry(draft, codes, session))),
  );
  dialog.addEventListener("close", () => {
    for (const [index, row] of dialog.querySelectorAll("li").entries()) {
      const draft = drafts[index];
      if (draft && row.classList.contains("deleted")) releaseFiles(draft);
    }
  });
}
