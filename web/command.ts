// The umvc command, which does all the work on the records.
import type { Outcome, Reply, Run } from "./protocol";

/** What web/assemble.py puts into the page. The bytes are gzip, in base64. */
interface Parts {
  worker: string;
  program: string;
  examples: Record<string, Record<string, string>>;
}

export const parts: Parts = JSON.parse(document.getElementById("parts")?.textContent ?? "");

export const useTheCommand = "Use the umvc command for these records, as in: umvc diagnose FILES --report report.html";

export function unpack(packed: string): Promise<ArrayBuffer> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

const workerAddress = URL.createObjectURL(new Blob([parts.worker], { type: "text/javascript" }));
let compiled: Promise<WebAssembly.Module> | undefined;

/** Each run has a worker of its own, so that ending it frees its memory and leaves nothing half done. */
export async function runCommand(
  run: Run,
  signal: AbortSignal,
  showProgress: (text: string) => void,
): Promise<Outcome> {
  compiled ??= unpack(parts.program).then((bytes) => WebAssembly.compile(bytes));
  const program = await compiled;
  signal.throwIfAborted();
  const worker = new Worker(workerAddress);
  const outcome = await new Promise<Outcome>((resolve, reject) => {
    const fail = (cause: string): void => reject(new Error(`The work stopped: ${cause}.\n${useTheCommand}`));
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.onerror = (event) => fail(event.message);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) showProgress(data.progress);
      else if ("failure" in data) fail(data.failure);
      else resolve(data.outcome);
    };
    worker.postMessage({ ...run, program });
  }).finally(() => worker.terminate());
  if (run.outputs.every((name) => name in outcome.outputs)) return outcome;
  const cause = outcome.messages.at(-1) ?? `the command ended with status ${outcome.status}`;
  throw new Error(
    cause.startsWith("out of memory") ? `This needs more memory than a page gets.\n${useTheCommand}` : cause,
  );
}
