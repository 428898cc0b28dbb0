// Every page works without this file.
"use strict";

// A page that updates itself must say so when it no longer can, and tell a screen reader when it has.
document.addEventListener("htmx:afterRequest", (event) => {
  document.getElementById("stale").hidden = event.detail.successful === true || !document.getElementById("lapsed").hidden;
});
document.addEventListener("htmx:afterSettle", () => {
  document.getElementById("announcer").textContent = "This page was updated at " + new Date().toLocaleTimeString();
});

// A live page leaves for the sign-in when its session ends, but never with something typed into it.
let typed = false;
document.addEventListener("input", () => (typed = true));
document.addEventListener("htmx:beforeOnLoad", (event) => {
  const lapsed = typed && event.detail.xhr.getResponseHeader("HX-Redirect") !== null;
  document.getElementById("lapsed").hidden = !lapsed;
  if (lapsed) {
    event.preventDefault();
  }
});

// Paper has no way to unfold anything.
addEventListener("beforeprint", () => {
  const folded = [...document.querySelectorAll("details:not([open])")].filter((each) => !each.querySelector("form"));
  folded.forEach((each) => (each.open = true));
  addEventListener("afterprint", () => folded.forEach((each) => (each.open = false)), { once: true });
});

// Reading a live page counts as using the session. Leaving it unattended does not.
let attended = false;
for (const type of ["pointermove", "pointerdown", "keydown", "wheel"]) {
  document.addEventListener(type, () => (attended = true), { passive: true });
}
document.addEventListener("htmx:configRequest", (event) => {
  event.detail.headers["X-Attended"] = String(attended);
  attended = false;
});

// A mistake in a design links to its line in the editor.
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-line]");
  if (link) {
    event.preventDefault();
    const editor = document.querySelector(link.hash);
    const lines = editor.value.split("\n");
    const index = Math.min(Number(link.dataset.line), lines.length) - 1;
    const start = lines.slice(0, index).reduce((length, line) => length + line.length + 1, 0);
    editor.focus();
    editor.setSelectionRange(start, start + lines[index].length);
    editor.scrollTop = (editor.scrollHeight * index) / lines.length - editor.clientHeight / 2;
  }
});

// A refusal is read first.
document.getElementById("refusal")?.focus();
