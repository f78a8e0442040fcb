// The control for a single value.

import { element, option } from "./dom.js";
import { has } from "./schema.js";

const NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d{1,2})?$/i, THOUSANDS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const LONG_LIST = 20;

// 1.250 is a decimal to some and a thousand to others. That matters where the field could take both.
function doubtOf(text, { minimum = -Infinity, maximum = Infinity }) {
  const whole = Number(text.replace(/[.,]/, ""));
  return THOUSANDS.test(text) && minimum <= whole && whole <= maximum ? `${text} could be ${whole} or a decimal. Write ${whole}, or ${text}0.` : "";
}

// Anything else stays text, which the gateway refuses.
function numberOrText(text, schema) {
  const plain = text.replace("−", "-");
  return NUMBER.test(plain) && !doubtOf(plain, schema) ? Number(plain.replace(",", ".")) : text;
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
  if (listed.length > LONG_LIST) listed.sort(new Intl.Collator(undefined, { numeric: true }).compare);
  if (fixed || !free) return { input: selection(fixed || listed.map((one) => [one, shown(one)]), value, fallback, set) };
  const isText = has(free, "string");
  const typed = shown(value) + (typeof value === "number" && doubtOf(shown(value), free) ? "0" : "");
  const input = element("input", { value: typed, placeholder: shown(fallback), autocomplete: "off" });
  if (!isText && !listed.length && free.minimum >= 0) input.inputMode = "decimal";
  const noteDoubt = () => (input.dataset.doubt = isText ? "" : doubtOf(input.value.trim().replace("−", "-"), free));
  input.oninput = () => {
    const text = input.value.trim();
    noteDoubt();
    set(text === "" ? undefined : isText ? text : numberOrText(text, free));
  };
  noteDoubt();
  return { input, listed, range: free.minimum === undefined ? "" : `${free.minimum} to ${free.maximum}` };
}
