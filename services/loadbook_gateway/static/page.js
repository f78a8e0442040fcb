// The page's course: choosing, typing, running and reopening.

import { download, json, whenReady } from "./api.js";
import { followBatch } from "./batch.js";
import { loadChoices } from "./choices.js";
import { button, byId, element, handled, option, saveAs } from "./dom.js";
import { Form } from "./form.js";
import { keep, kept } from "./kept.js";
import { showAnswer, showReport } from "./results.js";
import { inputOf, loadSchemas } from "./schema.js";
import { fillTable } from "./table.js";
import { View, memberLines } from "./view.js";

const REPORT = "report", TYPING_PAUSE = 200, LISTED_JOBS = 20;
const BUILDINGS = {
  hall: "Duopitch hall with sheeting", "deck-hall": "Hall with a steel deck", "crane-hall": "Crane hall with a mezzanine",
  annex: "Hall with an office annex", tower: "Office block", flat: "Flat roof with drifts", monopitch: "Monopitch workshop",
  duopitch: "Steep barn", hipped: "Hipped pavilion", multispan: "Multi-span factory", vaulted: "Vaulted hall",
  sawtooth: "Sawtooth workshop", house: "House with overhangs", carport: "Carport", barn: "Open-fronted barn",
};
const preview = new View(byId("preview-view"), "The building as typed");
const form = new Form(byId("fields"), () => {
  byId("stale").hidden = false;
  changed();
});
const routeOf = (mode) => (mode === REPORT ? "/v1/reports" : `/v1/${mode}`);
let replaced, timer, previews = 0, runs = 0;

async function drawPreview() {
  const turn = ++previews, body = JSON.stringify({ building: form.request.building });
  const outline = await json("/v1/outline", { method: "POST", body }).catch((error) => error);
  if (turn !== previews) return;
  // An earlier shape must not pass for this one.
  preview.show(outline.faces ?? [], memberLines(outline.members ?? []));
  const [fault] = outline.errors ?? [];
  if (fault) preview.readout.textContent = `Not drawn yet. ${fault.pointer.split("/").slice(2).join(", ").replaceAll("_", " ")}: ${fault.detail}`;
}

function changed() {
  keep({ shown: null });
  clearTimeout(timer);
  if (kept.mode === REPORT) timer = setTimeout(drawPreview, TYPING_PAUSE);
}

function edit(mode, request) {
  const examples = mode === REPORT ? Object.entries(BUILDINGS) : [[mode, "Its example"]];
  byId("example").replaceChildren(...[...examples, ["", "An empty form"]].map((pair) => option(...pair)));
  byId("example").selectedIndex = -1;
  byId("mode").value = kept.mode = mode;
  byId("preview").hidden = mode !== REPORT;
  byId("result").hidden = true;
  runs += 1;
  if (kept.drafts[mode] && JSON.stringify(kept.drafts[mode]) !== JSON.stringify(request)) replaced = [mode, kept.drafts[mode]];
  byId("undo").hidden = !replaced;
  form.show(inputOf(routeOf(mode)), (kept.drafts[mode] = request));
  changed();
}

// An empty building asks for its wind and snow, so that neither is left out by oversight.
const exampleOf = (name) => (name ? json(`/v1/examples/${name}`) : kept.mode === REPORT ? { site: { wind: {}, snow: {} } } : {});

// A result's input has the zones that its place gave. They must not outlast a change of the place.
function inputIn({ input, place, warnings }) {
  const request = structuredClone(input), { wind, snow } = request.site ?? {};
  if (!place || warnings.some(({ code }) => code === "zone-below-place")) return request;
  if (place.wind_zones.includes(wind?.zone)) delete wind.zone;
  if (place.snow_zones.includes(snow?.zone)) delete snow.zone;
  if (snow?.exceptional_snowfall === false) delete snow.exceptional_snowfall;
  return request;
}

async function choose(mode) {
  edit(mode, kept.drafts[mode] ?? (await exampleOf(mode === REPORT ? "hall" : mode)));
}

// A report that was made elsewhere has only its own copy of the input, with the defaults filled in.
async function reopen(path) {
  const report = await (await whenReady(path)).json();
  edit(REPORT, structuredClone(kept.sent[path]) ?? inputIn(report));
  keep({ shown: path });
  await showReport(path, report);
}

