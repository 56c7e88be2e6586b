// The playground: one workbench, with the examples, drafts, schemas and sharing around it.
import { connectToWorker } from "../../wasm/browser-connection.ts";
import type { Problem } from "../problem/problem.ts";
import { merge, type Surveyor } from "../schemas/merge.ts";
import { button, fill, h, messageOf } from "../ui/dom.ts";
import { clientsOf } from "../workbench/work.ts";
import { Workbench } from "../workbench/workbench.ts";
import { closeDialog } from "./dialog.ts";
import { showDrafts } from "./drafts-dialog.ts";
import { showGallery, showGuide } from "./gallery.ts";
import { type Arrival, dropped, take } from "./intake.ts";
import { welcome } from "./lessons.ts";
import { watchForRelease } from "./release.ts";
import { showSchemas } from "./schemas-dialog.ts";
import { Session } from "./session.ts";
import { applyTheme, settings, showSettings } from "./settings.ts";
import { showShare } from "./share-dialog.ts";

const clients = clientsOf(connectToWorker);
// The engine loads while the page is put together.
clients.verdicts.call({ operation: "outline", text: "" }).catch(() => {});
applyTheme();

const quiet = (label: string, act: () => void) => button(label, act, { class: "quiet" });
const banner = h("div", { class: "banner", role: "alert" });
const release = h("div", { class: "banner release", role: "status" });
const guide = h("div", { class: "guide", hidden: true });
const schemasButton = quiet("Schemas", manageSchemas);
const rulesButton = quiet("Rules", () => checkRules(workbench.problem.files));
const isRules = (path: string) => /\.sch$/i.test(path);
const workbench: Workbench = new Workbench({
  clients,
  root: document,
  settings,
  onchange(problem) {
    session.changed(problem);
    describe(problem);
  },
  onview: (problem) => session.viewed(problem),
  tools: [quiet("Drafts", () => showDrafts(session)), quiet("Settings", () => showSettings(() => workbench.solve()))],
});
const openProblem = (problem: Problem) => session.open(problem);

function warn(message: string | undefined) {
  fill(banner, ...(message ? [h("p", {}, message), quiet("Dismiss", () => warn(undefined))] : []));
}

function describe(problem: Problem) {
  const count = Object.keys(problem.files).length;
  showGuide(guide, problem, { open: openProblem, leave: () => workbench.change({ solution: undefined }) });
  rulesButton.hidden = !Object.keys(problem.files).some(isRules);
  schemasButton.textContent = count > 0 ? `Schemas (${count})` : "Schemas";
}

function show(problem: Problem) {
  workbench.open(problem);
  describe(problem);
}

const survey: Surveyor = (path, files) => clients.tabs.call({ operation: "survey", text: "", schema: { path }, files });

function keepFiles(files: Problem["files"]) {
  workbench.change({ files });
  manageSchemas();
}

function manageSchemas() {
  showSchemas(workbench.problem.files, {
    add: receive,
    keep: keepFiles,
    survey,
    open: (problem) => session.openAsDraft(problem),
  });
}

async function checkRules(files: Problem["files"], preferred?: string[]) {
  const { showRules } = await import("../rules/dialog.ts");
  showRules(files, clients.tabs, preferred);
}

async function showExampleRules() {
  const { exampleRules } = await import("../rules/example.ts");
  session.openAsDraft(exampleRules);
  await checkRules(exampleRules.files);
}

async function receive(arrivals: Arrival[] | Promise<Arrival[]>) {
  try {
    const { text, ...rest } = await take(await arrivals);
    closeDialog();
    if (text !== undefined) return session.openAsDraft({ text, ...rest });
    const files = await merge(workbench.problem.files, rest.files, survey);
    if (!Object.keys(rest.files).some(isRules)) return keepFiles(files);
    const added = Object.keys(files).filter((path) => files[path] !== workbench.problem.files[path]);
    workbench.change({ files });
    await checkRules(files, added);
  } catch (error) {
    closeDialog();
    warn(messageOf(error));
  }
}

const showDropping = (dropping: boolean) => document.body.classList.toggle("dropping", dropping);
addEventListener("dragover", (event) => {
  if (showDropping(Boolean(event.dataTransfer?.types.includes("Files")))) event.preventDefault();
});
addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || showDropping(false));
addEventListener("drop", (event) => {
  showDropping(false);
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  receive(dropped(event.dataTransfer));
});

const navigation = document.querySelector("nav");
navigation?.prepend(
  quiet("Examples", () => {
    showGallery(openProblem);
    document
      .querySelector("dialog .gallery")
      ?.after(button("Find the dead rules of a Schematron file", showExampleRules));
  }),
  schemasButton,
  rulesButton,
);
navigation?.append(button("Share", () => showShare(workbench.problem)));
workbench.element.querySelector(".source")?.prepend(guide);
document.querySelector("main")?.replaceChildren(release, banner, workbench.element);
const session = new Session(welcome, show, warn);
// A dialog is about the problem that was open.
addEventListener("popstate", closeDialog);
watchForRelease((change) =>
  fill(release, h("p", {}, "A new release of Mutlin is ready. Your drafts are kept."), button("Reload", change)),
);
