// Users' text enters the page only as text nodes, through these.
import { remediesIn } from "./flags";

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...content: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...content);
  return made;
}

export function button(text: string, onclick: () => void): HTMLButtonElement {
  return element("button", { type: "button", onclick }, text);
}

export function remedyButtons(message: string, apply: (flag: string) => void): HTMLButtonElement[] {
  return remediesIn(message).map((flag) => button(`Use ${flag}`, () => apply(flag)));
}

export function onSubmit(form: HTMLFormElement, act: (values: FormData) => void): void {
  form.onsubmit = (event) => {
    event.preventDefault();
    act(new FormData(form));
  };
}

export function save(name: string, data: Blob): void {
  const href = URL.createObjectURL(data);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
