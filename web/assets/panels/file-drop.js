import { element, fill } from "./dom.js";

/**
 * Takes a file that is dropped on the page or picked, and asks which model it is to be a revision of.
 * @param {() => string[]} models the names of those that are stored
 * @param {(model: string, file: File) => void} load
 */
export function attachFileDrop(models, load) {
  const [picker, name, dialog] = [element("file", HTMLInputElement), element("upload-name", HTMLInputElement), element("upload", HTMLDialogElement)];
  const explain = () => {
    element("upload-note").textContent = models().includes(name.value.trim())
      ? "This becomes a new revision of that model. The earlier ones are kept."
      : "This becomes a new model. To add a revision to another, give that one's name.";
  };
  /** @param {File | undefined} file */
  const offer = (file) => {
    if (!file) return;
    element("upload-file").textContent = file.name;
    fill(element("model-names"), ...models().map((model) => new Option(model)));
    name.value = file.name.normalize().replace(/\.[^.]*(\.gz)?$/i, "");
    explain();
    element("upload-form").onsubmit = () => load(name.value.trim(), file);
    dialog.showModal();
    name.select();
  };

  name.oninput = explain;
  element("upload-cancel").onclick = () => dialog.close();
  element("load").onclick = () => picker.click();
  picker.onchange = () => {
    offer(picker.files?.[0]);
    picker.value = "";
  };
  /** @type {(over: boolean) => boolean} */
  const invite = (over) => document.body.classList.toggle("dropping", over);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    invite(true);
  });
  addEventListener("dragleave", (event) => event.relatedTarget ?? invite(false));
  addEventListener("drop", (event) => {
    invite(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    offer(event.dataTransfer.files[0]);
  });
}
