// Tables whose cells are texts, numbers, elements or null.

import { button, element } from "./dom.js";

const PAGE_ROWS = 200;
const collator = new Intl.Collator(undefined, { numeric: true });

function parts(headers, rows) {
  const numeric = headers.map((_, column) => rows.some((row) => typeof row[column] === "number"));
  const cell = (tag) => (value, column) =>
    element(tag, { className: numeric[column] ? "number" : "" }, typeof value === "number" ? value.toFixed(2) : value ?? "–");
  return [
    element("thead", {}, element("tr", {}, ...headers.map(cell("th")))),
    element("tbody", {}, ...rows.map((row) => element("tr", { className: row.failed ? "failed" : "" }, ...row.map(cell("td"))))),
  ];
}

export const fillTable = (table, headers, rows) => table.replaceChildren(...parts(headers, rows));

// Empty cells come last in either direction.
function compare(first, second, sign) {
  if (first === null || second === null) return (first === null) - (second === null);
  if (typeof first === "number") return sign * (first - second);
  return sign * collator.compare(first.textContent ?? first, second.textContent ?? second);
}

// All rows are sorted, and shown a page at a time.
export function fillSortable(table, headers, rows) {
  let sorted = { column: 0, sign: 1 }, shown = PAGE_ROWS;
  const sortBy = (column) => () => {
    sorted = { column, sign: sorted.column === column ? -sorted.sign : 1 };
    rows.sort((first, second) => compare(first[column], second[column], sorted.sign));
    draw();
    table.querySelectorAll("th button")[column].focus();
  };
  function showMore() {
    shown += PAGE_ROWS;
    draw();
    table.querySelector("caption button")?.focus();
  }
  function draw() {
    fillTable(table, headers.map((header, column) => button(header, sortBy(column))), rows.slice(0, shown));
    table.querySelectorAll("th")[sorted.column].ariaSort = sorted.sign > 0 ? "ascending" : "descending";
    if (rows.length > shown) table.createCaption().append(`${shown} of ${rows.length} rows. `, button("Show more", showMore));
  }
  draw();
}
