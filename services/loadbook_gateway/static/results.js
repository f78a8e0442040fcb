// What a run gives: a building's report, or a single calculation.

import { call, whenReady } from "./api.js";
import { offerCases, showCase } from "./cases.js";
import { byId, fillList, handled, saveAs, showDocument } from "./dom.js";
import { offerFrames, showFrame } from "./frames.js";
import { inputOf, labelsAlong, unitText } from "./schema.js";
import { fillTable } from "./table.js";

const QUANTITIES = {
  roof: "Roof", wall: "Wall", parapet: "Parapet", floor: "Floor", rafter: "Rafter", column: "Frame column",
  purlin: "Purlin", girt: "Girt", gable_post: "Gable post", force_x: "Force along x", force_y: "Force along y",
  force_z: "Force upward", moment_x: "Moment about x", moment_y: "Moment about y",
};

function showGoverning(all) {
  const extremes = (state, quantity) => ["max", "min"].map((extreme) =>
    all.find((row) => row.limit_state === state && row.quantity === quantity && row.extreme === extreme).value);
  const first = all[0]?.limit_state ?? "";
  const hasAccidental = first !== "accidental" && all.some((row) => row.limit_state === "accidental");
  const table = all.filter((row) => row.limit_state === first && row.extreme === "max" && row.quantity in QUANTITIES)
    // A nought would pass for a result where the action was not assessed.
    .filter(({ quantity }) => extremes(first, quantity).some(Boolean))
    .map(({ quantity, unit }) => [
      `${QUANTITIES[quantity]}, ${unitText(unit)}`,
      ...extremes(first, quantity),
      ...(hasAccidental ? extremes("accidental", quantity) : []),
    ]);
  const more = hasAccidental ? ["Accidental, greatest", "Accidental, least"] : [];
  fillTable(byId("governing"), [first, "Greatest", "Least", ...more], table);
}

// The inputs that settle a warning get the names that the form gives them.
function readable({ message, settled_by: paths = [] }, input) {
  const named = paths.map((path) => (path === "LOADBOOK_ANNEX_DIR" ? "a firm's own annex file" : labelsAlong(input, path).join(" › ")));
  return message.replace(`: ${paths.join(", ")}.`, `: ${named.join("; ")}.`);
}

function fileName(isReport, format) {
  const isShort = isReport && byId("length").value === "short" && ["pdf", "docx", "html"].includes(format);
  const language = byId("language").value === "en" || ["json", "saf.xlsx"].includes(format) ? "" : `-${byId("language").value}`;
  return `${isReport ? "report" : "calculation"}${isShort ? "-short" : ""}${language}.${format}`;
}

// `fetchAs` gives the document of a format, as a blob.
async function show(title, source, fetchAs) {
  const isReport = !("calculation" in source);
  const input = inputOf(isReport ? "/v1/reports" : `/v1/${source.calculation}`);
  for (const part of byId("result").querySelectorAll(".of-report")) part.hidden = !isReport;
  for (const [level, id] of Object.entries({ check: "checks", confirm: "warnings", note: "notes" })) {
    const own = source.warnings.filter((warning) => (warning.level ?? "confirm") === level);
    fillList(byId(id), own.map((warning) => readable(warning, input)));
    byId(id).parentElement.hidden = !own.length;
  }
  for (const button of byId("downloads").querySelectorAll("button")) {
    const { format } = button.dataset;
    const blob = async () => (format === "json" ? new Blob([JSON.stringify(source)]) : fetchAs(format));
    button.onclick = handled("result-status", async () => saveAs(await blob(), fileName(isReport, format)));
  }
  const showText = handled("result-status", async () => {
    const blob = await fetchAs("html");
    // Another result may have come in the meantime.
    if (byId("language").onchange !== showText) return;
    showDocument(byId("document"), blob);
    byId("document").hidden = false;
  });
  byId("language").onchange = byId("length").onchange = showText;
  byId("result-title").textContent = title;
  byId("document").hidden = byId("stale").hidden = true;
  byId("result").hidden = false;
  byId("result-title").focus();
  await showText();
}

function optionsFor(format) {
  const own = format.endsWith("xlsx") ? { combinations: byId("listing").value } : { form: byId("length").value };
  return new URLSearchParams({ lang: byId("language").value, ...own });
}

export async function showReport(path, report) {
  showGoverning(report.combinations.governing);
  fillList(byId("omissions"), report.not_assessed.map((omission) => omission.reason));
  offerCases(report);
  offerFrames(report);
  byId("case").onchange = byId("frame").onchange = () => {
    showCase(report);
    showFrame(report);
  };
  byId("case").onchange();
  await show(report.project.name, report, async (format) => (await whenReady(`${path}.${format}?${optionsFor(format)}`)).blob());
}

export function showAnswer(title, route, body, answer) {
  return show(title, answer, async (format) => {
    const response = await call(`${route}.${format}?lang=${byId("language").value}`, { method: "POST", body });
    return (response.status === 202 ? await whenReady(response.headers.get("Location")) : response).blob();
  });
}
