"use strict";

const MOST_MARKS = 3000;
const ids = ["controls", "search", "attention", "changed", "review", "unfold", "shown", "signed", "nothing", "named"];
const [controls, search, attention, changed, review, unfold, shown, signed, nothing, named] = ids.map((id) =>
  document.getElementById(id),
);
const boxes = [attention, changed, unfold];
const entries = Array.from(document.querySelectorAll(".entry"), (row) => ({
  row,
  text: straight(row.textContent),
  name: row.querySelector(".name")?.textContent ?? "",
  home: row.parentNode.insertBefore(document.createComment(""), row), // where the row goes back to after a search
}));
const folds = Array.from(document.querySelectorAll("details"));
const places = Array.from(document.querySelectorAll("tbody tr"));
let toggled = new Set(); // the numbers of the folds that the reader has opened or closed
let target = ""; // the ID of the row that a link led to

// Word and Excel make quotes curly. The text keeps its length, so that a match can be marked.
function straight(text) {
  return text.replace(/[“”„]/g, '"').replace(/[‘’]/g, "'");
}

// Each word, and each "quoted phrase".
function searched() {
  const words = Array.from(straight(search.value).matchAll(/"([^"]+)"|\S+/g), (found) => (found[1] || found[0]).trim());
  return words.filter(Boolean).map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\s+/g, "\\s+"));
}

// Best is the variable with the very name, then those that are taken from it, then a name with the word in it.
function rank({ name, row }, words) {
  if (words.some((word) => new RegExp(`(^|\\.)${word}$`, "i").test(name))) return row.classList.contains("taken") ? 1 : 0;
  return words.some((word) => new RegExp(word, "i").test(name)) ? 2 : 3;
}

function filter() {
  const words = searched();
  const patterns = words.map((word) => new RegExp(word, "i"));
  const classes = [attention.checked && "attention", changed.checked && "changed", review.value].filter(Boolean);
  const isFiltering = words.length + classes.length > 0;
  for (const { row, text, home } of entries) {
    row.hidden = !(classes.every((name) => row.classList.contains(name)) && patterns.every((each) => each.test(text)));
    if (home.nextSibling !== row) home.after(row);
  }
  const found = entries.filter(({ row }) => !row.hidden);
  const ranks = found.map((entry) => rank(entry, words));
  for (const best of [0, 1, 2]) {
    named.querySelector("tbody").append(...found.filter((_, at) => ranks[at] === best).map(({ row }) => row));
  }
  for (const section of document.querySelectorAll("section")) {
    section.hidden = (isFiltering || section === named) && !section.querySelector(".entry:not([hidden])");
  }
  nothing.hidden = !isFiltering || found.length > 0;
  unfoldMatches(patterns);
  mark(words);
  // It is printed too, so that nobody takes a part for the whole page.
  const by = [
    words.length && `matching ${search.value.trim()}`,
    attention.checked && "needing attention",
    changed.checked && changed.value,
    review.value && review.selectedOptions[0].text.replace(/ \(.*/, "").toLowerCase(),
  ];
  const summary = `Showing ${found.length} of ${entries.length}: ${by.filter(Boolean).join(", and ")}`;
  shown.textContent = signed.textContent = isFiltering ? summary : "";
  const isSticky = getComputedStyle(controls).position === "sticky";
  document.body.style.setProperty("--controls", `${isSticky ? controls.offsetHeight : 0}px`);
}

// A word that is only in folded lines would seem not to be there.
function unfoldMatches(patterns) {
  folds.forEach((fold, number) => {
    const parts = patterns.length && !fold.closest("[hidden]") ? fold.parentNode.querySelectorAll("code.more, a") : [];
    const hasMatch = Array.from(parts).some((part) => patterns.some((each) => each.test(straight(part.textContent))));
    fold.open = (unfold.checked || hasMatch) !== toggled.has(number);
  });
}

function mark(words) {
  const ranges = [];
  const pattern = new RegExp(words.join("|"), "gi");
  for (const row of words.length ? document.querySelectorAll(".entry:not([hidden])") : []) {
    if (ranges.length < MOST_MARKS) ranges.push(...rangesIn(row, pattern));
  }
  CSS.highlights?.set("match", new Highlight(...ranges));
}

// A match may start in one piece of text and end in another.
function* rangesIn(row, pattern) {
  const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
  let [node, start] = [walker.nextNode(), 0];
  function point(offset) {
    while (offset > start + node.length) [start, node] = [start + node.length, walker.nextNode()];
    return [node, offset - start];
  }
  for (const found of straight(row.textContent).matchAll(pattern)) {
    const range = new Range();
    range.setStart(...point(found.index));
    range.setEnd(...point(found.index + found[0].length));
    yield range;
  }
}

// The view is kept in the address, as in #search=TRTEDT&attention=1&row=ADSL.TRTEDT. A row alone is #ADSL.TRTEDT.
function address() {
  const values = { search: search.value, review: review.value, toggled: [...toggled].join("-") };
  for (const box of boxes) values[box.id] = box.checked ? "1" : "";
  const view = Object.entries(values).filter(([, value]) => value);
  return `#${view.length ? new URLSearchParams(target ? [...view, ["row", target]] : view) : target}`;
}

// With it goes the first row in sight, and how far down the window that is.
function remember() {
  const place = places.findIndex((row) => {
    const { top, bottom, height } = row.getBoundingClientRect();
    return height && bottom > 0 && top < innerHeight;
  });
  history.replaceState({ place, top: places[place]?.getBoundingClientRect().top }, "", address());
}

function restore() {
  const hash = location.hash.slice(1);
  const view = new URLSearchParams(hash.includes("=") ? hash : `row=${hash}`);
  search.value = view.get("search") ?? "";
  review.value = view.get("review") ?? "";
  review.selectedIndex = Math.max(review.selectedIndex, 0);
  for (const box of boxes) box.checked = view.has(box.id);
  toggled = new Set(view.get("toggled")?.split("-").map(Number));
  target = view.get("row") ?? "";
  filter();
  document.querySelector(".target")?.classList.remove("target");
  const row = document.getElementById(target);
  row?.classList.add("target");
  const place = places[history.state?.place];
  if (place) scrollBy(0, place.getBoundingClientRect().top - history.state.top);
  else if (row) row.scrollIntoView();
  else scrollTo(0, 0);
}

function follow(id) {
  remember();
  target = id;
  // A link to a dataset or a variable that the filter hides would lead nowhere.
  if (document.getElementById(id).closest("[hidden]")) {
    search.value = review.value = "";
    attention.checked = changed.checked = false;
    toggled.clear();
  }
  history.pushState(null, "", address());
  restore();
}

controls.addEventListener("input", (event) => {
  toggled.clear();
  filter();
  if (event.target === search && named.getBoundingClientRect().top < 0) named.scrollIntoView();
  remember();
});
document.addEventListener("click", (event) => {
  const link = event.target.closest("a");
  const fold = event.target.closest("summary")?.parentNode;
  if (link && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    follow(link.getAttribute("href").slice(1));
  } else if (fold) {
    const number = folds.indexOf(fold);
    if (!toggled.delete(number)) toggled.add(number);
    remember();
  }
});
window.addEventListener("scrollend", remember);
window.addEventListener("popstate", restore);
window.addEventListener("pageshow", restore);
window.addEventListener("beforeprint", () => {
  for (const list of document.querySelectorAll(".links details")) list.open = true;
});
window.addEventListener("afterprint", filter);
history.scrollRestoration = "manual";
controls.hidden = false;
