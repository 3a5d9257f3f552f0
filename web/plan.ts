// Shows the rows of `umvc inspect`, and lets the user correct them.
import { element, onSubmit, remedyButtons } from "./dom";
import { quoteWord } from "./flags";
import type { Chosen } from "./protocol";

export interface PlanRow {
  file: string;
  status: "refused" | "doubt" | "read" | "skipped";
  format: string | null;
  source: string | null;
  target: string | null;
  time: string | null;
  reason: string | null;
  options: string | null;
}

export interface PlanActions {
  replace(row: PlanRow, edited: PlanRow): void;
  applyRemedy(row: PlanRow, flag: string): void;
}

const statuses = { refused: "cannot be read", doubt: "may be misread", read: "will be read", skipped: "is left out" };
const mostShown = 100;

/** Only the options of a row count, and a later flag overrides an earlier one. */
export function withFlags(row: PlanRow, flags: string): PlanRow {
  return { ...row, status: "read", source: null, target: null, options: `${row.options ?? ""} ${flags}`.trim() };
}

async function firstLines(data: Blob): Promise<string> {
  const text = await data.slice(0, 4096).text();
  return text.includes("\0")
    ? ""
    : text
        .split(/\r\n?|\n/, 5)
        .map((line) => line.slice(0, 400))
        .join("\n");
}

function editor(row: PlanRow, data: Blob | undefined, actions: PlanActions): HTMLElement {
  const field = (name: "source" | "target" | "time" | "options", title: string): HTMLElement =>
    element(
      "label",
      { className: name === "options" ? "wide" : "" },
      title,
      element("input", { name, value: row[name] ?? "", spellcheck: false, autocapitalize: "off" }),
    );
  const use = element(
    "select",
    { name: "status" },
    new Option("Read it", "read"),
    new Option("Leave it out", "skipped"),
  );
  use.value = row.status === "skipped" ? "skipped" : "read";
  const form = element(
    "form",
    {},
    field("source", "Column of senders"),
    field("target", "Column of recipients"),
    field("time", "Column of times"),
    element("label", {}, "This file", use),
    field("options", "Its options"),
    element("button", { type: "submit" }, "Confirm"),
  );
  onSubmit(form, (values) => {
    const typed = (name: string): string => String(values.get(name)).trim();
    const columns = [typed("source"), typed("target"), typed("time")];
    const isChanged = [row.source, row.target, row.time].some((old, at) => (old ?? "") !== columns[at]);
    const flag = isChanged ? `--columns ${quoteWord(columns.filter(Boolean).join(","))}` : "";
    const edited = withFlags({ ...row, options: typed("options") }, flag);
    actions.replace(row, use.value === "skipped" ? { ...row, status: "skipped", reason: null } : edited);
  });
  const sample = element("pre", { hidden: true });
  const ontoggle = async (): Promise<void> => {
    sample.textContent = data ? await firstLines(data).catch(() => "") : "";
    sample.hidden = !sample.textContent;
  };
  const hint = element("p", { className: "note" }, "Give each column by its name, or by its number from 1.");
  return element("details", { ontoggle }, element("summary", {}, "Confirm or correct"), sample, hint, form);
}

export function showPlan(place: HTMLElement, rows: PlanRow[], files: Chosen[], actions: PlanActions): void {
  const order = Object.keys(statuses);
  const shown = [...rows].sort((a, b) => order.indexOf(a.status) - order.indexOf(b.status)).slice(0, mostShown);
  place.replaceChildren(
    ...shown.map((row) =>
      element(
        "div",
        { className: `file ${row.status}` },
        element("p", {}, element("b", {}, element("bdi", {}, row.file)), ` ${statuses[row.status]}`),
        element("p", { className: "note" }, row.reason ?? ""),
        ...remedyButtons(row.reason ?? "", (flag) => actions.applyRemedy(row, flag)),
        editor(row, files.find(({ path }) => path === row.file)?.data, actions),
      ),
    ),
  );
  if (rows.length > shown.length)
    place.append(element("p", {}, `And ${rows.length - shown.length} more files. Those with a problem come first.`));
}
