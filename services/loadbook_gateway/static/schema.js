// The API's own description, from which the forms are made.

import { json } from "./api.js";

const UNITS = { deg: "°", C: "°C" };
let api;

export async function loadSchemas() {
  api = await json("/openapi.json");
}

// A reference keeps its own label and description, which are the field's. The description of its target is the help.
export function resolved(schema) {
  if (!schema.$ref) return schema;
  const name = schema.$ref.split("/").pop(), target = api.components.schemas[name];
  return { ...target, name, help: target.description, description: schema.description, "x-label": schema["x-label"] };
}

export const inputOf = (route) => resolved(api.paths[route].post.requestBody.content["application/json"].schema);

export const has = (schema, type) => [schema.type].flat().includes(type);

// A field may take a single value, an object or a list, or either.
export function formsOf(schema) {
  const all = (schema.anyOf ?? [schema]).map(resolved).filter((one) => one.type !== "null");
  const isCompound = (one) => has(one, "object") || has(one, "array");
  return { singles: all.filter((one) => !isCompound(one)), compound: all.find(isCompound) };
}

export const unitText = (unit) => UNITS[unit] ?? unit.replace(/(?<=m)[234]/, (power) => "²³⁴"[power - 2]);

export const labelOf = (schema, key) =>
  (schema["x-label"] ?? key).replace(/, in (\S+)$/, (_, unit) => `, ${unitText(unit)}`);

// A field's description is its label, a full stop, and its meaning.
export const meaningOf = (schema) =>
  schema["x-label"] && schema.description.slice(schema["x-label"].length + 2).replace(/`(.*?)`/g, (_, name) => `“${name.replaceAll("_", " ")}”`);

// The labels on the way to a dotted path, in which N stands for any entry of a list.
export function labelsAlong(input, path) {
  let owner = input;
  return path.split(".").filter((key) => key !== "N").map((key) => {
    const field = owner?.properties?.[key], inner = field && formsOf(field).compound;
    owner = inner?.items ? formsOf(inner.items).compound : inner;
    return field ? labelOf(field, key).replace(/, \S+$/, "") : key.replaceAll("_", " ");
  });
}
