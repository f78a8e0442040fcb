// What the gateway can offer for a field: the annex's own names, places and sheets.

import { json } from "./api.js";

const OF_THE_ANNEX = [
  [/^site\.wind\.zone$/, "wind_zones"],
  [/^site\.wind\.region$/, "wind_regions"],
  [/^site\.wind\.terrain$/, "terrains"],
  [/^site\.snow\.zone$/, "snow_zones"],
  [/(^|\.)category$/, "categories"],
];
const SHORTEST_SEARCH = 2;
let annexes = [], sheets = [];

export async function loadChoices() {
  ({ annexes } = await json("/v1/annexes"));
  ({ sheets } = await json("/v1/sheets"));
}

export const annexChoices = () => annexes.map(({ code, name }) => [code, `${code}: ${name}`]);

async function places({ site }, typed) {
  if (typed.trim().length < SHORTEST_SEARCH) return [];
  const found = await json(`/v1/places?${new URLSearchParams({ q: typed, ...(site.annex ? { annex: site.annex } : {}) })}`);
  const zones = (names) => names.join(" / ") || "–";
  return found.places.map((one) => [one.place, `${one.annex} ${one.postcodes.join(" ")}: wind ${zones(one.wind_zones)}, snow ${zones(one.snow_zones)}`]);
}

// A function that gives pairs of a value and its note, or nothing for a field without suggestions.
export function suggestionsFor(id) {
  if (id === "site.place") return places;
  if (/(^|\.)product$/.test(id)) return async () => sheets.map(({ product }) => [product]);
  const [, key] = OF_THE_ANNEX.find(([pattern]) => pattern.test(id)) ?? [];
  return key && (async ({ site }) => (annexes.find(({ code }) => code === site?.annex)?.[key] ?? []).map((name) => [name]));
}
