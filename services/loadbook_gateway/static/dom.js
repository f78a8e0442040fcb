// Text always goes in as text, never as markup.

export const byId = (id) => document.getElementById(id);

const isGiven = (child) => child !== null && child !== undefined && child !== false;

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(isGiven));
  return made;
}

export function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export const button = (text, onclick, properties = {}) =>
  element("button", { type: "button", className: "plain", onclick, ...properties }, text);

export const option = (value, text = value) => element("option", { value }, text);

export function fillList(list, texts) {
  list.replaceChildren(...texts.map((text) => element("li", {}, text)));
}

// Runs a handler, and shows what goes wrong in the given element.
export const handled = (id, handler) => async (event) => {
  event?.preventDefault();
  byId(id).textContent = "";
  try {
    await handler(event);
  } catch (error) {
    byId(id).textContent = error.message;
  }
};

export function saveAs(blob, name) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// The document keeps its own styles there, and can run no script.
export function showDocument(frame, blob) {
  URL.revokeObjectURL(frame.src);
  frame.src = URL.createObjectURL(blob);
}
