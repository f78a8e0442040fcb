// One frame: its loads in the chosen case, and the envelope of its moments.

import { byId, element, option, shape } from "./dom.js";
import { fillTable } from "./table.js";

const WIDTH = 520, HEIGHT = 250, MARGIN = 55, REACH = 32;
const frameOf = ({ member }) => member.slice(0, member.lastIndexOf("-"));

// A function from a member, a distance along it and an offset towards its underside, to the sheet.
function placing(members) {
  const [first, last] = members.some((one) => one.y_start !== one.y_end) ? ["y_start", "y_end"] : ["x", "x_end"];
  const ends = (one) => [[one[first], one.z_start], [one[last], one.z_end]];
  const all = members.flatMap(ends), across = all.map(([at]) => at), top = Math.max(...all.map(([, z]) => z));
  const low = Math.min(...across), high = Math.max(...across);
  const scale = Math.min((WIDTH - 2 * MARGIN) / (high - low), (HEIGHT - MARGIN - 12) / top);
  return (member, position, offset = 0) => {
    const [[u0, z0], [u1, z1]] = ends(member), along = [(u1 - u0) / member.length, (z1 - z0) / member.length];
    return [
      WIDTH / 2 + scale * (u0 + along[0] * position - (low + high) / 2) + offset * along[1],
      HEIGHT - 12 - scale * (z0 + along[1] * position) + offset * along[0],
    ];
  };
}

function figure(members, place, caption, diagrams, labels) {
  const bars = members.map((one) => shape("polyline", { points: [place(one, 0), place(one, one.length)].join(" "), class: "bar" }));
  const texts = labels.map(([[x, y], text]) => shape("text", { x: Math.min(Math.max(x, 4 * text.length), WIDTH - 4 * text.length), y: Math.max(y, 8) }, text));
  const svg = shape("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": caption, class: "view" }, ...diagrams, ...bars, ...texts);
  return element("figure", {}, svg, element("figcaption", { className: "hint" }, caption));
}

const area = (points) => shape("polygon", { points: points.join(" "), fill: "#cfe0f3" });

function arrow([x0, y0], [x, y]) {
  const length = Math.hypot(x - x0, y - y0), dx = 5 * (x - x0) / length, dy = 5 * (y - y0) / length;
  const points = [[x0, y0], [x, y], [x - dx - dy / 2, y - dy + dx / 2], [x, y], [x - dx + dy / 2, y - dy - dx / 2]];
  return length > 5 ? [shape("polyline", { points: points.join(" "), class: "arrow" })] : [];
}

// The size of a load is drawn on the side from which it acts.
function loadsFigure(members, place, loads, points) {
  const byName = Object.fromEntries(members.map((one) => [one.member, one]));
  const parts = (load, end) => [load[`qx_${end}`] || load[`qy_${end}`], load[`qz_${end}`]];
  const greatest = Math.max(...loads.flatMap((load) => ["start", "end"].map((end) => Math.hypot(...parts(load, end)))), 1e-9);
  const tail = (load, end) => {
    const [x, y] = place(byName[load.member], load[end]), [across, up] = parts(load, end);
    const [dx, dy] = byName[load.member].kind === "column" && !across ? [up, 0] : [across, -up];
    return [x - REACH * dx / greatest, y - REACH * dy / greatest];
  };
  const diagrams = loads.map((load) => area([place(byName[load.member], load.start), tail(load, "start"), tail(load, "end"), place(byName[load.member], load.end)]));
  const dots = points.map((load) => shape("polyline", { points: Array(2).fill(place(byName[load.member], load.position)).join(" "), class: "load" }));
  const size = (load) => Math.max(...["start", "end"].map((end) => Math.hypot(...parts(load, end))));
  const middle = (first, last) => first.map((value, axis) => (value + last[axis]) / 2);
  const root = (load) => place(byName[load.member], (load.start + load.end) / 2), tip = (load) => middle(tail(load, "start"), tail(load, "end"));
  // A weight acts along its column, so it has no arrow across it.
  const isAcross = (load) => byName[load.member].kind !== "column" || parts(load, "start")[0] || parts(load, "end")[0];
  const arrows = loads.filter(isAcross).flatMap((load) => arrow(tip(load), root(load)));
  const labels = members.flatMap(({ member }) => {
    const [load] = loads.filter((one) => one.member === member).sort((first, second) => size(second) - size(first));
    return load ? [[tip(load).map((value, axis) => value + [18, 10][axis] * Math.sign(Math.round(value - root(load)[axis]))), size(load).toFixed(2)]] : [];
  });
  return figure(members, place, `Loads of ${byId("case").value}, with each member's greatest in kN/m`, [...diagrams, ...arrows, ...dots], labels);
}

function momentsFigure(members, place, envelope, state) {
  const greatest = Math.max(...envelope.flatMap((row) => [row.m_max, -row.m_min]), 1e-9), labels = [];
  const diagrams = members.map((member) => {
    const rows = envelope.filter((row) => row.member === member.member);
    const side = (key, outer) => rows.map((row) => place(member, row.position, REACH * outer(row[key], 0) / greatest));
    const [[moment, position] = [0]] = rows.flatMap((row) => [[row.m_max, row.position], [row.m_min, row.position]])
      .sort(([first], [second]) => Math.abs(second) - Math.abs(first));
    if (moment) labels.push([place(member, position, REACH * moment / greatest + 12 * Math.sign(moment)), Math.abs(moment).toFixed(1)]);
    return area([...side("m_max", Math.max), ...side("m_min", Math.min).reverse()]);
  });
  return figure(members, place, `Envelope of the moments, ${state}, in kNm, on the side in tension`, diagrams, labels);
}

export function offerFrames({ frames }) {
  const names = [...new Set((frames?.members ?? []).map(frameOf))];
  byId("frame").replaceChildren(...names.map((name) => option(name)));
  byId("frame").value = names[1] ?? names[0];
  byId("frames").hidden = !names.length;
}

export function showFrame({ frames }) {
  if (!frames) return;
  const own = (rows = []) => rows.filter((row) => frameOf(row) === byId("frame").value);
  const members = own(frames.members), place = placing(members), state = frames.envelopes?.[0]?.limit_state;
  const [loads, points] = [frames.loads, frames.point_loads].map((rows) => own(rows).filter((row) => row.case === byId("case").value));
  const envelope = own(frames.envelopes).filter((row) => row.limit_state === state);
  byId("frame-views").replaceChildren(loadsFigure(members, place, loads, points), ...(envelope.length ? [momentsFigure(members, place, envelope, state)] : []));
  const moments = own(frames.forces).filter((row) => row.governs === "moment");
  fillTable(
    byId("frame-forces"),
    ["Member", "Limit state", "Moment", "At, m", "M, kNm", "N, kN", "V, kN"],
    moments.map((row) => [row.member, row.limit_state, row.extreme, row.position, row.m_ed, row.n_ed, row.v_ed]),
  );
}
