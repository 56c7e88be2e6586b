import { snippetOf } from "../embed/markup.ts";
import { toFragment } from "../problem/link.ts";
import { hasFiles, type Problem } from "../problem/problem.ts";
import { button, download, h } from "../ui/dom.ts";
import { escaped } from "../ui/words.ts";
import { openDialog } from "./dialog.ts";

function copyable(label: string, text: string, rows: number) {
  const field = h("textarea", { readonly: true, rows, "aria-label": label, onfocus: () => field.select() }, text);
  const outcome = h("span", { class: "note", role: "status" });
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      outcome.textContent = "Copied";
    } catch {
      field.focus();
      outcome.textContent = "Press Ctrl+C to copy";
    }
  };
  const copier = button("Copy", copy, { "aria-label": `Copy: ${label}` });
  return h("section", {}, h("div", { class: "row" }, h("h3", {}, label), outcome, copier), field);
}

async function save(problem: Problem) {
  if (!hasFiles(problem) && !problem.document && !problem.solution)
    return download("problem.mut", new Blob([problem.text]));
  const { toArchive } = await import("../problem/archive.ts");
  download("problem.zip", toArchive(problem));
}

/** Room for the text, and for one answer with its tree. */
function frameHeight({ text }: Problem) {
  return 600 + 23 * Math.min(text.trimEnd().split("\n").length, 12);
}

export async function showShare(problem: Problem) {
  const fragment = await toFragment(problem);
  const site = new URL(".", location.href).href;
  const script = `<script src="${escaped(site)}embed.js" defer></script>`;
  const frame = `<iframe src="${escaped(site)}embed.html?border${fragment}" title="A Mutlin example" width="100%" height="${frameHeight(problem)}" frameborder="0" loading="lazy"></iframe>`;
  const lead = fragment
    ? "The whole problem is in the link. Nothing is sent to a server."
    : "This problem is too large for a link. Save it as one file, which anyone can drop on this page.";
  openDialog(
    "Share",
    h("p", { class: "note" }, lead),
    ...(fragment
      ? [
          copyable("Link", site + fragment, 2),
          copyable("Live example in your page", `${script}\n\n${snippetOf(problem)}`, 4),
          copyable("The same in an iframe", frame, 2),
        ]
      : []),
    button("Save as one file", () => save(problem), { class: !fragment && "primary" }),
  );
}
