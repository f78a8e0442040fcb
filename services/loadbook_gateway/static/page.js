import { Problem, call, download, json, pause, whenReady } from "./api.js";
import { byId, element, fillList, fillTable } from "./dom.js";
import * as form from "./form.js";

const SHOWN_ROWS = 200;
const QUANTITIES = {
  roof: "Roof", wall: "Wall", parapet: "Parapet", floor: "Floor", rafter: "Rafter", column: "Frame column",
  purlin: "Purlin", girt: "Girt", gable_post: "Gable post", force_x: "Force along x", force_y: "Force along y",
  force_z: "Force upward", moment_x: "Moment about x", moment_y: "Moment about y",
};

// Runs a handler, and shows what goes wrong in the given element.
const handled = (id, handler) => async (event) => {
  event?.preventDefault();
  byId(id).textContent = "";
  try {
    await handler(event);
  } catch (error) {
    byId(id).textContent = error instanceof Problem ? error.message : `The gateway cannot be reached: ${error.message}`;
  }
};

function offerDownloads(container, statusId, pathOf, name) {
  for (const button of byId(container).querySelectorAll("button")) {
    button.onclick = handled(statusId, () => download(pathOf(button.dataset.format), `${name}.${button.dataset.format}`));
  }
}

function documentOptions(format) {
  const options = new URLSearchParams({ lang: byId("language").value });
  if (format.endsWith("xlsx")) options.set("combinations", byId("listing").value);
  return options;
}

function showGoverning(all) {
  const extremes = (state, quantity) => ["max", "min"].map((extreme) =>
    all.find((row) => row.limit_state === state && row.quantity === quantity && row.extreme === extreme).value);
  const first = all[0]?.limit_state ?? "";
  const hasAccidental = first !== "accidental" && all.some((row) => row.limit_state === "accidental");
  const table = all.filter((row) => row.limit_state === first && row.extreme === "max" && row.quantity in QUANTITIES)
    .map(({ quantity, unit }) => [
      `${QUANTITIES[quantity]}, ${unit.replace("2", "²")}`,
      ...extremes(first, quantity),
      ...(hasAccidental ? extremes("accidental", quantity) : []),
    ]);
  const more = hasAccidental ? ["Accidental, greatest", "Accidental, least"] : [];
  fillTable(byId("governing"), [first, "Greatest", "Least", ...more], table);
}

function showWarnings(warnings) {
  for (const [level, id] of Object.entries({ check: "checks", confirm: "warnings", note: "notes" })) {
    const own = warnings.filter((warning) => (warning.level ?? "confirm") === level);
    fillList(byId(id), own.map((warning) => warning.message));
    byId(id).parentElement.hidden = !own.length;
  }
}

async function showReport(path) {
  const report = await (await whenReady(path)).json();
  byId("result-title").textContent = report.project.name;
  showGoverning(report.combinations.governing);
  fillList(byId("omissions"), report.not_assessed.map((omission) => omission.reason));
  showWarnings(report.warnings);
  offerDownloads("downloads", "status", (format) => `${path}.${format}?${documentOptions(format)}`, "report");
  byId("zones").replaceChildren();
  byId("result").hidden = false;
  byId("result-title").focus();
  // The drawings are those of the HTML document.
  const page = new DOMParser().parseFromString(await (await whenReady(`${path}.html`)).text(), "text/html");
  const figures = [...page.querySelectorAll(".zones figure")];
  byId("zones").replaceChildren(...(figures.length ? figures : ["Wind was not assessed."]));
}

async function calculate() {
  // An earlier building's loads must not stand beside this one's input.
  byId("result").hidden = true;
  let request;
  try {
    request = form.read();
  } catch (error) {
    return form.showErrors([{ pointer: "", detail: `This is not a JSON object: ${error.message}` }]);
  }
  form.showErrors([]);
  byId("status").textContent = "Working…";
  try {
    await showReport((await json("/v1/reports", { method: "POST", body: JSON.stringify(request) })).links.result);
    byId("status").textContent = "";
  } catch (error) {
    if (!error.errors?.length) throw error;
    form.showErrors(error.errors);
    byId("status").textContent = "The input was refused. See the marked fields.";
  }
}

function batchRow({ index, row, result, errors, report }) {
  const number = String(row ?? index + 1);
  if (errors) {
    const faults = errors.map((fault) => `${fault.column ?? fault.pointer} ${fault.detail}`).join("\n");
    return [number, element("span", { className: "error" }, faults), null, null, null, null, null, ""];
  }
  const open = element("button", { type: "button", className: "plain", onclick: handled("file-error", () => showReport(report)) }, "Open");
  return [number, result.name, result.q_p, result.s_k, result.roof_max, result.roof_min, result.roof_max_accidental ?? null, report ? open : ""];
}

async function upload() {
  let job = await json("/v1/batches", { method: "POST", body: byId("file").files[0] });
  byId("batch-result").hidden = byId("cancel").hidden = false;
  byId("batch-downloads").hidden = true;
  byId("rows").replaceChildren();
  byId("cancel").onclick = handled("file-error", () => call(job.links.self, { method: "DELETE" }));
  for (;;) {
    const { total, done, failed } = job.progress;
    Object.assign(byId("progress"), { max: total, value: done });
    byId("batch-status").textContent = `${job.status}: ${done} of ${total} done, ${failed} with errors`;
    if (job.finished_at) break;
    await pause(0.4);
    job = await json(job.links.self);
  }
  byId("cancel").hidden = true;
  byId("batch-downloads").hidden = false;
  offerDownloads("batch-downloads", "file-error", (format) => job.links[format], "portfolio");
  const page = await json(`${job.links.result}?limit=${SHOWN_ROWS}`);
  if (page.next) byId("batch-status").textContent += `. The first ${SHOWN_ROWS} are shown.`;
  for (const { message } of page.items[0]?.notices ?? []) byId("batch-status").textContent += `. ${message}`;
  const headers = ["Row", "Building", "qp, kN/m²", "sk, kN/m²", "Roof max, kN/m²", "Roof min, kN/m²", "Accidental max, if greater", "Report"];
  fillTable(byId("rows"), headers, page.items.map(batchRow));
}

async function loadExample() {
  const name = byId("example").value;
  byId("result").hidden = true;
  form.fill(name ? await json(`/v1/examples/${name}`) : {});
}

form.build();
byId("building").onsubmit = handled("status", calculate);
byId("example").onchange = handled("status", loadExample);
byId("batch").onsubmit = handled("file-error", upload);
byId("template").onclick = handled("file-error", () => download("/v1/examples/portfolio", "portfolio.csv"));
handled("status", async () => {
  form.offerAnnexes((await json("/v1/annexes")).annexes);
  await loadExample();
})();
