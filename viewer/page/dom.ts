import type { Row } from "../protocol";

export const find = <T extends Element = HTMLElement>(selector: string): T => document.querySelector(selector) as T;
export const field = (selector: string): HTMLInputElement => find<HTMLInputElement>(selector);

/** A string among the children becomes text, never markup. All that a file says enters the page so. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  fields: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), fields);
  made.append(...children);
  return made;
}

/** Takes more children than a call can have arguments. */
export function fill(parent: Element, children: Iterable<Node>): void {
  parent.replaceChildren();
  for (const child of children) parent.append(child);
}

export function listRows(selector: string, rows: readonly Row[]): void {
  fill(
    find(selector),
    rows.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]),
  );
}

export function listen<Type extends keyof HTMLElementEventMap>(
  selector: string,
  type: Type,
  listener: (event: HTMLElementEventMap[Type]) => unknown,
): void {
  find(selector).addEventListener(type, listener);
}

/** Opens the panel and the section that hold a control, and goes to it. */
export function reveal(control: HTMLElement): void {
  showPanel(true);
  control.closest("details")?.setAttribute("open", "");
  control.focus();
  if (control instanceof HTMLInputElement) control.select();
}

export function showPanel(isShown: boolean): void {
  find("aside").hidden = !isShown;
  find("#panel").ariaExpanded = String(isShown);
}
