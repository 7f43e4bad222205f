"use strict";

const ids = ["controls", "search", "attention", "unfold", "shown", "nothing"];
const [controls, search, attention, unfold, shown, nothing] = ids.map((id) => document.getElementById(id));
const sections = Array.from(document.querySelectorAll("section"), (section) => ({
  section,
  entries: Array.from(section.querySelectorAll(".entry"), (row) => ({ row, text: plain(row.textContent) })),
}));
const total = sections.reduce((sum, { entries }) => sum + entries.length, 0);

function plain(text) {
  return text.toLowerCase().replace(/\s+/g, " ");
}

// A word that is only in folded lines would seem not to be there.
function unfoldMatches(row, words) {
  for (const details of row.querySelectorAll("details")) {
    const parts = words.length ? details.parentNode.querySelectorAll("code.more, a") : [];
    const folded = Array.from(parts, (part) => plain(part.textContent));
    details.open = unfold.checked || words.some((word) => folded.some((line) => line.includes(word)));
  }
}

// An entry must contain every word, and every "quoted phrase".
function filter() {
  const words = Array.from(plain(search.value).matchAll(/"([^"]+)"|\S+/g), (found) => found[1] || found[0]);
  const filtering = words.length > 0 || attention.checked;
  let count = 0;
  for (const { section, entries } of sections) {
    const before = count;
    for (const { row, text } of entries) {
      const wanted = !attention.checked || row.classList.contains("attention");
      row.hidden = !(wanted && words.every((word) => text.includes(word)));
      count += row.hidden ? 0 : 1;
      if (!row.hidden) unfoldMatches(row, words);
    }
    section.hidden = filtering && count === before;
  }
  nothing.hidden = !filtering || count > 0;
  // It is printed too, so that nobody takes a part for the whole page.
  const by = [words.length ? `matching ${search.value.trim()}` : "", attention.checked ? "needing attention" : ""];
  shown.textContent = filtering ? `Showing ${count} of ${total}: ${by.filter(Boolean).join(", and ")}` : "";
}

search.addEventListener("input", filter);
attention.addEventListener("change", filter);
unfold.addEventListener("change", filter);
// A link to a dataset or a variable that the filter hides would lead nowhere.
document.querySelector("main").addEventListener("click", ({ target }) => {
  if (target.hash && document.getElementById(target.getAttribute("href").slice(1))?.closest("[hidden]")) {
    search.value = "";
    attention.checked = false;
    filter();
  }
});
window.addEventListener("beforeprint", () => {
  for (const list of document.querySelectorAll(".links details")) list.open = true;
});
window.addEventListener("pageshow", filter); // a browser may restore what was typed
controls.hidden = false;
