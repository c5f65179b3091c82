// The page. It draws what the worker sends, and never holds the model.
import { field, find, listen, showPanel } from "./dom";
import { Editor } from "./editor";
import { listenToKeys } from "./keys";
import { navigate } from "./navigation";
import { showError } from "./notices";

/** How far from a click an object may be, in pixels. */
const MOUSE_REACH = 6;
const FINGER_REACH = 14;

function start(editor: Editor): void {
  const { stage, scaling, selection, views } = editor;
  stage.onDraw = () => scaling.overlay.place();
  navigate(stage, {
    onMove: () => views.leave(),
    onClick(at, { pointerType, shiftKey, ctrlKey, metaKey }) {
      if (scaling.awaitsFace) scaling.pickFace(at);
      else selection.pick(at, pointerType === "touch" ? FINGER_REACH : MOUSE_REACH, shiftKey || ctrlKey || metaKey);
    },
  });
  listenToKeys(editor);
  listen("#undo", "click", () => editor.step("undo"));
  listen("#redo", "click", () => editor.step("redo"));
  listen("#save", "click", () => editor.save());
  listen("#show-all", "click", () => editor.showEverything());
  listen("#panel", "click", () => showPanel(Boolean(find("aside").hidden)));
  listen("#help", "click", () => find<HTMLDialogElement>("dialog").showModal());
  listen("#close-help", "click", () => find<HTMLDialogElement>("dialog").close());

  const open = (file: File | undefined): unknown => file && editor.open(file);
  listen("#open", "click", () => find("#file").click());
  listen("#file", "change", () => {
    open(field("#file").files?.[0]);
    field("#file").value = "";
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    open(event.dataTransfer?.files[0]);
  });
  addEventListener("beforeunload", (event) => editor.isSaved || event.preventDefault());
  editor.open(new URL("model", document.baseURI).href);
}

try {
  start(new Editor());
} catch (error) {
  find("main").ariaBusy = "false";
  showError("The viewer cannot start. It needs WebGL 2.", error);
}
