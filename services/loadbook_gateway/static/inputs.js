// The control for a single value.

import { element, option } from "./dom.js";
import { has } from "./schema.js";

// Anything else, such as 1,200, stays text, and the gateway names it as no number.
function numberOrText(text) {
  const isNumber = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d{1,2})?$/i.test(text) && !/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text);
  return isNumber ? Number(text.replace(",", ".")) : text;
}

const shown = (value) => (value === true ? "yes" : value === false ? "no" : String(value ?? ""));

function selection(choices, value, fallback, set) {
  // A value from a file stays in sight, even if it is none of the choices.
  const all = new Map([...(value === undefined ? [] : [[value, shown(value)]]), ...choices].map(([one, text]) => [shown(one), [one, text]]));
  const order = [...new Set([...choices.map(([one]) => shown(one)), ...all.keys()])];
  const blank = option("", fallback === undefined ? "" : `(${shown(fallback)})`);
  const select = element("select", {}, blank, ...order.map((key) => option(key, all.get(key)[1])));
  select.value = shown(value);
  select.onchange = () => set(all.get(select.value)?.[0]);
  return select;
}

// `singles` are the schemas that the value may follow. `fixed` has choices that only the gateway knows.
export function control(singles, value, fallback, set, fixed) {
  const listed = singles.flatMap((one) => one.enum ?? (has(one, "boolean") ? [true, false] : [])).filter((one) => one !== null);
  const free = singles.find((one) => !one.enum && !has(one, "boolean"));
  if (fixed || !free) return { input: selection(fixed || listed.map((one) => [one, shown(one)]), value, fallback, set) };
  const isText = has(free, "string");
  const input = element("input", { value: shown(value), placeholder: shown(fallback), autocomplete: "off" });
  if (!isText && !listed.length && free.minimum >= 0) input.inputMode = "decimal";
  input.oninput = () => {
    const text = input.value.trim();
    set(text === "" ? undefined : isText ? text : numberOrText(text));
  };
  return { input, listed, range: free.minimum === undefined ? "" : `${free.minimum} to ${free.maximum}` };
}
