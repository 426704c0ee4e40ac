"use strict";
(() => {
  const table = document.getElementById("schedule");
  const form = document.getElementById("filters");
  const paging = document.getElementById("paging");
  const page = Number(table.dataset.page);
  const lines = Array.from(table.tBodies[0].rows, (element) => {
    const [verdict, utilisation, chainage, governs, ...rules] = element.dataset.keys.split(" ");
    const texts = Array.from(element.cells, (cell) => cell.textContent.trim());
    const numbers = { Verdict: +verdict, Utilisation: +utilisation, Chainage: +chainage };
    const words = texts.join(" ").toLowerCase();
    return { element, texts, words, numbers, verdict, governs: governs === "1", rules };
  });
  let limit = page;

  function show() {
    const { words, verdict, rule, governing } = form.elements;
    const wanted = words.value.toLowerCase().split(/\s+/);
    const found = lines.filter((line) =>
      wanted.every((word) => line.words.includes(word))
      && (!verdict.value || line.verdict === verdict.value)
      && (!rule.value || line.rules.includes(rule.value))
      && (!governing.checked || line.governs));
    const body = document.createElement("tbody");
    for (const line of found.slice(0, limit)) body.append(line.element);
    table.tBodies[0].replaceWith(body);
    const count = (number) => number.toLocaleString("en");
    const filtered = found.length < lines.length ? ` that match, out of ${count(lines.length)}` : "";
    paging.querySelector("output").value =
      `Showing ${count(body.rows.length)} of ${count(found.length)}${filtered}.`;
    paging.querySelector("button").hidden = found.length <= limit;
  }

  // Lines with no number go last in either direction.
  function sortBy(header, title) {
    const current = header.getAttribute("aria-sort");
    const worstFirst = title === "Verdict" || title === "Utilisation";
    const sign = (current ? current === "ascending" : worstFirst) ? -1 : 1;
    const column = header.cellIndex;
    const collator = new Intl.Collator(undefined, { numeric: true });
    lines.sort((a, b) => {
      if (!(title in a.numbers)) return sign * collator.compare(a.texts[column], b.texts[column]);
      const [x, y] = [a.numbers[title], b.numbers[title]];
      return isNaN(x) || isNaN(y) ? isNaN(x) - isNaN(y) : sign * (x - y);
    });
    for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    show();
  }

  for (const header of table.tHead.rows[0].cells) {
    const button = document.createElement("button");
    button.textContent = header.textContent;
    button.addEventListener("click", () => sortBy(header, button.textContent));
    header.replaceChildren(button);
  }
  form.addEventListener("input", () => { limit = page; show(); });
  form.addEventListener("submit", (event) => event.preventDefault());
  paging.querySelector("button").addEventListener("click", () => { limit += page; show(); });
  form.hidden = paging.hidden = false;
  show();
  document.body.classList.remove("loading");

  function openSheet(hash) {
    const sheet = document.getElementById(hash.slice(1));
    if (sheet instanceof HTMLDetailsElement) sheet.open = true;
  }
  document.addEventListener("click", (event) => openSheet(event.target.hash || ""));
  addEventListener("hashchange", () => openSheet(location.hash));
  openSheet(location.hash);

  let closed = [];
  addEventListener("beforeprint", () => {
    closed = document.querySelectorAll("details:not([open])");
    for (const sheet of closed) sheet.open = true;
  });
  addEventListener("afterprint", () => { for (const sheet of closed) sheet.open = false; });
})();
