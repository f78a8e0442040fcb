// The order in which flat convex pieces must be painted. A corner is [right, up, away].

// Beyond this many, comparing every pair would make turning slow.
const MOST_COMPARED = 1200;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const edges = (corners) => corners.map((corner, index) => [corner, corners[(index + 1) % corners.length]]);

// Twice the area, as a vector.
export const normalOf = (corners) =>
  [[1, 2], [2, 0], [0, 1]].map(([u, v]) => sum(edges(corners).map(([a, b]) => a[u] * b[v] - b[u] * a[v])));

const middleOf = (corners) => [0, 1, 2].map((axis) => sum(corners.map((corner) => corner[axis])) / corners.length);

function clipped(corners, { corners: window, normal }) {
  return edges(window).reduce((kept, [from, to]) => {
    const inside = (point) => Math.sign(normal[2]) * ((to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]));
    return edges(kept).flatMap(([a, b]) => {
      const start = inside(a), end = inside(b), crossing = a.map((value, axis) => value + (b[axis] - value) * start / (start - end));
      return [...(start >= 0 ? [a] : []), ...(start * end < 0 ? [crossing] : [])];
    });
  }, corners);
}

// Positive if `first` is the nearer where both overlap. Of two in one plane, `first` lies on top.
function nearness(first, second) {
  if ([0, 1].some((axis) => first.low[axis] >= second.high[axis] || second.low[axis] >= first.high[axis])) return 0;
  const shared = clipped(first.corners, second);
  if (Math.abs(normalOf(shared)[2]) < 1e-4) return 0;
  const point = middleOf(shared), { normal, corners: [anchor] } = second;
  const behind = sum(normal.map((part, axis) => part * (point[axis] - anchor[axis]))) / normal[2];
  return behind > 1e-4 ? -1 : 1;
}

const distance = (from, to) => Math.hypot(...from.map((value, axis) => value - to[axis]));
const isOn = (point, [from, to]) => distance(from, point) + distance(point, to) - distance(from, to) < 1e-9;

// Where a piece meets others of its face. Drawn as edges, those would make a door seem to reach the roof.
export function seamsOf({ polygon }, others) {
  return edges(polygon).flatMap((own) => others.flatMap((other) => edges(other.polygon))
    .map((edge) => [...own, ...edge].filter((end) => isOn(end, own) && isOn(end, edge)))
    .filter((shared) => shared.some((end) => distance(end, shared[0]) > 1e-6)));
}

export function farToNear(pieces) {
  const ends = (corners, extreme) => [0, 1].map((axis) => extreme(...corners.map((corner) => corner[axis])));
  const seen = pieces
    .map((piece) => ({ ...piece, normal: normalOf(piece.corners), low: ends(piece.corners, Math.min), high: ends(piece.corners, Math.max), hides: [] }))
    .filter(({ normal }) => Math.abs(normal[2]) > 1e-6);
  if (seen.length > MOST_COMPARED) return seen.sort((a, b) => middleOf(b.corners)[2] - middleOf(a.corners)[2]);
  seen.forEach((later, index) => {
    for (const earlier of seen.slice(0, index)) {
      const sign = nearness(later, earlier);
      if (sign) (sign > 0 ? later : earlier).hides.push(sign > 0 ? earlier : later);
    }
  });
  const order = [], entered = new Set();
  const enter = (piece) => {
    if (entered.has(piece)) return;
    entered.add(piece);
    piece.hides.forEach(enter);
    order.push(piece);
  };
  seen.forEach(enter);
  return order;
}
