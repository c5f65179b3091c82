import { find, reveal } from "./dom";
import type { Editor } from "./editor";
import { dismissError } from "./notices";
import { STANDARD_VIEWS } from "./standard-views";

const TURN = Math.PI / 12;
const PAN_PIXELS = 40;
const ZOOM = 1.25;
/** How far from the middle of the picture Enter finds an object. */
const REACH_PIXELS = 16;
const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  arrowleft: [-1, 0],
  arrowright: [1, 0],
  arrowup: [0, -1],
  arrowdown: [0, 1],
};

type Commands = Readonly<Record<string, ((event: KeyboardEvent) => unknown) | undefined>>;

/** The keys that need Ctrl or Command. */
function chords(editor: Editor): Commands {
  return {
    a: () => editor.selection.selectAll(),
    z: ({ shiftKey }) => editor.step(shiftKey ? "redo" : "undo"),
    y: () => editor.step("redo"),
    s: () => {
      // This applies a size that is being typed.
      find("#picture").focus();
      editor.save();
    },
    o: () => find("#file").click(),
  };
}

/** The keys that work wherever nothing is being typed. */
function letters({ views, selection, scaling, stage }: Editor): Commands {
  const zoom = (factor: number): void => {
    stage.lens.zoom(factor);
    stage.redraw();
    views.leave();
  };
  return {
    ...Object.fromEntries(STANDARD_VIEWS.map((view, i) => [i + 1, () => views.show(view)])),
    ...Object.fromEntries((["x", "y", "z"] as const).map((axis) => [axis, () => scaling.typeSize(axis)])),
    "+": () => zoom(ZOOM),
    "=": () => zoom(ZOOM),
    "-": () => zoom(1 / ZOOM),
    e: () => views.zoomToEverything(),
    f: () => views.zoomToSelection(),
    p: () => views.togglePerspective(),
    w: () => views.setMode("wireframe"),
    s: () => views.setMode("shaded"),
    g: () => views.setMode("ghosted"),
    r: () => views.setMode("rendered"),
    n: ({ shiftKey }) => selection.step(shiftKey ? -1 : 1),
    b: () => find("#box-section summary").click(),
    "/": () => reveal(find("#search")),
    "?": () => find<HTMLDialogElement>("dialog").showModal(),
  };
}

/** The keys that other controls have their own use for. */
function inPicture({ stage, views, selection, scaling }: Editor): Commands {
  const { lens } = stage;
  const arrow = ({ key, shiftKey }: KeyboardEvent): void => {
    const [right, down] = ARROWS[key.toLowerCase()];
    if (shiftKey || stage.sheet) lens.pan(-right * PAN_PIXELS, -down * PAN_PIXELS);
    else lens.orbit(-right * TURN, -down * TURN);
    stage.redraw();
    views.leave();
  };
  return {
    ...Object.fromEntries(Object.keys(ARROWS).map((key) => [key, arrow])),
    enter: ({ shiftKey }) => {
      const middle = lens.pixels.clone().divideScalar(2);
      if (scaling.awaitsFace) scaling.pickFace(middle);
      else selection.pick(middle, REACH_PIXELS, shiftKey);
    },
  };
}

export function listenToKeys(editor: Editor): void {
  const tables = { chords: chords(editor), letters: letters(editor), inPicture: inPicture(editor) };
  const commandFor = ({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent): Commands[string] => {
    const name = key.toLowerCase();
    const control = target instanceof Element ? target : document.body;
    if (name === "escape") return () => backOut(editor, control);
    if (editor.scaling.isDragging || altKey) return undefined;
    const isTyping = control.matches("input[type=text], input[type=search]");
    // In a size that has been applied, undo means the edit.
    const ownsKey = isTyping && (name === "a" || (/[yz]/.test(name) && !control.closest("#sizes")));
    if (ctrlKey || metaKey) return ownsKey ? undefined : tables.chords[name];
    if (isTyping || control.matches("select")) return undefined;
    return tables.letters[name] ?? (control.matches("body, #picture") ? tables.inPicture[name] : undefined);
  };
  addEventListener("keydown", (event) => {
    const command = event.key && !find<HTMLDialogElement>("dialog").open && commandFor(event);
    if (!command) return;
    event.preventDefault();
    command(event);
  });
}

/** Backs out of one thing at a time. */
function backOut({ scaling, selection }: Editor, control: Element): void {
  if (scaling.cancel() || dismissError()) return;
  if (control.matches("input[type=text], input[type=search], select")) find("#picture").focus();
  else selection.set([]);
}
