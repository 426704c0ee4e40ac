// The server draws every screen. This swaps them in, and asks it whether the files have changed.
"use strict";
(() => {
  const LOOK_MS = 300, TYPING_MS = 200, PATIENCE_MS = 500, NAMES_END = 20;
  const base = new URL("../", document.currentScript.src);
  const byId = (id) => document.getElementById(id);
  const fields = () => Array.from(document.querySelectorAll("input[id]:not([type=file]), select[id]"));
  const valueOf = (field) => (field.type === "checkbox" ? field.checked : field.value);
  const values = () => new Map(fields().map((field) => [field.id, valueOf(field)]));
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  // `drawn` has each field as the server last knew it. `saving` ends when all that was posted has.
  let loading = null, saving = Promise.resolve(), drawn = values(), shownAddress = address();
  let busySince = 0, typing = 0, isPressed = false, isComposing = false, isSwapping = false;
  const downloads = new Set();

  function address() {
    return location.pathname + location.search;
  }

  // `how` is "new" for another screen, "stay" for an answer on this one, "follow" for the same
  // again, or "back". A change is never called off: it waits for the one before it.
  async function load(url, how, body, sender) {
    clearTimeout(typing);
    loading?.abort();
    const request = (loading = new AbortController());
    if (how === "new") rememberPlace();
    document.body.setAttribute("aria-busy", "true");
    const options = body ? { method: "POST", body } : { signal: request.signal };
    const answered = saving.then(() => fetch(url, options)).catch(() => null);
    if (body) saving = answered;
    const response = await answered, page = await pageOf(response);
    request.isAnswered = true;
    while (!request.signal.aborted && (isInHand() || (how !== "new" && wouldVanish(page, sender)))) await pause(30);
    if (request.signal.aborted && !(body && page?.getElementById("refused"))) return;
    if (loading === request) loading = null;
    document.body.removeAttribute("aria-busy");
    if (!page) return stopped(true);
    const own = page.getElementById("screen").dataset;
    if (how !== "back" && new URL(response.url).pathname !== location.pathname) how = "new";
    // What was posted and refused has no address to come back to.
    const target = own.address || (body && own.follows === "no" ? address() : response.url);
    if (how === "new" && new URL(target, base).href !== location.href) history.pushState(null, "", target);
    else history.replaceState(history.state, "", target);
    show(page, how);
    if (how === "new") byId(new URL(url, base).hash.slice(1))?.scrollIntoView();
  }

  // To redraw now would lose a click, close a list, or break off a Chinese word that is half typed.
  function isInHand() {
    return isPressed || isComposing || (CSS.supports("selector(:open)") && document.querySelector("select:open"));
  }

  // An answer may settle the question beside it too. Its field then stays until it is left.
  function wouldVanish(page, sender) {
    const { form, id } = document.activeElement;
    return form?.closest(".asks") && id && form !== sender && page && !page.getElementById(id);
  }

  function placeOf(element) {
    return { id: element.id, link: element.getAttribute("href"), y: scrollY };
  }

  function elementAt(place) {
    return byId(place?.id) || Array.from(document.links).find((one) => one.getAttribute("href") === place?.link);
  }

  function rememberPlace() {
    history.replaceState(placeOf(document.activeElement), "");
  }

  // Null if the workbench did not answer.
  async function pageOf(response) {
    const text = await response?.text().catch(() => "");
    const page = new DOMParser().parseFromString(text || "", "text/html");
    return page.getElementById("screen") && page;
  }

  function show(page, how) {
    const active = document.activeElement, { selectionStart, selectionEnd } = active;
    const unsent = Array.from(values()).filter(([id, value]) => drawn.get(id) !== value);
    const opened = Array.from(document.querySelectorAll("details[id][open]"), (one) => one.id);
    const place = how === "back" ? history.state : placeOf(active), top = active.getBoundingClientRect().top;
    const [x, within] = [scrollX, byId("inputs")?.scrollTop];
    document.title = page.title;
    document.documentElement.lang = page.documentElement.lang;
    isSwapping = true;
    byId("screen").replaceWith(page.getElementById("screen"));
    isSwapping = false;
    shownAddress = address();
    prepare();
    const again = elementAt(place);
    if (how === "new" || how === "back") {
      scrollTo(0, how === "new" ? 0 : place?.y ?? 0);
      ((how === "new" ? byId(active.id) : again) || byId("main")).focus({ preventScroll: true });
    } else {
      for (const id of opened) byId(id)?.setAttribute("open", "");
      for (const [id, value] of unsent) {
        if (byId(id)) byId(id)[typeof value === "boolean" ? "checked" : "value"] = value;
        outdateTrial();
      }
      for (const form of new Set(unsent.map(([id]) => byId(id)?.form))) if (form?.dataset.draws) draw(form);
      scrollTo(x, place.y);
      byId("inputs")?.scrollTo(0, within);
      again?.focus({ preventScroll: true });
      if (selectionStart != null) again?.setSelectionRange?.(selectionStart, selectionEnd);
      // The field in hand stays under the pointer, although what is above it has changed.
      if (again && !again.closest(".bar")) scrollBy(0, again.getBoundingClientRect().top - top);
    }
    const answer = byId("refused") || byId("outcome")?.firstElementChild;
    if (how === "stay") answer?.scrollIntoView({ block: "nearest" });
    const news = document.querySelectorAll("#refusal, #standing, [data-announce]");
    byId("announcement").textContent = Array.from(news, (one) => one.textContent).join(" ");
  }

  // The verdict and Keep are for the values that were tried, and not for those typed since.
  function outdateTrial() {
    byId("keep")?.setAttribute("disabled", "");
    byId("after")?.classList.add("is-stale");
  }

  // A section's name in a report becomes a link, and so does one along the top of a picture.
  function prepare() {
    for (const name of document.querySelectorAll("span[data-row]")) {
      const link = document.createElement("a");
      link.href = sheetOf(name);
      link.textContent = name.textContent;
      name.replaceWith(link);
    }
    for (const name of document.querySelectorAll("svg:is(.profile, .strip) text[text-anchor=middle]")) {
      if (name.getAttribute("y") < NAMES_END && !name.textContent.endsWith("…")) name.dataset.section = name.textContent;
    }
    drawn = values();
  }

  function sheetOf(element) {
    if (element.dataset.section) return new URL(`section?id=${encodeURIComponent(element.dataset.section)}`, base);
    return new URL(`section?row=${element.dataset.row}&revision=${byId("screen").dataset.revision}`, base);
  }

  // Apart from `load`, so that a long report goes on while the user looks at something else.
  async function download(url) {
    if (downloads.has(url)) return;
    downloads.add(url);
    const response = await saving.then(() => fetch(url)).catch(() => null);
    downloads.delete(url);
    if (response?.status === 204) return;
    if (response?.headers.has("Content-Disposition")) return saveFile(response);
    const page = await pageOf(response);
    if (!page) return stopped(true);
    history.pushState(null, "", address());
    show(page, "new");
  }

  async function saveFile(response) {
    const [, encoded, plain] = response.headers.get("Content-Disposition")
      .match(/.*filename\*=UTF-8''(.+)|filename="?([^";]+)/);
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await response.blob());
    link.download = encoded ? decodeURIComponent(encoded) : plain;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  function submit(form, button) {
    const data = new FormData(form, button), url = new URL(form.getAttribute("action"), base);
    const how = form.matches("[data-stays], [data-live], [data-saves]") ? "stay" : "new";
    for (const field of form.elements) drawn.set(field.id, valueOf(field));
    if (form.method === "post") return load(url, how, data, form);
    url.search = new URLSearchParams(Array.from(data).filter(([, value]) => value !== ""));
    return load(url, how);
  }

  // Leaving a field saves it too, as one that was redrawn while it was typed in has no change event.
  function saveIfChanged(field) {
    const isChanged = drawn.has(field.id) && drawn.get(field.id) !== valueOf(field);
    if (isChanged && !isSwapping && field.form?.matches("[data-saves]")) submit(field.form);
  }

  async function draw(form) {
    const asked = typing, options = { method: "POST", body: new FormData(form) };
    const picture = await fetch(form.dataset.draws, options).then((one) => one.text()).catch(() => null);
    if (picture !== null && asked === typing && form.isConnected) byId(`${form.id}-picture`).innerHTML = picture;
  }

  function redraw() {
    return load(location.href, "follow");
  }

  // The buttons that act on the server, and leave the screen where it is.
  async function control(form, button) {
    try {
      await fetch(form.getAttribute("action"), { method: "POST", body: new FormData(form, button) });
    } catch {
      return stopped(true);
    }
    if (form.matches(".languages")) redraw();
  }

  function upload(files) {
    const { upload: url, limit } = byId("screen").dataset, data = new FormData();
    byId("too-large").hidden = Array.from(files).reduce((sum, one) => sum + one.size, 0) <= Number(limit);
    if (!byId("too-large").hidden) return;
    for (const file of files) data.append("file", file);
    load(url, "new", data);
  }

  function stopped(isStopped) {
    byId("stopped").hidden = !isStopped;
    document.body.classList.toggle("stopped", isStopped);
    if (isStopped) document.title = byId("stopped").firstElementChild.textContent;
  }

  function showTask(task) {
    busySince = task || (loading && !loading.isAnswered) || downloads.size ? busySince || Date.now() : 0;
    const panel = byId("task"), [title, bar, share] = panel.children;
    panel.hidden = !busySince || Date.now() - busySince < PATIENCE_MS;
    title.textContent = task ? task.title : title.dataset.working;
    share.value = task?.done ? `${Math.floor(100 * task.done)} %` : `${Math.floor((Date.now() - busySince) / 1000)} s`;
    if (task?.done) bar.value = task.done;
    else bar.removeAttribute("value");
    byId("cancel").hidden = !task;
  }

  async function look() {
    const asked = byId("screen"), wasStopped = document.body.classList.contains("stopped");
    const news = await fetch(new URL("state", base)).then((one) => one.json()).catch(() => null);
    setTimeout(look, news ? LOOK_MS : 10 * LOOK_MS);
    stopped(!news);
    showTask(news?.task);
    if (!news || asked !== byId("screen")) return;
    const isNew = news.key !== asked.dataset.key, { follows } = asked.dataset;
    // No verdict that may no longer hold is left standing while the next screen is drawn.
    if (isNew) byId("standing").querySelector(".badge:not(.stale)")?.remove();
    if (isNew && follows === "yes") byId("content").classList.add("is-stale");
    if (!loading && (wasStopped || (isNew && follows !== "no"))) redraw();
  }

  document.addEventListener("click", (event) => {
    if (event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    const link = event.target.closest("a[href]"), place = event.target.closest("rect[data-row], text[data-section]");
    if (event.target.closest("[data-back]")) history.back();
    else if (place) load(sheetOf(place), "new");
    else if (link && !link.getAttribute("href").startsWith("#")) {
      event.preventDefault();
      if (link.matches("[download]")) download(link.href);
      else load(link.href, link.matches("[data-stays]") ? "stay" : "new");
    }
  });
  document.addEventListener("submit", (event) => {
    event.preventDefault();
    (event.target.matches("[data-control]") ? control : submit)(event.target, event.submitter);
  });
  document.addEventListener("change", ({ target }) => (target.files?.length ? upload(target.files) : saveIfChanged(target)));
  document.addEventListener("focusout", ({ target }) => document.hasFocus() && saveIfChanged(target));
  for (const kind of ["input", "compositionstart", "compositionend"]) {
    document.addEventListener(kind, (event) => {
      const { form, id } = event.target;
      if (kind !== "input") isComposing = kind === "compositionstart";
      if (form?.contains(byId("try")) && id !== "add") outdateTrial();
      if (!form?.matches("[data-live], [data-draws]")) return;
      clearTimeout(typing);
      if (!isComposing) typing = setTimeout(() => form.isConnected && (form.dataset.draws ? draw : submit)(form), TYPING_MS);
    });
  }
  for (const kind of ["pointerdown", "pointerup", "pointercancel"]) {
    // A list that opens takes the pointer, so the page may never hear that it was let go.
    addEventListener(kind, (event) => (isPressed = kind === "pointerdown" && !event.button && !event.target.closest("select")));
  }
  for (const kind of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(kind, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      byId("drop")?.classList.toggle("over", kind === "dragover");
      if (kind === "drop") upload(event.dataTransfer.files);
    });
  }
  history.scrollRestoration = "manual";
  addEventListener("popstate", () => {
    if (address() !== shownAddress || byId("screen").dataset.follows === "no") load(location.href, "back");
  });

  if (byId("screen").dataset.address) history.replaceState(null, "", byId("screen").dataset.address);
  shownAddress = address();
  prepare();
  look();
})();
