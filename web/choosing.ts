// The ways in which files come in: dialogs, dropping, and the built-in examples.
import { parts, unpack } from "./command";
import { button, byId } from "./dom";
import type { Chosen } from "./protocol";

async function filesUnder(entry: FileSystemEntry): Promise<Chosen[]> {
  if (entry.isFile) {
    const data = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.replace(/^\//, ""), data }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Chosen[][] = [];
  // A folder gives its entries a hundred at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return found.flat();
    found.push(...(await Promise.all(entries.map(filesUnder))));
  }
}

async function dropped(item: DataTransferItem): Promise<Chosen[]> {
  const entry = item.webkitGetAsEntry();
  if (entry?.isDirectory) return filesUnder(entry);
  const data = item.getAsFile();
  return data ? [{ path: data.name, data }] : [];
}

export function offerChoices(take: (files: Promise<Chosen[]>) => void): void {
  for (const id of ["files", "folder"]) {
    const input = byId<HTMLInputElement>(id);
    byId(`choose-${id}`).onclick = () => input.click();
    input.onchange = () => {
      const files = [...(input.files ?? [])].map((data) => ({ path: data.webkitRelativePath || data.name, data }));
      input.value = "";
      take(Promise.resolve(files));
    };
  }
  for (const [title, files] of Object.entries(parts.examples)) {
    const open = async ([path, packed]: [string, string]): Promise<Chosen> => ({
      path,
      data: new Blob([await unpack(packed)]),
    });
    byId("examples").append(button(title, () => take(Promise.all(Object.entries(files).map(open)))));
  }
  for (const kind of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(kind, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", kind === "dragover");
      if (kind === "drop") take(Promise.all([...event.dataTransfer.items].map(dropped)).then((all) => all.flat()));
    });
  }
}
