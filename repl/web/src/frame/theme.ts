import type { Store } from "../storage/store";

/** The page follows the system until the button chooses the other theme, and again once it chooses the system's. */
export function mountTheme(toggle: HTMLButtonElement, store: Store): void {
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  const system = () => (systemIsDark.matches ? "dark" : "light");
  let chosen = store.get("theme");
  const other = () => ((chosen ?? system()) === "dark" ? "light" : "dark");

  function apply(): void {
    document.documentElement.dataset.theme = chosen ?? system();
    toggle.textContent = other() === "dark" ? "Dark" : "Light";
    toggle.setAttribute("aria-label", `${toggle.textContent} theme`);
  }

  toggle.addEventListener("click", () => {
    chosen = other() === system() ? undefined : other();
    store.prefer("theme", chosen);
    apply();
  });
  systemIsDark.addEventListener("change", apply);
  apply();
}
