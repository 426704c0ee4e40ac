// The server draws every screen. This swaps them in, and asks it whether the files have changed.
"use strict";
(() => {
  const LOOK_MS = 300, TYPING_MS = 200, PATIENCE_MS = 500;
  const base = new URL("../", document.currentScript.src);
  const byId = (id) => document.getElementById(id);
  const fields = () => Array.from(document.querySelectorAll("input[id]:not([type=file]), select[id]"));
  const valueOf = (field) => (field.type === "checkbox" ? field.checked : field.value);
  const values = () => new Map(fields().map((field) => [field.id, valueOf(field)]));
  let loading = null, busySince = 0, typing = 0, downloads = 0, drawn = values(), shownAddress = address();

  function address() {
    return location.pathname + location.search;
  }

  // `how` is "new" for another screen, "stay" for an answer on this one, or "follow" for the same again.
  async function load(url, how, body, focus) {
    clearTimeout(typing);
    loading?.abort();
    const request = (loading = new AbortController());
    const sent = how === "follow" && !body ? drawn : values();
    document.body.setAttribute("aria-busy", "true");
    const options = { method: body ? "POST" : "GET", body, signal: request.signal };
    const response = await fetch(url, options).catch(() => null);
    const page = await pageOf(response);
    if (request.signal.aborted) return;
    loading = null;
    document.body.removeAttribute("aria-busy");
    if (!page) return stopped(true);
    const own = page.getElementById("screen").dataset;
    const isElsewhere = new URL(response.url).pathname !== location.pathname;
    // What was posted and refused has no address to come back to.
    const target = own.address || (body && own.follows === "no" ? address() : response.url);
    history[how === "new" ? "pushState" : "replaceState"](null, "", target);
    show(page, isElsewhere ? "new" : how, sent, focus);
  }

  // Null if the workbench did not answer.
  async function pageOf(response) {
    const text = await response?.text().catch(() => "");
    const page = new DOMParser().parseFromString(text || "", "text/html");
    return page.getElementById("screen") && page;
  }

  function show(page, how, sent, focus) {
    const active = document.activeElement, { selectionStart, selectionEnd } = active;
    const typedSince = Array.from(values()).filter(([id, value]) => sent?.get(id) !== value);
    const opened = Array.from(document.querySelectorAll("details[id][open]"), (one) => one.id);
    const link = active.getAttribute("href"), top = active.getBoundingClientRect().top;
    const [x, y, within] = [scrollX, scrollY, byId("inputs")?.scrollTop];
    document.title = page.title;
    document.documentElement.lang = page.documentElement.lang;
    byId("screen").replaceWith(page.getElementById("screen"));
    shownAddress = address();
    prepare();
    const again = byId(focus || active.id) || Array.from(document.links).find((one) => one.getAttribute("href") === link);
    if (how === "new" || how === "back") {
      scrollTo(0, how === "new" ? 0 : y);
      (how === "new" && active.id && byId(active.id) || byId("main")).focus({ preventScroll: true });
    } else {
      for (const id of opened) byId(id)?.setAttribute("open", "");
      for (const [id, value] of typedSince) {
        if (byId(id)) byId(id)[typeof value === "boolean" ? "checked" : "value"] = value;
        outdateTrial();
      }
      scrollTo(x, y);
      byId("inputs")?.scrollTo(0, within);
      again?.focus({ preventScroll: true });
      if (selectionStart != null) again?.setSelectionRange?.(selectionStart, selectionEnd);
      // The field in hand stays under the pointer, although what is above it has changed.
      if (again && !focus && how === "stay") scrollBy(0, again.getBoundingClientRect().top - top);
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

  // A section's name in a report becomes a link.
  function prepare() {
    for (const name of document.querySelectorAll("span[data-row]")) {
      const link = document.createElement("a");
      link.href = sheetOf(name);
      link.textContent = name.textContent;
      name.replaceWith(link);
    }
    drawn = values();
  }

  function sheetOf(element) {
    return new URL(`section?row=${element.dataset.row}&revision=${byId("screen").dataset.revision}`, base);
  }

  // Apart from `load`, so that a long report goes on while the user looks at something else.
  async function download(url) {
    downloads++;
    const response = await fetch(url).catch(() => null);
    downloads--;
    if (response?.headers.has("Content-Disposition")) return save(response);
    const page = await pageOf(response);
    if (!page) return stopped(true);
    history.pushState(null, "", address());
    show(page, "new");
  }

  async function save(response) {
    const [, encoded, plain] = response.headers.get("Content-Disposition")
      .match(/.*filename\*=UTF-8''(.+)|filename="?([^";]+)/);
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await response.blob());
    link.download = encoded ? decodeURIComponent(encoded) : plain;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  function submit(form, button, how) {
    const data = new FormData(form, button), url = new URL(form.getAttribute("action"), base);
    how ||= form.matches("[data-stays], [data-live]") ? "stay" : "new";
    if (form.method === "post") return load(url, how, data, button?.dataset.then);
    url.search = new URLSearchParams(Array.from(data).filter(([, value]) => value !== ""));
    return load(url, how);
  }

  function redraw() {
    return byId("choices") ? submit(byId("choices"), null, "follow") : load(location.href, "follow");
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

  function upload(file) {
    const form = byId("drop");
    byId("too-large").hidden = file.size <= Number(form.dataset.limit);
    if (!byId("too-large").hidden) return;
    const data = new FormData();
    data.set("file", file);
    load(form.getAttribute("action"), "new", data);
  }

  function stopped(isStopped) {
    byId("stopped").hidden = !isStopped;
    document.body.classList.toggle("stopped", isStopped);
    if (isStopped) document.title = byId("stopped").firstElementChild.textContent;
  }

  function showTask(task) {
    busySince = task || loading || downloads ? busySince || Date.now() : 0;
    const panel = byId("task"), [title, bar, share] = panel.children;
    panel.hidden = !busySince || Date.now() - busySince < PATIENCE_MS;
    title.textContent = task ? task.title : title.dataset.working;
    share.value = task?.done ? `${Math.floor(100 * task.done)} %` : "";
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
    const isNew = news.key !== asked.dataset.key, follows = asked.dataset.follows === "yes";
    // No verdict that may no longer hold is left standing while the next screen is drawn.
    if (isNew) byId("standing").querySelector(".badge:not(.stale)")?.remove();
    if (isNew && follows) byId("content").classList.add("is-stale");
    if (!loading && (wasStopped || (isNew && follows))) redraw();
  }

  document.addEventListener("click", (event) => {
    if (event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    const link = event.target.closest("a[href]"), place = event.target.closest("rect[data-row]");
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
    const isControl = event.target.matches(".languages, #refusal, #task form");
    (isControl ? control : submit)(event.target, event.submitter);
  });
  for (const kind of ["input", "change", "compositionend"]) {
    document.addEventListener(kind, (event) => {
      const { form, files } = event.target;
      if (kind === "change" && files?.length) upload(files[0]);
      if (kind === "input" && form?.contains(byId("try")) && event.target.id !== "add") outdateTrial();
      if (form?.dataset.live !== kind.replace("compositionend", "input")) return;
      clearTimeout(typing);
      // To redraw would break off a Chinese word that is half typed.
      if (!event.isComposing) typing = setTimeout(() => form.isConnected && submit(form), TYPING_MS);
    });
  }
  for (const kind of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(kind, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      byId("drop")?.classList.toggle("over", kind === "dragover");
      if (kind !== "drop") return;
      // In silence, the verdict on the screen would seem to be that of the dropped file.
      if (byId("drop")) upload(event.dataTransfer.files[0]);
      else byId("not-taken").hidden = false;
    });
  }
  addEventListener("popstate", () => {
    if (address() !== shownAddress || byId("screen").dataset.follows === "no") load(location.href, "back");
  });

  if (byId("screen").dataset.address) history.replaceState(null, "", byId("screen").dataset.address);
  shownAddress = address();
  prepare();
  look();
})();
