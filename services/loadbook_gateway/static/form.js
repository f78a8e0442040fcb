// A form for any input of the API. Each field is named by its dotted path in the request.

import { annexChoices, suggestionsFor } from "./choices.js";
import { button, byId, element, option } from "./dom.js";
import { control } from "./inputs.js";
import { formsOf, has, labelOf, meaningOf } from "./schema.js";

// An object with more fields than this keeps its unusual ones under "More".
const FEW = 7;
const LAYER = ["name", "load", "mass", "removable"];
const BLOCK = ["frame_spacing", "purlin_spacing", "girt_spacing", "gable_post_spacing"];
const USUAL = {
  ReportInput: ["permanent"],
  Site: ["place", "wind", "snow", "temperature"],
  SiteWind: ["zone", "vb0", "terrain"],
  SiteSnow: ["zone", "sk"],
  Building: [...BLOCK, "openings", "floors", "blocks"],
  FurtherBlock: ["name", "x", "y", "turn", ...BLOCK],
  Roof: ["pitch", "ridge_height", "parapet_height"],
  ...Object.fromEntries(["HallCrane", "CraneInput"].map((name) => [name, ["bridge_weight", "crab_weight", "wheel_loads"]])),
  BuildingLayer: LAYER,
  RoofLayer: LAYER,
};

const idOf = (path) => path.join(".") || "input";
const errorLine = (path) => element("p", { id: `${idOf(path)}-error`, className: "error" });
const meaningLine = (path, meaning) => element("small", { id: `${idOf(path)}-meaning`, className: "meaning" }, meaning ?? "");
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const fits = (compound, value) => (has(compound, "array") ? Array.isArray(value) : isObject(value));
const lowered = (label) => label[0].toLowerCase() + label.slice(1);
const blankItem = (schema) => (formsOf(schema).singles.length ? null : blank(formsOf(schema).compound));
const blank = (compound) => (has(compound, "array") ? [blankItem(compound.items)] : {});

export class Form {
  opened = new Set();

  constructor(container, onchange) {
    Object.assign(this, { container, onchange });
    // A meaning lies over the fields below, so Escape puts it away until the focus moves.
    container.addEventListener("keydown", ({ key }) => key === "Escape" && container.classList.add("quiet"));
    container.addEventListener("focusin", () => container.classList.remove("quiet"));
  }

  show(schema, request) {
    Object.assign(this, { schema, request });
    this.draw();
  }

  draw() {
    this.container.replaceChildren(...this.members(this.schema, this.request, []), errorLine([]));
  }

  focus(target) {
    for (let above = target; above; above = above.parentElement) if (above.tagName === "DETAILS") above.open = true;
    (target.matches("input, select, button") ? target : target.querySelector("input, select") ?? target.querySelector("button"))?.focus();
  }

  // A button that changes what the form holds, and then moves to `focusPath` if that is still there.
  action(text, name, change, focusPath) {
    return button(text, () => {
      change();
      this.draw();
      const paths = focusPath.map((_, cut) => focusPath.slice(0, focusPath.length - cut));
      this.focus(paths.map((path) => byId(idOf(path))).find(Boolean) ?? this.container);
      this.onchange();
    }, { ariaLabel: name, className: "plain small" });
  }

  members(schema, object, path) {
    const isGroup = (key) => !formsOf(schema.properties[key]).singles.length, isRequired = (key) => schema.required?.includes(key);
    const keys = Object.keys(schema.properties).sort((first, second) => isGroup(first) - isGroup(second));
    const isUsual = (key) => keys.length <= FEW || isRequired(key) || key in object || USUAL[schema.name]?.includes(key);
    const member = (key) => this.field(schema.properties[key], object, key, path, labelOf(schema.properties[key], key), isRequired(key));
    const strays = Object.keys(object).filter((key) => !keys.includes(key)).map((key) => this.stray(object, key, path));
    const rest = keys.filter((key) => !isUsual(key)), id = idOf(path);
    const help = schema.help && element("p", { className: "hint whole" }, schema.help.replaceAll("`", "").replaceAll("_", " "));
    const more = element(
      "details",
      { open: this.opened.has(id), ontoggle: () => this.opened[more.open ? "add" : "delete"](id) },
      element("summary", {}, !rest.length ? "Help" : path.length ? "More" : "More input"),
      element("div", { className: "fields" }, help || null, ...rest.map(member)),
    );
    return [...keys.filter(isUsual).map(member), ...strays, ...(rest.length || help ? [more] : [])];
  }

  // What a file holds that no field can. It is sent along, so that the gateway refuses it rather than lose it.
  stray(owner, key, above) {
    const path = [...above, key], remove = () => (Array.isArray(owner) ? owner.splice(key, 1) : delete owner[key]);
    const text = `Not understood: ${key} = ${JSON.stringify(owner[key]).slice(0, 80)} `;
    return element("div", { id: idOf(path), className: "whole" }, text, this.action("Remove", `Remove ${key}`, remove, above), errorLine(path));
  }

