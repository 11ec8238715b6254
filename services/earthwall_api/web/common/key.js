// The API key: asked for when the service wants one, and kept for as long as the tab.

import { $, remembered } from "./dom.js";

const key = remembered("key");
let asking = null;

export const hasKey = () => Boolean(key.get());

export const authorization = () => (hasKey() ? { Authorization: `Bearer ${key.get()}` } : {});

/** Resolves to whether a key was given. Calls that are refused together share one question. */
export function askForKey(refused = hasKey()) {
  asking ??= new Promise((resolve) => {
    $("key-fault").textContent = refused ? "The service did not accept that key." : "";
    $("key-button").hidden = false;
    $("forget-key").hidden = !hasKey();
    $("key-dialog").onclose = () => {
      asking = null;
      $("key").value = "";
      resolve($("key-dialog").returnValue === "given");
    };
    $("key-dialog").returnValue = "";
    $("key-dialog").showModal();
  });
  return asking;
}

$("key-button").hidden = !hasKey();
$("key-button").addEventListener("click", () => askForKey(false));
$("cancel-key").addEventListener("click", () => $("key-dialog").close());
$("forget-key").addEventListener("click", () => {
  key.set(null);
  $("key-dialog").close();
});
$("key-form").addEventListener("submit", (event) => {
  event.preventDefault();
  key.set($("key").value.trim());
  $("key-dialog").close("given");
});
