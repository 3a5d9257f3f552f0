// Leads from the chosen files to the saved result. Each step is a run of the command.
import { offerChoices } from "./choosing";
import { runCommand, useTheCommand } from "./command";
import { button, byId, element, onSubmit, remedyButtons, save } from "./dom";
import { quoteWord, remediesIn, splitWords, withFlag } from "./flags";
import { type PlanRow, showPlan, withFlags } from "./plan";
import type { Chosen, Outcome } from "./protocol";
import { type Question, showQuestions } from "./questions";

/** All that decides the result. */
interface Inquiry {
  files: Chosen[];
  /** For all files, as typed. */
  options: string;
  /** Null until the user corrects a file, so that the command's own doubts hold. */
  plan: PlanRow[] | null;
  answers: Question[];
}

const mostBytes = 2e9;
const own = {
  plan: "umvc-plan.json",
  answers: "umvc-answers.json",
  report: "umvc-report.html",
  ranking: "umvc-ranking.csv",
  contacts: "umvc-contacts.csv",
  table: "umvc-table.json",
};

let inquiry: Inquiry = { files: [], options: "", plan: null, answers: [] };
let inspected: PlanRow[] = [];
let running = new AbortController();

function inputWords({ files, options, plan }: Inquiry): string[] {
  const chosen = [...new Set(files.map(({ path }) => path.split("/")[0]))].sort();
  const paths = chosen.map((name) => (name.startsWith("-") ? `./${name}` : name));
  return [...(plan ? ["--plan", own.plan] : paths), ...splitWords(options)];
}

function diagnosisWords(): string[] {
  return [...inputWords(inquiry), ...(inquiry.answers.length > 0 ? ["--answers", own.answers] : [])];
}

const asJson = (rows: unknown): string => `${JSON.stringify(rows, null, 1)}\n`;

function run(
  words: string[],
  outputs: string[],
  signal: AbortSignal,
  { files, plan, answers } = inquiry,
): Promise<Outcome> {
  const texts = { [own.plan]: asJson(plan), [own.answers]: asJson(answers) };
  return runCommand({ words, files, texts, outputs }, signal, (text) => {
    if (text) byId("progress").textContent = text;
  });
}

async function tableOf<Table>({ outputs }: Outcome): Promise<Table> {
  return JSON.parse(await outputs[own.table].text());
}

/** Ends any other work first. An error is shown, and leaves the page as it was. */
async function work(title: string, steps: (signal: AbortSignal) => Promise<void>): Promise<void> {
  running.abort();
  running = new AbortController();
  const mine = running;
  byId("error").hidden = true;
  byId("progress").textContent = title;
  byId("busy").hidden = false;
  try {
    await steps(mine.signal);
  } catch (error) {
    if (mine.signal.aborted) return;
    const { message } = error as Error;
    const close = button("Close", () => byId("error").toggleAttribute("hidden", true));
    byId("error").replaceChildren(
      element("p", {}, message),
      ...remedyButtons(message, (flag) => applyAndRun(message, flag)),
      close,
    );
    byId("error").hidden = false;
  } finally {
    if (running === mine) byId("busy").hidden = true;
  }
}

function reveal(id: string): void {
  byId(id).hidden = false;
  byId(id).querySelector("h2")?.focus();
  byId(id).scrollIntoView();
}

/** The change holds only if the command accepts it. */
async function inspect(change: Partial<Inquiry>, signal: AbortSignal): Promise<void> {
  const next = { ...inquiry, ...change };
  const rows = await tableOf<PlanRow[]>(
    await run(["inspect", ...inputWords(next), "-o", own.table], [own.table], signal, next),
  );
  signal.throwIfAborted();
  inquiry = next;
  inspected = rows;
  byId<HTMLInputElement>("options").value = inquiry.options;
  byId("result").hidden = true;
  const again = (edit: Partial<Inquiry>): Promise<void> =>
    work("Looking at the files", (later) => inspect(edit, later));
  showPlan(byId("plan"), rows, inquiry.files, {
    replace: (row, edited) => again(withRow(row, edited)),
    applyRemedy: (row, flag) => again(withRemedy(row, flag)),
  });
  reveal("reading");
}

function withRow(row: PlanRow, edited: PlanRow): Partial<Inquiry> {
  return { plan: inspected.map((each) => (each === row ? edited : each)) };
}

/** A remedy is for its file alone, unless every file that is read needs it. */
function withRemedy(row: PlanRow | undefined, flag: string): Partial<Inquiry> {
  const others = inspected.filter((each) => each !== row && each.status !== "skipped");
  const isForAll =
    !inquiry.plan && row?.status !== "skipped" && others.every((each) => remediesIn(each.reason ?? "").includes(flag));
  return row && !isForAll ? withRow(row, withFlags(row, flag)) : { options: withFlag(inquiry.options, flag) };
}

