// What the browser keeps over a reload. Where it refuses, the page works without.

const NAME = "loadbook", MOST_JOBS = 50;

function read() {
  try {
    return JSON.parse(localStorage[NAME]);
  } catch {
    return {};
  }
}

// `drafts` has the input by calculation, and `sent` the input as typed by the path of its report.
export const kept = { mode: "report", drafts: {}, sent: {}, shown: null, batch: null, ...read() };

export function keep(changes = {}) {
  Object.assign(kept, changes);
  kept.sent = Object.fromEntries(Object.entries({ ...read().sent, ...kept.sent }).slice(-MOST_JOBS));
  try {
    localStorage[NAME] = JSON.stringify(kept);
  } catch (error) {
    console.warn("The input cannot be kept over a reload.", error);
  }
}
