import { counted } from "../format";
import { DAMAGED_FILE, type HistoryState, type Update } from "../protocol";
import { element, fill, find } from "./dom";
import { LayerTree } from "./layer-tree";
import { dismissError, explainEmptiness, Jobs, say, showError, showProgress } from "./notices";
import { ObjectList } from "./object-list";
import { type OpenFile, openFile } from "./open-file";
import { Scaling } from "./scaling";
import { Selection } from "./selection";
import { Stage } from "./stage";
import { Views } from "./views";

const DOWNLOAD_LIFE_MS = 60_000;

/** The open file, and all the parts of the page that show it. */
export class Editor {
  readonly stage = new Stage(find("#picture"), find("#dots"));
  readonly jobs = new Jobs();
  readonly views = new Views(this);
  readonly selection = new Selection(this);
  readonly scaling = new Scaling(this);
  readonly objectList = new ObjectList(this);
  readonly #layers = new LayerTree((index, isOn) => this.#redraw(({ session }) => session.switchLayer(index, isOn)));
  file: OpenFile | undefined;
  unit = "";
  hiddenCount = 0;
  isSaved = true;
  /** These end the workers of the open file, and of one that is being opened. */
  #life = new AbortController();
  #opening: AbortController | undefined;

  /** Queues a job on the open file. It is dropped if another file comes first. */
  run(failure: string, job: (file: OpenFile) => Promise<unknown>): void {
    const { file } = this;
    const { signal } = this.#life;
    if (!file) return;
    void this.jobs.run(failure, async () => {
      if (signal.aborted) return;
      const { promise, end } = untilAborted(signal);
      await Promise.race([job(file), promise]).finally(end);
    });
  }

  /** Nothing is replaced until the new file has been read. */
  open(source: File | string, recover = false): void {
    if (!this.isSaved && !confirm("Discard the changes that are not saved?")) return;
    this.#opening?.abort();
    const opening = new AbortController();
    this.#opening = opening;
    dismissError();
    const title = `${typeof source === "string" ? "The file" : source.name} cannot be opened`;
    const refuse = (error: Error): void => {
      if (opening.signal.aborted) return;
      opening.abort();
      const recovery = { label: "Show what is intact", run: () => this.open(source, true) };
      showError(title, error, error.name === DAMAGED_FILE ? recovery : undefined);
      if (!this.file) explainEmptiness("No model is open", "Open a 3dm file, or drop one here.");
    };
    const opened = openFile(source, recover, showProgress, opening.signal);
    void this.jobs.watch(
      title,
      opened.then((file) => this.#adopt(file, opening), refuse),
    );
  }

  show(update: Update): void {
    const { stage, file } = this;
    const { warnings, unit, hiddenCount, mode } = update;
    Object.assign(this, { unit, hiddenCount });
    stage.update(update);
    find("main").style.background = mode === "rendered" ? (file?.summary.renderedBackground ?? "") : "";
    for (const label of document.querySelectorAll(".unit")) label.textContent = unit;
    this.#layers.show(update.layers);
    this.objectList.update();
    find("#warnings").hidden = warnings.length === 0;
    find("#warnings summary").textContent = counted(warnings.length, "warning");
    fill(
      find("#warnings ul"),
      warnings.map((warning) => element("li", {}, warning)),
    );
    find("#hidden").hidden = hiddenCount === 0;
    find("#hidden span").textContent = `${counted(hiddenCount, "object")} hidden`;
    this.#explain(update);
  }

  /** Shows what an edit has made of some objects. Call it from a job. */
  async showEdit(objects: readonly number[]): Promise<void> {
    const session = this.file?.session;
    if (!session) return;
    this.#showHistory(await session.history());
    this.show(await session.redraw(objects));
    await this.selection.refresh();
  }

  showEverything(): void {
    this.#redraw(({ session }) => session.showEverything());
    this.run("", async () => this.views.zoomToEverything());
    find("#picture").focus();
  }

  step(direction: "undo" | "redo"): void {
    this.scaling.cancel();
    this.run(`That cannot be ${direction}ne`, async ({ session }) => {
      const objects = await session.step(direction);
      if (objects.length === 0) return say(`There is nothing to ${direction}`);
      await this.showEdit(objects);
      say(`${direction === "undo" ? "Undid" : "Redid"} the scaling of ${counted(objects.length, "object")}`);
    });
  }

  save(version?: number): void {
    const failure = "The model cannot be saved";
    this.run(failure, async ({ session, summary }) => {
      const saved = await session.save(version);
      if ("refusal" in saved) {
        const other = { label: `Save for Rhino ${saved.version}`, run: () => this.save(saved.version) };
        return showError(failure, saved.refusal, saved.version ? other : undefined);
      }
      const href = URL.createObjectURL(saved.blob);
      const download = `${summary.name.replace(/\.3dm(bak)?$/i, "")}.3dm`;
      element("a", { href, download }).click();
      setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
      this.#showHistory(await session.history());
      say(`Saved ${download} as a download`);
    });
  }

  #adopt(file: OpenFile, life: AbortController): void {
    this.#life.abort();
    this.#life = life;
    this.#opening = undefined;
    this.file = file;
    find("h1").textContent = file.summary.name;
    find("#empty").hidden = true;
    find<HTMLButtonElement>("#save").disabled = false;
    this.#showHistory({ canUndo: false, canRedo: false, isSaved: true });
    this.stage.clear();
    this.#layers.clear();
    this.scaling.form.open(file.summary);
    this.selection.set([]);
    this.views.open(file.summary);
  }

