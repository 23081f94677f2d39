// Dragging units onto another unit. Both functions give attributes for `h`.

let dragged = [];

/** `units()` gives those that travel with the element. */
export function draggable(units) {
  return {
    draggable: "true",
    ondragstart({ dataTransfer }) {
      dragged = units();
      dataTransfer.effectAllowed = "move";
      dataTransfer.setData("text/plain", dragged.map(({ name }) => name).join("\n"));
    },
    ondragend: () => (dragged = []),
  };
}

/** `dropping(units)` gives the `label` to show while they hover, and the function to `run`. */
export function dropTarget(unit, dropping) {
  const others = () => dragged.filter(({ id }) => id !== unit.id);
  const leave = ({ currentTarget }) => delete currentTarget.dataset.drop;
  return {
    ondragover(event) {
      if (!others().length) return;
      event.preventDefault();
      event.currentTarget.dataset.drop = dropping(others()).label;
    },
    ondragleave: (event) => event.currentTarget.contains(event.relatedTarget) || leave(event),
    ondrop(event) {
      event.preventDefault();
      leave(event);
      if (others().length) dropping(others()).run();
    },
  };
}
