// A modal form. It stays open until its work has succeeded, and shows a refusal in place.

import { fill, h, uniqueId } from "../core/dom.js";
import { withCode } from "../core/states.js";

/** `submit(values)` does the work, and gives a function to run once the dialog has closed. */
export function formDialog({ title, explanation, fields, confirm = "Continue", submit }) {
  const heading = h("h2", { id: uniqueId() }, title);
  const problem = h("p.problem", { role: "alert" });
  const button = h("button.primary", confirm);
  const cancel = h("button", { type: "button", onclick: () => dialog.close() }, "Cancel");
  const dialog = h(
    "dialog",
    { "aria-labelledby": heading.id, onclose: () => dialog.remove() },
    h(
      "form",
      { onsubmit },
      heading,
      explanation && h("p.note", explanation),
      fields,
      problem,
      h("div.actions", button, cancel),
    ),
  );

  async function onsubmit(event) {
    event.preventDefault();
    if (button.ariaDisabled) return;
    working(true);
    fill(problem);
    try {
      const afterwards = await submit(new FormData(event.target));
      dialog.close();
      afterwards();
    } catch (error) {
      fill(problem, withCode(error.message));
      working(false);
    }
  }

  function working(isWorking) {
    button.ariaDisabled = isWorking ? "true" : null;
    cancel.disabled = isWorking;
    fill(button, isWorking ? "Applying…" : confirm);
  }

  document.body.append(dialog);
  dialog.showModal();
}

export function field(label, attributes) {
  return h("label", label, h("input", { required: true, autocomplete: "off", ...attributes }));
}
