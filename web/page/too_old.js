// A browser that is too old may not even read the other scripts, so this one stands alone.

if (typeof WebAssembly !== "object" || !CSS.supports("color", "light-dark(red, red)")) {
  for (const message of document.querySelectorAll("#too-old")) {
    message.removeAttribute("hidden");
  }
}
