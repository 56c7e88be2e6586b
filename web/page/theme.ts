// docs/theme.js: gives the docs the theme that is chosen in the playground's settings, before they are drawn.
try {
  document.documentElement.style.colorScheme = JSON.parse(localStorage.getItem("mutlin:settings") ?? "{}").theme ?? "";
} catch {
  // The system's theme then holds.
}
