// A building in three dimensions, which the pointer and the arrow keys turn.

import { farToNear, normalOf, seamsOf } from "./depth.js";
import { element, shape } from "./dom.js";

const WIDTH = 520, HEIGHT = 340, MARGIN = 26, STEP = Math.PI / 18;
const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const HINT = "Drag, or use the arrow keys, to turn it.";

function shade(polygon) {
  const normal = normalOf(polygon), light = Math.abs(0.25 * normal[0] + 0.55 * normal[1] + 0.8 * normal[2]) / Math.hypot(...normal);
  return `hsl(214 28% ${70 + 26 * light}%)`;
}

function wallNames(points) {
  const [[x0, x1], [y0, y1]] = [0, 1].map((axis) => [Math.min, Math.max].map((end) => end(...points.map((point) => point[axis]))));
  const x = (x0 + x1) / 2, y = (y0 + y1) / 2, gap = 0.1 * Math.max(x1 - x0, y1 - y0);
  return [["front", [x, y0 - gap, 0]], ["back", [x, y1 + gap, 0]], ["left", [x0 - gap, y, 0]], ["right", [x1 + gap, y, 0]]];
}

export class View {
  turn = 0.56;
  tilt = 0.42;

  constructor(container, name) {
    this.svg = shape("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, tabindex: 0, role: "img", "aria-label": `${name}. ${HINT}`, class: "view" });
    this.readout = element("p", { className: "hint readout" }, HINT);
    container.append(this.svg, this.readout);
    this.svg.onkeydown = (event) => {
      if (!(event.key in KEYS)) return;
      event.preventDefault();
      this.move(...KEYS[event.key].map((sign) => sign * STEP));
    };
    this.svg.onpointerdown = (event) => {
      this.point(event);
      this.svg.setPointerCapture(event.pointerId);
    };
    this.svg.onpointermove = (event) => (event.buttons ? this.move(event.movementX / 120, event.movementY / 120) : this.point(event));
  }

  // A piece has a `polygon`, and may have a `fill` and a `note`. A line has `ends`, and may have a `note`.
  show(pieces, lines = [], isSeeThrough = false) {
    const bare = isSeeThrough ? [] : pieces.filter((piece) => !piece.fill);
    const seams = (piece) => (piece.fill ? [] : seamsOf(piece, bare.filter((other) => other !== piece && other.face === piece.face)));
    Object.assign(this, { pieces: pieces.map((piece) => ({ ...piece, seams: seams(piece) })), lines, isSeeThrough });
    this.readout.textContent = HINT;
    this.draw();
  }

  move(turn, tilt) {
    this.turn += turn;
    this.tilt = Math.min(Math.max(this.tilt + tilt, 0), Math.PI / 2);
    this.draw();
  }

  // Loads can lie over each other on a face, so all of them are named.
  point({ clientX, clientY }) {
    const under = document.elementsFromPoint(clientX, clientY).filter((one) => one.dataset.note || one.dataset.opaque);
    const notes = under.filter((one) => one.dataset.note && one.dataset.face === under[0].dataset.face).map((one) => one.dataset.note);
    this.readout.textContent = [...new Set(notes)].join("; ") || HINT;
  }

  seen([x, y, z]) {
    const away = x * Math.sin(this.turn) + y * Math.cos(this.turn), [sine, cosine] = [Math.sin(this.tilt), Math.cos(this.tilt)];
    return [x * Math.cos(this.turn) - y * Math.sin(this.turn), away * sine + z * cosine, away * cosine - z * sine];
  }

  // From a seen corner to the sheet, on which all the points fit.
  fitting(points) {
    const seen = points.map((point) => this.seen(point));
    const [[left, right], [bottom, top]] = [0, 1].map((axis) => [Math.min, Math.max].map((end) => end(...seen.map((one) => one[axis]))));
    const scale = Math.min((WIDTH - 2 * MARGIN) / (right - left), (HEIGHT - 2 * MARGIN) / (top - bottom));
    return ([across, up]) => [WIDTH / 2 + scale * (across - (left + right) / 2), HEIGHT / 2 - scale * (up - (bottom + top) / 2)];
  }

  draw() {
    if (!this.pieces?.length) return this.svg.replaceChildren();
    const points = this.pieces.flatMap((piece) => piece.polygon), names = wallNames(points);
    const onSheet = this.fitting([...points, ...names.map(([, spot]) => spot)]);
    const path = (corners) => corners.map((corner) => onSheet(corner).map((value) => value.toFixed(1))).join(" ");
    const noted = ({ note, face = "" }) => ({ "data-face": face, ...(note ? { "data-note": note } : {}) });
    // Only the two nearest walls are named, since the building would hide the others.
    const nearest = names.toSorted(([, first], [, second]) => this.seen(first)[2] - this.seen(second)[2]).slice(0, 2);
    const labels = nearest.map(([name, spot]) => {
      const [x, y] = onSheet(this.seen(spot));
      return shape("text", { x, y }, name);
    });
    const plates = farToNear(this.pieces.map((piece) => ({ ...piece, corners: piece.polygon.map((corner) => this.seen(corner)) })))
      .flatMap((piece) => [shape("polygon", {
        points: path(piece.corners),
        fill: piece.fill ?? shade(piece.polygon),
        ...(this.isSeeThrough && !piece.fill ? { "fill-opacity": 0.12 } : { "data-opaque": "yes" }),
        ...noted(piece),
      }), ...piece.seams.map((ends) => shape("polyline", { points: path(ends.map((end) => this.seen(end))), class: "seam", color: shade(piece.polygon) }))]);
    const drawn = (line) => shape("polyline", { points: path(line.ends.map((end) => this.seen(end))), class: line.note ? "load" : "", ...noted(line) });
    const [members, loads] = [false, true].map((isLoad) => this.lines.filter((line) => Boolean(line.note) === isLoad).map(drawn));
    this.svg.replaceChildren(...members, ...plates, ...loads, ...labels);
  }
}

export const memberLines = (members) =>
  members.map((one) => ({ ends: [[one.x, one.y_start, one.z_start], [one.x_end ?? one.x, one.y_end, one.z_end]] }));