  #redraw(change: (file: OpenFile) => Promise<Update>): void {
    this.run("The model cannot be drawn", async (file) => {
      this.show(await change(file));
      await this.selection.refresh();
    });
  }

  #showHistory({ canUndo, canRedo, isSaved }: HistoryState): void {
    this.isSaved = isSaved;
    find<HTMLButtonElement>("#undo").disabled = !canUndo;
    find<HTMLButtonElement>("#redo").disabled = !canRedo;
    find("#edited").hidden = isSaved;
    document.title = `${isSaved ? "" : "• "}${this.file?.summary.name} – 3dm view`;
  }

  #explain({ count, hiddenCount, warnings }: Update): void {
    const { pane, sheet } = this.stage;
    const place = sheet ? "layout" : "model";
    const showAll = { label: "Show everything", run: () => this.showEverything() };
    if (pane.boxes.size > 0 || sheet?.hasDetails) find("#empty").hidden = true;
    else if (count === 0) {
      const hasLayouts = !sheet && this.file?.summary.views.some(({ kind }) => kind === "layout");
      explainEmptiness(
        `The ${place} is empty`,
        `It has no objects.${hasLayouts ? " Its layouts are in the list of views." : ""}`,
      );
    } else if (hiddenCount === count) {
      const subject = count === 1 ? "its only object is" : `all of its ${counted(count, "object")} are`;
      explainEmptiness(
        "Everything is hidden",
        `In this ${place}, ${subject} hidden or on layers that are off.`,
        showAll,
      );
    } else {
      const reason = warnings[0] ?? "Blocks may hold only hidden objects, or a clipping plane may cut all away.";
      const text = `${counted(count - hiddenCount, "object")} cannot be drawn. ${reason}`;
      explainEmptiness(
        "There is nothing to show",
        text,
        hiddenCount > 0 || warnings.length === 0 ? showAll : undefined,
      );
    }
  }
}

/** A call to a worker that has been ended never returns, so a job must not wait for that alone. */
function untilAborted(signal: AbortSignal): { promise: Promise<unknown>; end(): void } {
  const listening = new AbortController();
  const promise = new Promise((resolve) => signal.addEventListener("abort", resolve, { signal: listening.signal }));
  return { promise, end: () => listening.abort() };
}