async function run() {
  const { mode } = kept, route = routeOf(mode), body = JSON.stringify(form.request), turn = ++runs;
  const answer = await json(route, { method: "POST", body });
  const path = answer.links?.result;
  if (path) keep({ sent: { ...kept.sent, [path]: JSON.parse(body) } });
  const report = path && (await (await whenReady(path)).json());
  if (turn !== runs) return;
  const isCurrent = body === JSON.stringify(form.request);
  keep({ shown: isCurrent ? path : null });
  const showing = path ? showReport(path, report) : showAnswer(byId("mode").selectedOptions[0].text, route, body, answer);
  byId("stale").hidden = isCurrent;
  await Promise.all([showing, listJobs()]);
}

async function calculate() {
  // An earlier building's loads must not stand beside this one's input.
  byId("result").hidden = true;
  form.showErrors([]);
  byId("status").textContent = "Working…";
  try {
    await run();
    byId("status").textContent = "";
  } catch (error) {
    if (!error.errors?.length) throw error;
    form.showErrors(error.errors);
    byId("status").textContent = "The input was refused. See the marked fields.";
  }
}

async function openFile() {
  const [file] = byId("open").files, text = await file.text();
  byId("open").value = "";
  let given;
  try {
    given = JSON.parse(text);
  } catch (error) {
    throw new Error(`${file.name} is not JSON: ${error.message}`);
  }
  if (given?.constructor !== Object) throw new Error(`${file.name} holds no input.`);
  // A downloaded result has its input inside.
  const request = given.input ? inputIn(given) : given, named = [...byId("mode").options].find(({ value }) => value === given.calculation);
  edit(named?.value ?? ("building" in request ? REPORT : kept.mode), request);
}

function saveFile() {
  const name = `${kept.mode === REPORT ? "building" : kept.mode.replace("/", "-")}.json`;
  saveAs(new Blob([`${JSON.stringify(form.request, null, 2)}\n`], { type: "application/json" }), name);
}

async function showBatch(job) {
  keep({ batch: job.links.self });
  await followBatch(job, reopen);
  await listJobs();
}

async function listJobs() {
  const { jobs } = await json(`/v1/jobs?limit=${LISTED_JOBS}`);
  const rows = jobs.map((job) => {
    const isBatch = job.kind === "batch", { result } = job.links;
    const name = isBatch ? `Batch of ${job.progress.total}` : kept.sent[result]?.project.name ?? "Report";
    const open = handled("jobs-error", () => (isBatch ? (byId("batch").scrollIntoView(), showBatch(job)) : reopen(result)));
    return [new Date(job.created_at).toLocaleString(), name, job.status, button("Reopen", open)];
  });
  fillTable(byId("jobs"), ["Sent", "Job", "Status", "Input and result"], rows);
}

async function start() {
  await loadChoices();
  const [{ calculations }] = await Promise.all([json("/v1/calculations"), loadSchemas()]);
  for (const [label, own] of Map.groupBy(calculations, ({ name }) => name.split("/")[0])) {
    byId("mode").append(element("optgroup", { label }, ...own.map(({ name, title }) => option(name, title))));
  }
  const { mode, shown, batch } = kept;
  await choose(mode);
  await listJobs();
  // A job may have expired since.
  if (shown) await reopen(shown).catch(() => null);
  if (batch) json(batch).then(showBatch, () => keep({ batch: null }));
}

byId("request").onsubmit = handled("status", calculate);
byId("mode").onchange = handled("status", () => choose(byId("mode").value));
byId("example").onchange = handled("status", async () => {
  const name = byId("example").value;
  edit(kept.mode, await exampleOf(name));
  byId("example").value = name;
});
byId("open").onchange = handled("status", openFile);
byId("save").onclick = saveFile;
byId("undo").onclick = () => edit(...replaced);
byId("batch").onsubmit = handled("file-error", async () => showBatch(await json("/v1/batches", { method: "POST", body: byId("file").files[0] })));
byId("template").onclick = handled("file-error", () => download("/v1/examples/portfolio", "portfolio.csv"));
handled("status", start)();
