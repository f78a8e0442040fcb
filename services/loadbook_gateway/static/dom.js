// Text always goes in as text, never as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function fillList(list, texts) {
  list.replaceChildren(...texts.map((text) => element("li", {}, text)));
}

// A cell is a text, a number, an element, or null.
export function fillTable(table, headers, rows) {
  const numeric = headers.map((_, column) => rows.some((row) => typeof row[column] === "number"));
  const cell = (tag) => (value, column) =>
    element(tag, { className: numeric[column] ? "number" : "" }, typeof value === "number" ? value.toFixed(2) : value ?? "–");
  table.replaceChildren(
    element("thead", {}, element("tr", {}, ...headers.map(cell("th")))),
    element("tbody", {}, ...rows.map((row) => element("tr", {}, ...row.map(cell("td"))))),
  );
}
