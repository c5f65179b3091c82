import { messageOf } from "../format";
import { element, find } from "./dom";

export interface Action {
  readonly label: string;
  run(): unknown;
}

/** A line at the foot of the picture, which a screen reader reads out. */
export function say(text: string): void {
  find("#status").textContent = text;
}

function showCard(selector: string, title: string, text: string, actions: readonly Action[]): void {
  const card = find(selector);
  const buttons = actions.map(({ label, run }) => element("button", { type: "button", onclick: run }, label));
  card.replaceChildren(element("h2", {}, title), element("p", {}, text), ...buttons);
  card.hidden = false;
}

/** Says why the picture is empty. */
export function explainEmptiness(title: string, text: string, action?: Action): void {
  showCard("#empty", title, text, action ? [action] : []);
}

export function showError(title: string, error: unknown, action?: Action): void {
  const closing = ({ label, run }: Action): Action => ({ label, run: () => dismissError() && run() });
  showCard("#error", title, messageOf(error), [...(action ? [action] : []), { label: "Close", run() {} }].map(closing));
}

/** Returns whether there was one. */
export function dismissError(): boolean {
  const card = find("#error");
  if (card.hidden) return false;
  if (card.contains(document.activeElement)) find("#picture").focus();
  card.hidden = true;
  return true;
}

export function showProgress(task: string, share: number): void {
  find("#progress span").textContent = `${task}… ${Math.floor(100 * share)}%`;
  find<HTMLProgressElement>("#progress progress").value = share;
}

/** Runs what the user asks for one thing after another, shows that it is at work, and says why something fails. */
export class Jobs {
  #last: Promise<void> = Promise.resolve();
  #count = 0;

  get isBusy(): boolean {
    return this.#count > 0;
  }

  /** `failure` is the title of the error, if there is one. */
  run(failure: string, job: () => Promise<unknown>): Promise<void> {
    this.#last = this.watch(failure, this.#last.then(job));
    return this.#last;
  }

  /** Shows the progress of a job that waits for no other. */
  async watch(failure: string, job: Promise<unknown>): Promise<void> {
    if (this.#count++ === 0) {
      find("#progress span").textContent = "Working…";
      find("#progress progress").removeAttribute("value");
    }
    find("main").ariaBusy = "true";
    try {
      await job;
    } catch (error) {
      showError(failure, error);
    } finally {
      find("main").ariaBusy = String(--this.#count > 0);
    }
  }
}
