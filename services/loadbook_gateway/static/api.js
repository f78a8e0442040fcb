// Calls to the gateway. A 401 asks for the key and tries again.

import { saveAs } from "./dom.js";

const keyForm = document.getElementById("key-form");
const keyField = document.getElementById("key");
const storedKey = () => sessionStorage.getItem("apiKey");
let keyEntered = null;

class Problem extends Error {
  constructor(document) {
    super(document.detail);
    this.errors = document.errors ?? [];
  }
}

export const pause = (seconds) => new Promise((resolve) => setTimeout(resolve, seconds * 1000));

function askForKey() {
  document.getElementById("key-error").textContent = storedKey() ? "That key was not accepted." : "";
  keyForm.hidden = false;
  keyField.focus();
  keyEntered ??= new Promise((resolve) => {
    keyForm.onsubmit = (event) => {
      event.preventDefault();
      // A header cannot carry other characters.
      sessionStorage.setItem("apiKey", keyField.value.trim().replace(/[^ -~]/g, "?"));
      keyForm.hidden = true;
      keyEntered = null;
      resolve();
    };
  });
  return keyEntered;
}

export async function call(path, options = {}) {
  for (;;) {
    const headers = { ...options.headers, ...(storedKey() ? { Authorization: `Bearer ${storedKey()}` } : {}) };
    const response = await fetch(path, { ...options, headers }).catch((error) => {
      throw new Error(`The gateway cannot be reached: ${error.message}`);
    });
    if (response.status === 401) await askForKey();
    else if (response.ok) return response;
    else throw new Problem(await response.json().catch(() => ({ detail: `The gateway answered ${response.status}.` })));
  }
}

export const json = async (path, options) => (await call(path, options)).json();

export async function whenReady(path) {
  for (;;) {
    const response = await call(path, { headers: { Prefer: "wait=10" } });
    if (response.status === 200) return response;
    await pause(1);
  }
}

// A plain link could not carry the key.
export const download = async (path, name) => saveAs(await (await whenReady(path)).blob(), name);
