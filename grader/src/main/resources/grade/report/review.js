// Keys and forms of the served pages. The server draws everything; after a decision the page is simply drawn again.
"use strict";
document.addEventListener("DOMContentLoaded", () => {
  const { root, version } = document.querySelector("main").dataset;
  const message = document.getElementById("message");
  const search = document.querySelector("input[type=search]");
  let busy = false;

  function say(text, tone) {
    message.className = "notice " + tone;
    message.textContent = text;
  }

  async function post(form) {
    const fields = new URLSearchParams(new FormData(form));
    // An option stands for several fields.
    for (const list of form.querySelectorAll("select")) {
      new URLSearchParams(list.value).forEach((value, name) => fields.set(name, value));
    }
    fields.set("version", version);
    busy = true;
    try {
      const response = await fetch(root + form.dataset.post, { method: "POST", body: fields });
      const text = await response.text();
      if (response.ok) {
        sessionStorage.setItem("confirmed", text);
        location.reload();
        return;
      }
      say("Not recorded: " + text, "bad");
    } catch {
      say("No answer from grade review, so this is not confirmed. Start it again, and open the new address.", "bad");
    }
    busy = false;
  }

  async function load(fold) {
    const address = fold.dataset.load;
    delete fold.dataset.load;
    const response = await fetch(address).catch(() => null);
    if (response?.ok) {
      fold.insertAdjacentHTML("beforeend", await response.text());
    } else {
      fold.dataset.load = address;
      say("The code could not be fetched.", "bad");
    }
  }

  // The form opens at once and not on its toggle event, so that no letter typed after the key is taken for a key.
  function open(action) {
    const wasOpen = action.open;
    document.querySelectorAll(".action[open]").forEach((other) => (other.open = false));
    action.open = !wasOpen;
    const field = action.querySelector("select, textarea, input:not([type=hidden])");
    if (action.open) {
      field.focus();
      field.select?.();
    }
  }

  function inField(event) {
    const form = event.target.closest("form");
    if (event.key === "Escape") {
      const action = event.target.closest(".action");
      event.target.blur();
      action?.removeAttribute("open");
      action?.querySelector("summary").focus();
    } else if (event.key === "Enter" && event.target === search) {
      const found = document.querySelectorAll("#students td:first-child a");
      found.length === 1 ? found[0].click() : found[0]?.focus();
      event.preventDefault();
    } else if (event.key === "Enter" && (!event.target.matches("textarea") || event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      form.requestSubmit();
    }
  }

  document.addEventListener("keydown", (event) => {
    if (event.target.matches("input, select, textarea") || event.key === "Escape") {
      inField(event);
      return;
    }
    // On a Cyrillic layout, a key is the Latin letter in the same place.
    const key = /^\p{Script=Cyrillic}$/u.test(event.key) ? event.code.replace("Key", "").toLowerCase() : event.key;
    const target = key === "/" && search ? search : document.querySelector(`[data-key="${CSS.escape(key)}"]`);
    const typing = event.target.closest(".action form");
    if (target && !typing && !busy && !event.repeat && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      target === search ? search.focus() : target.click();
    }
  });
  document.addEventListener("click", (event) => {
    const summary = event.target.closest(".action > summary");
    if (summary) {
      event.preventDefault();
      open(summary.parentElement);
    }
  });
  document.addEventListener("submit", (event) => {
    event.preventDefault();
    if (!busy) post(event.target);
  });
  document.addEventListener("toggle", ({ target }) => target.open && target.dataset.load && load(target), true);
  // A page that Back brings out of the browser's memory would show old scores.
  window.addEventListener("pageshow", (event) => event.persisted && location.reload());

  const confirmed = sessionStorage.getItem("confirmed");
  sessionStorage.removeItem("confirmed");
  if (confirmed) {
    say(confirmed, "good");
    setTimeout(() => message.textContent === confirmed && say("", ""), 10_000);
  }
  const desk = document.querySelector(".desk");
  if (desk) {
    const moved = !location.href.endsWith(desk.dataset.address);
    history.scrollRestoration = moved ? "manual" : "auto";
    history.replaceState(null, "", desk.dataset.address);
    const current = desk.querySelector(".entries [aria-current]");
    current.parentElement.scrollTop = current.offsetTop - current.parentElement.clientHeight / 2;
    if (moved) window.scrollTo(0, 0);
  }
  document.querySelectorAll("[data-load][open]").forEach(load);
  search?.focus();
  document.documentElement.dataset.ready = "";
});
