// A load case, coloured on the building and listed beside it.

import { byId, option } from "./dom.js";
import { fillTable } from "./table.js";
import { View, memberLines } from "./view.js";

const view = new View(byId("case-view"), "The building under the chosen load case");
const figure = (value) => String(Number(value.toPrecision(3))).replace("-", "−");
const vector = (parts, unit) => `${parts.map(figure).join(", ")} ${unit} along x, y, z`;

// Orange presses or warms, and blue sucks or cools.
const colour = (value, greatest) => `hsl(${value < 0 ? 212 : 28} 75% ${94 - 42 * Math.abs(value) / (greatest || 1)}%)`;

function amountOf({ value, values, basis }) {
  const ends = values ? [Math.min(...values), Math.max(...values)] : [value];
  return `${ends.map(figure).join(" to ")} kN/m²${basis === "plan" ? " on plan" : ""}`;
}

function coloured(loadCase, faces) {
  const warmed = (loadCase.temperatures ?? []).flatMap(({ face, delta_t_u: value }) =>
    faces.filter((one) => one.face === face || one.face.startsWith(`${face}-`))
      .map((one) => ({ ...one, zone: "temperature", value, amount: `${figure(value)} °C` })));
  // The greater of two loads on one spot gives the colour.
  const all = [...warmed, ...loadCase.loads.map((load) => ({ ...load, amount: amountOf(load) }))]
    .sort((first, second) => Math.abs(first.value) - Math.abs(second.value));
  const greatest = Math.abs(all.at(-1)?.value);
  return all.map((load) => ({ ...load, fill: colour(load.value, greatest), note: `${load.face}, ${load.zone}: ${load.amount}` }));
}

function marks({ point_loads: points = [], line_loads: lines = [] }) {
  const start = ({ x, y, z }) => [x, y, z];
  return [
    ...points.map((one) => ({ zone: one.zone, ends: [start(one), start(one)], amount: vector([one.force_x, one.force_y, one.force_z], "kN") })),
    ...lines.map((one) => ({ zone: one.zone, ends: [start(one), [one.x_end, one.y_end, one.z_end]], amount: vector([one.q_x, one.q_y, one.q_z], "kN/m") })),
  ].map((mark) => ({ ...mark, note: `${mark.zone}: ${mark.amount}` }));
}

export function offerCases({ load_cases: cases }) {
  byId("case").replaceChildren(...cases.map(({ name, description, action }) => option(name, `${name} (${description ?? action})`)));
  byId("case").value = (cases.find(({ action }) => action === "wind") ?? cases[0])?.name;
}

export function showCase({ load_cases: cases, geometry: { faces }, frames }) {
  const loadCase = cases.find(({ name }) => name === byId("case").value) ?? { loads: [] };
  const loads = coloured(loadCase, faces), marked = marks(loadCase);
  const isInside = loads.some(({ surface }) => surface === "floor") || (!loads.length && marked.length > 0);
  view.show([...faces, ...loads], [...memberLines(frames?.members ?? []), ...marked], isInside);
  const distinct = new Map([...loads, ...marked].map((one) => [one.note, [one.face ?? null, one.zone, one.amount]]));
  fillTable(byId("case-loads"), ["Face", "Zone", "Load"], [...distinct.keys()].sort().map((note) => distinct.get(note)));
}