function applyAndRun(message: string, flag: string): Promise<void> {
  const row = inspected.find(({ file }) => message.startsWith(`${file}:`));
  return work("Reading the records", async (signal) => {
    await inspect(withRemedy(row, flag), signal);
    await diagnose(signal);
  });
}

function showSaves(report: Blob, method: string): void {
  const table = (name: string, words: string[]) => (): Promise<void> =>
    work(`Writing ${name}`, async (signal) =>
      save(name, (await run([...words, ...diagnosisWords(), "-o", name], [name], signal)).outputs[name]),
    );
  const saves = byId("saves");
  saves.replaceChildren(
    button("Report", () => save(own.report, report)),
    button("Ranking", table(own.ranking, ["rank", "--method", method])),
    button("Contacts", table(own.contacts, ["contacts"])),
    button("Plan", () => save(own.plan, new Blob([asJson(inquiry.plan ?? inspected)]))),
  );
  if (inquiry.answers.length > 0)
    saves.append(button("Answers", () => save(own.answers, new Blob([asJson(inquiry.answers)]))));
}

async function diagnose(signal: AbortSignal): Promise<void> {
  const words = ["diagnose", ...diagnosisWords(), "--report", own.report];
  const outcome = await run([...words, "-o", own.table], [own.table, own.report], signal);
  const found = await tableOf<{ verdict: string; method: string; likely_members: number; reason: string }>(outcome);
  const report = outcome.outputs[own.report];
  const markup = await report.text();
  signal.throwIfAborted();
  byId<HTMLIFrameElement>("report").srcdoc = markup;
  const members = `${found.likely_members.toLocaleString("en")} likely member${found.likely_members === 1 ? "" : "s"}`;
  const headline = { core: `The records point to ${members}.`, unclear: "The answer is unclear." }[found.verdict];
  byId("verdict").replaceChildren(
    element("b", {}, headline ?? "The records show no sign of a small watched group."),
    " The report says why. Any names that are worth checking come after it.",
  );
  const warnings = outcome.messages
    .filter((text) => text.startsWith("warning: "))
    .map((text) => text.replace("warning: ", ""));
  byId("remedies").replaceChildren(
    ...[...warnings, found.reason]
      .filter((text) => remediesIn(text).length > 0)
      .map((text) =>
        element(
          "li",
          {},
          element("p", {}, text.replaceAll("\n", "; ")),
          ...remedyButtons(text, (flag) => applyAndRun(text, flag)),
        ),
      ),
  );
  const answered = inquiry.answers.filter(({ answer }) => answer).length;
  byId("answered").hidden = inquiry.answers.length === 0;
  byId("answered").firstElementChild?.replaceChildren(`This rests on ${answered} of your answers.`);
  byId("command").textContent = ["umvc", ...words].map(quoteWord).join(" ");
  showSaves(report, found.method);
  showQuestions([], answer);
  reveal("result");
  byId("progress").textContent = "Looking for names worth checking";
  showQuestions(await tableOf(await run(["ask", ...diagnosisWords(), "-o", own.table], [own.table], signal)), answer);
}

function withAnswers(answers: Question[]): Promise<void> {
  return work("Weighing the answers", async (signal) => {
    inquiry = { ...inquiry, answers };
    byId("result").hidden = true;
    await diagnose(signal);
  });
}

function answer(more: Question[]): Promise<void> {
  return withAnswers([...inquiry.answers, ...more]);
}

offerChoices((coming) =>
  work("Looking at the files", async (signal) => {
    const files = await coming;
    const bytes = files.reduce((sum, { data }) => sum + data.size, 0);
    if (bytes > mostBytes)
      throw new Error(
        `These files hold ${(bytes / 1e9).toFixed(1)} GB, and this page takes up to 2 GB.\n${useTheCommand}`,
      );
    const records = files.filter(({ path }) => !Object.values(own).includes(path));
    if (records.length === 0) throw new Error("There is no file of records among those.");
    await inspect({ files: records, options: "", plan: null, answers: [] }, signal);
  }),
);
onSubmit(byId("options-form"), () =>
  work("Looking at the files", (signal) => inspect({ options: byId<HTMLInputElement>("options").value }, signal)),
);
byId("run").onclick = () =>
  work("Reading the records", async (signal) => {
    const options = byId<HTMLInputElement>("options").value;
    if (options !== inquiry.options) await inspect({ options }, signal);
    await diagnose(signal);
  });
byId("forget").onclick = () => withAnswers([]);
byId("cancel").onclick = () => running.abort();
