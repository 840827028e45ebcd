// Comforts only: every page works without this.
"use strict";

const zone = encodeURIComponent(Intl.DateTimeFormat().resolvedOptions().timeZone);
const secure = location.protocol === "https:" ? "; secure" : "";
document.cookie =
  `portal_device_zone=${zone}; path=${document.body.dataset.root}; samesite=lax; max-age=31536000${secure}`;

// A login takes seconds, and a second tap would log in twice.
for (const form of document.querySelectorAll("form[data-slow]")) {
  form.addEventListener("submit", (event) => {
    if (form.hasAttribute("aria-busy")) event.preventDefault();
    form.setAttribute("aria-busy", "true");
  });
}

// The browser may keep a page for its back button: not busy, and without the password.
addEventListener("pagehide", () => {
  for (const form of document.forms) form.removeAttribute("aria-busy");
  for (const field of document.querySelectorAll("input[type=password]")) field.value = "";
});

// A phone often reloads this tab while the user fetches an app password in another.
function keepDrafts() {
  const done = new URLSearchParams(location.search).get("done");
  if (done === "connected" || done === "signed-out") sessionStorage.clear();
  for (const field of document.querySelectorAll("input[data-draft]")) {
    const key = `draft:${field.dataset.draft}:${field.name}`;
    field.value ||= sessionStorage.getItem(key) ?? "";
    if (field.value) field.closest("details")?.setAttribute("open", "");
    field.addEventListener("input", () => sessionStorage.setItem(key, field.value));
  }
}

function forgetAfterErasure() {
  const user = document.querySelector("[data-forget]")?.dataset.forget;
  if (!user) return;
  sessionStorage.clear();
  localStorage.removeItem(`reasons:${user}`);
}

try {
  keepDrafts();
  forgetAfterErasure();
} catch {
  // Storage is switched off in this browser.
}
