import rules from "../../examples/order.sch?raw";
import schema from "../../examples/order-1.xsd?raw";
import { encodeFiles, type Problem } from "../problem/problem.ts";

export const exampleRules: Problem = {
  text: `# The Schematron rules of order.sch are under Rules. Each is a question like this one:
schema Order = "order-1.xsd";
xpath 2;
empty \`//line[not(xs:integer(@quantity) le 100)]\` under Order;
`,
  files: encodeFiles({ "order.sch": rules, "order-1.xsd": schema }),
};