  // A plain value in a list has no meaning of its own, and is given the list's.
  field(schema, owner, key, above, label, isRequired, meaning = meaningOf(schema)) {
    const path = [...above, key], { singles, compound } = formsOf(schema), isItem = Array.isArray(owner);
    if (compound && isRequired && !singles.length) owner[key] ??= blank(compound);
    const value = owner[key] ?? undefined;
    const remove = () => (isItem ? owner.splice(key, 1) : delete owner[key]);
    const remover = this.action("Remove", `Remove ${lowered(label)}`, remove, isItem ? above : path);
    if (compound && fits(compound, value)) return this.group(compound, value, path, label, (!isRequired || singles.length > 0) && remover, meaning);
    if (typeof value === "object" || (value !== undefined && !singles.length)) return this.stray(owner, key, above);
    const add = (text, name, made) => this.action(text, name, () => (owner[key] = made), path);
    if (!singles.length) {
      const text = `Add ${lowered(label)}`, adder = add(text, text, blank(compound));
      adder.setAttribute("aria-describedby", `${idOf(path)}-meaning`);
      return element("div", { id: idOf(path), className: "adder" }, Object.assign(adder, { title: meaning ?? "" }), errorLine(path), meaningLine(path, meaning));
    }
    const set = (typed) => {
      if (typed === undefined && !isItem) delete owner[key];
      else owner[key] = typed ?? null;
      this.onchange();
    };
    const made = this.single(singles, value, schema.default, set, path, label, isRequired);
    if (compound && has(compound, "array")) made.append(add("Several", `Several values: ${label}`, [value ?? null]));
    else if (compound) made.append(add("In detail", `In detail: ${label}`, {}));
    if (isItem) made.append(remover);
    made.append(meaningLine(path, meaning));
    return made;
  }

  single(singles, value, fallback, set, path, label, isRequired) {
    const id = idOf(path), { input, listed = [], range } = control(singles, value, fallback, set, id === "site.annex" && annexChoices());
    Object.assign(input, { id, ariaRequired: Boolean(isRequired) });
    input.setAttribute("aria-describedby", `${id}-hint ${id}-error ${id}-meaning`);
    const list = element("datalist", { id: `${id}-list` }, ...listed.map((one) => option(one)));
    const suggest = suggestionsFor(id);
    if (suggest || listed.length) input.setAttribute("list", list.id);
    const refresh = async () => {
      const typed = input.value, found = await suggest(this.request, typed).catch(() => []);
      if (input.value === typed) list.replaceChildren(...found.map((one) => option(...one)));
    };
    for (const event of suggest ? ["focus", "input"] : []) input.addEventListener(event, refresh);
    const title = element("label", { htmlFor: id, className: isRequired ? "required" : "" }, label);
    return element("div", { className: "field" }, title, input, list, element("small", { id: `${id}-hint`, className: "hint" }, range), errorLine(path));
  }

  group(compound, value, path, label, remover, meaning) {
    const inner = has(compound, "array") ? this.items : compound.properties ? this.members : this.entries;
    const legend = element("legend", { title: meaning ?? "" }, label, " ", remover);
    const properties = { id: idOf(path), className: "fields", ariaDescription: meaning || null };
    return element("fieldset", properties, legend, errorLine(path), ...inner.call(this, compound, value, path, label, meaning));
  }

  items(schema, list, path, label, meaning) {
    const ofEntry = formsOf(schema.items).singles.length ? meaning : "";
    const rows = list.map((_, index) => this.field(schema.items, list, index, path, `No. ${index + 1}`, false, ofEntry));
    const add = this.action("Add another", `Add to ${lowered(label)}`, () => list.push(blankItem(schema.items)), [...path, list.length]);
    return list.length < (schema.maxItems ?? Infinity) ? [...rows, element("div", { className: "adder" }, add)] : rows;
  }

  // An object whose keys the user names.
  entries(schema, object, path) {
    const rows = Object.keys(object).map((key) => this.field(schema.additionalProperties, object, key, path, key || "–", false));
    const name = element("input", { ariaLabel: "Name of a new entry", placeholder: "Name" });
    const add = () => name.value.trim() && (object[name.value.trim()] ??= blankItem(schema.additionalProperties));
    return [...rows, element("div", { className: "adder" }, name, this.action("Add", "Add the entry", add, path))];
  }

  // An error stands at its field, or at the nearest thing around it that the form shows.
  showErrors(errors) {
    for (const line of this.container.querySelectorAll(".error")) line.textContent = "";
    for (const marked of this.container.querySelectorAll("[aria-invalid]")) marked.ariaInvalid = null;
    const targets = errors.map(({ pointer, detail }) => {
      const path = pointer.split("/").slice(1).map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~")), below = [];
      while (path.length && !this.container.contains(byId(`${idOf(path)}-error`))) below.unshift(path.pop());
      byId(`${idOf(path)}-error`).textContent += `${below.length ? `${below.join(", ").replaceAll("_", " ")}: ` : ""}${byId(idOf(path))?.dataset.doubt || detail}\n`;
      return path.length ? Object.assign(byId(idOf(path)), { ariaInvalid: true }) : this.container;
    });
    const first = this.container.querySelector("[aria-invalid]");
    for (const target of [...targets, first].filter((one) => one && one !== this.container)) this.focus(target);
  }
}
