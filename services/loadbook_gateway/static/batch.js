// A batch: its progress, and then its results.

import { call, download, json, pause } from "./api.js";
import { button, byId, element, handled } from "./dom.js";
import { fillSortable } from "./table.js";

const PAGE_SIZE = 1000;
const COLUMNS = {
  q_p: "qp, kN/m²", s_k: "sk, kN/m²", roof_max: "Roof max, kN/m²", roof_min: "Roof min, kN/m²",
  roof_max_accidental: "Accidental max, if greater",
};
let followed;

function rowOf({ index, row, result, errors, report, name }, open) {
  const faults = errors?.map((fault) => `${fault.column ?? fault.pointer} ${fault.detail}`).join("\n");
  const outcome = errors ? element("span", { className: "error" }, `Failed: ${faults}`) : "Done";
  const link = report ? button("Open", handled("file-error", () => open(report))) : null;
  const cells = [String(row ?? index + 1), result?.name ?? name ?? null, outcome, link, ...Object.keys(COLUMNS).map((key) => result?.[key] ?? null)];
  return Object.assign(cells, { failed: Boolean(errors) });
}

async function itemsOf(job) {
  const items = [];
  for (let path = `${job.links.result}?limit=${PAGE_SIZE}`; path;) {
    const page = await json(path);
    items.push(...page.items);
    // A cancelled batch has fewer results than rows.
    path = page.items.length ? page.next : null;
  }
  return items;
}

// `open` shows the report at a path.
export async function followBatch(started, open) {
  let job = (followed = started);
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
    if (followed !== started) return;
  }
  byId("cancel").hidden = true;
  byId("batch-downloads").hidden = false;
  for (const control of byId("batch-downloads").children) {
    const { format } = control.dataset;
    control.onclick = handled("file-error", () => download(job.links[format], `portfolio.${format}`));
  }
  const items = await itemsOf(job);
  if (followed !== started) return;
  for (const { message } of items[0]?.notices ?? []) byId("batch-status").textContent += `. ${message}`;
  fillSortable(byId("rows"), ["Row", "Building", "Outcome", "Report", ...Object.values(COLUMNS)], items.map((item) => rowOf(item, open)));
}
