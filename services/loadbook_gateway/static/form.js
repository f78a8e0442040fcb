// The form for a site and a building. Each field is named by its dotted path in the request.

import { byId, element } from "./dom.js";

const NUMBER = "number", TEXT = "text";
const ROOFS = ["flat", "monopitch", "duopitch", "hipped", "multispan", "sawtooth", "vaulted"];
const GROUPS = {
  Project: [["project.name", "Name", TEXT], ["project.author", "Author", TEXT], ["project.checker", "Checker", TEXT]],
  Site: [
    ["site.annex", "National annex", []],
    ["site.altitude", "Altitude, m", NUMBER],
    ["site.wind.zone", "Wind zone", TEXT],
    ["site.wind.vb0", "or vb,0, m/s", NUMBER],
    ["site.wind.terrain", "Terrain category", TEXT],
    ["site.snow.zone", "Snow zone", TEXT],
    ["site.snow.sk", "or sk, kN/m²", NUMBER],
    ["site.temperature.t_max", "Highest shade at sea level, °C", NUMBER],
    ["site.temperature.t_min", "Lowest shade at sea level, °C", NUMBER],
  ],
  Building: [
    ["building.length", "Length, m", NUMBER],
    ["building.width", "Width, m", NUMBER],
    ["building.eaves_height", "Eaves height, m", NUMBER],
    ["building.orientation", "Front wall faces, °", NUMBER],
    ["building.frame_spacing", "Frame spacing, m", NUMBER],
    ["building.purlin_spacing", "Purlin spacing, m", NUMBER],
  ],
  Roof: [
    ["building.roof.type", "Type", ROOFS],
    ["building.roof.pitch", "Pitch, °", NUMBER, ROOFS.slice(1, 6)],
    ["building.roof.rise", "Rise, m", NUMBER, ["vaulted"]],
    ["building.roof.ridge_height", "or ridge height, m", NUMBER, ROOFS.slice(1)],
    ["building.roof.hip_pitch", "Pitch of the hips, °", NUMBER, ["hipped"]],
    ["building.roof.spans", "Spans", NUMBER, ["multispan", "sawtooth"]],
    ["building.roof.parapet_height", "Parapet height, m", NUMBER],
  ],
};
const FIELDS = Object.values(GROUPS).flat();
const SUGGESTED = { "site.wind.zone": "wind_zones", "site.wind.terrain": "terrains", "site.snow.zone": "snow_zones" };
let annexes = [];

const options = (values) => values.map((value) => element("option", { value }, value));

function control([path, label, kind]) {
  const input = Array.isArray(kind)
    ? element("select", {}, ...options(kind))
    : element("input", { inputMode: kind === NUMBER && !path.endsWith("t_min") ? "decimal" : "text", autocomplete: "off" });
  input.id = path;
  input.setAttribute("aria-describedby", `${path}-error`);
  const field = element("div", { className: "field" }, element("label", { htmlFor: path }, label), input);
  if (path in SUGGESTED) {
    input.setAttribute("list", `${path}-list`);
    field.append(element("datalist", { id: `${path}-list` }));
  }
  field.append(element("p", { id: `${path}-error`, className: "error" }));
  return field;
}

function refresh() {
  const annex = annexes.find((known) => known.code === byId("site.annex").value);
  for (const [path, key] of Object.entries(SUGGESTED)) byId(`${path}-list`).replaceChildren(...options(annex?.[key] ?? []));
  for (const [path, , , roofs] of FIELDS) {
    if (roofs) byId(path).parentElement.hidden = !roofs.includes(byId("building.roof.type").value);
  }
}

export function build() {
  const fieldset = ([name, fields]) => element("fieldset", {}, element("legend", {}, name), ...fields.map(control));
  byId("fields").replaceChildren(...Object.entries(GROUPS).map(fieldset));
  byId("fields").addEventListener("change", refresh);
}

export function offerAnnexes(known) {
  annexes = known;
  byId("site.annex").replaceChildren(...known.map(({ code, name }) => element("option", { value: code }, `${code}: ${name}`)));
}

// Takes a value out of the request, along with any object that it leaves empty.
function take(owner, [key, ...rest]) {
  if (!(key in owner)) return undefined;
  const value = rest.length ? take(owner[key], rest) : owner[key];
  if (!rest.length || !Object.keys(owner[key]).length) delete owner[key];
  return value;
}

export function fill(request) {
  for (const [path, , kind] of FIELDS) {
    byId(path).value = take(request, path.split(".")) ?? (Array.isArray(kind) ? byId(path).options[0].value : "");
  }
  byId("rest").value = JSON.stringify(request, null, 2);
  showErrors([]);
  refresh();
}

export function read() {
  const request = JSON.parse(byId("rest").value.trim() || "{}");
  for (const name of ["project", "site", "building"]) request[name] ??= {};
  for (const [path, , kind] of FIELDS) {
    const text = byId(path).value.trim();
    if (!text || byId(path).parentElement.hidden) continue;
    const keys = path.split(".");
    const owner = keys.slice(0, -1).reduce((parent, key) => (parent[key] ??= {}), request);
    // Anything else, such as 1,200, goes as text, and the gateway names it as no number.
    const isNumber = kind === NUMBER && /^[-+]?\d*([.,]\d+)?$/.test(text) && /\d/.test(text) && !/^[1-9]\d{0,2},\d{3}$/.test(text);
    owner[keys.at(-1)] = isNumber ? Number(text.replace(",", ".")) : text;
  }
  return request;
}

export function showErrors(errors) {
  for (const id of ["rest", ...FIELDS.map(([path]) => path)]) {
    byId(id).removeAttribute("aria-invalid");
    byId(`${id}-error`).textContent = "";
  }
  for (const { pointer, detail } of errors) {
    const path = pointer.slice(1).replaceAll("/", ".");
    const own = FIELDS.some(([known]) => known === path) && !byId(path).parentElement.hidden;
    const id = own ? path : "rest";
    byId(id).setAttribute("aria-invalid", "true");
    byId(`${id}-error`).textContent += `${own || !path ? "" : `${path}: `}${detail}\n`;
    if (!own) byId("more").open = true;
  }
  document.querySelector('#building [aria-invalid="true"]')?.focus();
}
