// A valid document for a schema: a smallest, a full or a random one.
import type { SchemaFile } from "../../wasm/schemas.ts";
import { button, fill, h } from "../ui/dom.ts";
import { caveatList } from "../workbench/card.ts";
import { eventually, note } from "../workbench/context.ts";
import { Figure } from "../workbench/figure.ts";
import type { CardContext } from "./cards.ts";
import { faultsOf, schemaCard, verdictOf } from "./parts.ts";

const sizes = ["Smallest", "Full", "Random"] as const;

export function sampleCard(schema: SchemaFile, { work, close }: CardContext) {
  const body = h("div");
  let seed = 0;
  const show = (size: (typeof sizes)[number]) => {
    for (const element of switches) element.ariaPressed = String(element.textContent === size);
    const sampling = { schema, full: size === "Full", seed: size === "Random" ? ++seed : undefined };
    const load = async () => {
      const {
        results: [result],
        diagnostics,
      } = await work().ask("tabs", { operation: "sample", text: "", ...sampling });
      if (!result || result.answer === "error") return faultsOf(diagnostics);
      const figure = result.witness && new Figure(result.witness, "here");
      if (size !== "Smallest") figure?.showAs("XML");
      const words = result.witness ? `a ${size === "Smallest" ? "" : `${size.toLowerCase()} `}sample` : result.summary;
      return [
        h(
          "p",
          { "data-settled": result.answer !== "unknown" },
          verdictOf(result.answer, words, Boolean(result.caveats?.length)),
        ),
        result.reason ? note(result.reason) : undefined,
        caveatList(result.caveats),
        ...faultsOf(diagnostics),
        figure?.element,
      ];
    };
    fill(body, eventually(load));
  };
  const switches = sizes.map((size) => button(size, () => show(size)));
  show("Smallest");
  const switcher = h("div", { class: "segments", role: "group", "aria-label": "Kind of sample" }, ...switches);
  return schemaCard("Sample", schema.path, close, h("div", { class: "stack sampling" }, switcher, body));
}
