"use strict";
(() => {
  const table = document.getElementById("schedule");
  const form = document.getElementById("filters");
  const paging = document.getElementById("paging");
  const page = Number(table.dataset.page);
  const selects = Array.from(form.querySelectorAll("select"));
  const lines = Array.from(table.tBodies[0].rows, (element) => {
    const options = element.dataset.keys.split(";").map((one) => one.split(" "));
    const texts = Array.from(element.cells, (cell) => cell.textContent.trim());
    const numbers = Array.from(element.cells, (cell) => +cell.dataset.order);
    return { element, texts, words: texts.join(" ").toLowerCase(), numbers, options };
  });
  let limit = page;

  function show() {
    const wanted = form.elements.words.value.toLowerCase().split(/\s+/);
    const found = lines.filter((line) =>
      wanted.every((word) => line.words.includes(word))
      && selects.every((select, n) => !select.value || line.options[n].includes(select.value)));
    const body = document.createElement("tbody");
    for (const line of found.slice(0, limit)) body.append(line.element);
    table.tBodies[0].replaceWith(body);
    const output = paging.querySelector("output");
    const counts = [body.rows.length, found.length, lines.length];
    output.value = output.dataset[found.length < lines.length ? "some" : "all"]
      .replace(/%(\d)/g, (_, n) => counts[n - 1].toLocaleString("en"));
    paging.querySelector("button").hidden = found.length <= limit;
  }

  // Lines with no number go last in either direction.
  function sortBy(header) {
    const current = header.getAttribute("aria-sort");
    const worstFirst = header.matches(".ranked, .number");
    const sign = (current ? current === "ascending" : worstFirst) ? -1 : 1;
    const column = header.cellIndex;
    const collator = new Intl.Collator(undefined, { numeric: true });
    const numeric = lines.some((line) => !isNaN(line.numbers[column]));
    lines.sort((a, b) => {
      if (!numeric) return sign * collator.compare(a.texts[column], b.texts[column]);
      const [x, y] = [a.numbers[column], b.numbers[column]];
      return isNaN(x) || isNaN(y) ? isNaN(x) - isNaN(y) : sign * (x - y);
    });
    for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    show();
  }

  for (const header of table.tHead.rows[0].cells) {
    const button = document.createElement("button");
    button.textContent = header.textContent;
    button.addEventListener("click", () => sortBy(header));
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
