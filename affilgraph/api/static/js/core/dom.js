// Builds elements. Strings only ever become text nodes, so markup in the data stays text.

/**
 * An element from a tag with classes ("p.note"), optional attributes, and children.
 * Attributes named on… are listeners. False, null and undefined are left out everywhere.
 */
export function h(selector, ...content) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.classList.add(...classes);
  const attributes = content[0]?.constructor === Object ? content.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (isPresent(value)) assign(element, name, value);
  }
  return fill(element, content);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(isPresent));
  return element;
}

/** The items that are present, with the separator between them. */
export function joined(items, separator = " · ") {
  return items.filter(Boolean).flatMap((item, index) => (index ? [separator, item] : [item]));
}

let lastId = 0;

export function uniqueId() {
  return `element-${++lastId}`;
}

function assign(element, name, value) {
  if (name.startsWith("on")) {
    element.addEventListener(name.slice(2), value);
  } else if (name === "style") {
    // The content security policy forbids the attribute, but not the object model.
    for (const entry of Object.entries(value)) element.style.setProperty(...entry);
  } else {
    element.setAttribute(name, value === true ? "" : value);
  }
}

function isPresent(value) {
  return value !== null && value !== undefined && value !== false;
}
