// Runs the command on the chosen files, which it reads in pieces and never holds whole.
import type { Reply, Request } from "./protocol";

/** The part of Emscripten's runtime that is used here. */
interface Runtime {
  callMain(words: string[]): number;
  WORKERFS: {
    reader: { readAsArrayBuffer(data: Blob): ArrayBuffer };
    stream_ops: {
      read(
        stream: { node: { contents: Blob } },
        to: Int8Array,
        offset: number,
        length: number,
        position: number,
      ): number;
    };
  };
  TTY: { default_tty1_ops: { put_char(terminal: unknown, byte: number | null): void } };
  FS: {
    mkdir(path: string): void;
    chdir(path: string): void;
    mount(kind: unknown, content: { blobs: { name: string; data: Blob }[] }, path: string): void;
    symlink(target: string, path: string): void;
    writeFile(path: string, text: string): void;
    readFile(path: string): Uint8Array<ArrayBuffer>;
  };
}
declare function createUmvc(settings: {
  instantiateWasm(imports: WebAssembly.Imports, take: (instance: WebAssembly.Instance) => void): void;
}): Promise<Runtime>;

const reply = (message: Reply): void => postMessage(message);

/** Standard error is a terminal to the command, so it draws its progress there. */
function listen(runtime: Runtime, messages: string[]): void {
  const eraseLine = "\x1b[K";
  const decoder = new TextDecoder();
  let line = "";
  runtime.TTY.default_tty1_ops.put_char = (_terminal, byte) => {
    if (byte !== null) line += decoder.decode(Uint8Array.of(byte), { stream: true });
    if (line.endsWith(eraseLine)) {
      reply({ progress: line.slice(0, -eraseLine.length).replace(/^\r(umvc: )?|\[.*\] */g, "") });
    } else if (line.endsWith("\n")) {
      if (line.startsWith("umvc: ") || messages.length === 0) messages.push(line.replace("umvc: ", "").trim());
      else messages[messages.length - 1] += `\n${line.trim()}`;
    } else {
      return;
    }
    line = "";
  };
}

/** Each read of a file is a trip to another process, so the command's small reads share large ones. */
function readAhead({ WORKERFS }: Runtime): void {
  const pieceBytes = 8 << 20;
  let piece = { of: new Blob(), start: 0, bytes: new Int8Array() };
  WORKERFS.stream_ops.read = ({ node: { contents } }, to, offset, length, position) => {
    if (position >= contents.size) return 0;
    if (piece.of !== contents || position < piece.start || position >= piece.start + piece.bytes.length) {
      const read = WORKERFS.reader.readAsArrayBuffer(contents.slice(position, position + pieceBytes));
      piece = { of: contents, start: position, bytes: new Int8Array(read) };
    }
    const bytes = piece.bytes.subarray(position - piece.start, position - piece.start + length);
    to.set(bytes, offset);
    return bytes.length;
  };
}

async function run({ program, words, files, texts, outputs }: Request): Promise<void> {
  const runtime = await new Promise<Runtime>((resolve, reject) => {
    createUmvc({
      instantiateWasm: (imports, take) => void WebAssembly.instantiate(program, imports).then(take, reject),
    }).then(resolve, reject);
  });
  const messages: string[] = [];
  listen(runtime, messages);
  readAhead(runtime);
  // The chosen files cannot be written to, so the command runs in a folder with links to them.
  const { FS } = runtime;
  FS.mkdir("/chosen");
  FS.mount(runtime.WORKERFS, { blobs: files.map(({ path, data }) => ({ name: path, data })) }, "/chosen");
  FS.mkdir("/folder");
  FS.chdir("/folder");
  for (const name of new Set(files.map(({ path }) => path.split("/")[0]))) FS.symlink(`/chosen/${name}`, name);
  for (const [name, text] of Object.entries(texts)) FS.writeFile(name, text);
  const status = runtime.callMain([...words]);
  const written: Record<string, Blob> = {};
  for (const name of outputs) {
    try {
      written[name] = new Blob([FS.readFile(name)]);
    } catch {
      // A command that failed has written nothing, and its message says why.
    }
  }
  reply({ outcome: { status, messages, outputs: written } });
}

self.onmessage = (event: MessageEvent<Request>): void => {
  run(event.data).catch((error: Error) => reply({ failure: error.message }));
};
