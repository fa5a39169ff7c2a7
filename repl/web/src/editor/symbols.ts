/** What each name after a backslash stands for. A test compares this with lang/internal/syntax/spelling.go. */
export const symbols: ReadonlyMap<string, string> = new Map(
  Object.entries({
    times: "×", circ: "∘", to: "→", otimes: "⊗", oplus: "⊕", circledast: "⊛", lesssim: "≲", nlesssim: "≴",
    triangleleft: "◁", parallel: "∥", ne: "≠", le: "≤", ge: "≥", langle: "⟨", rangle: "⟩", lceil: "⌈", rceil: "⌉",
    mu: "μ", omega: "ω", alpha: "α", beta: "β", theta: "θ", pi1: "π₁", pi2: "π₂", kappa1: "κ₁", kappa2: "κ₂",
    delta1: "δ₁", delta2: "δ₂", sigma_pi: "σπ", sigma_kappa: "σκ",
  }),
);

/** An escape such as \mu, and the symbol that it stands for. */
export interface Escape {
  typed: string;
  symbol: string;
}

/** Finds the escape that ends the text. The start of a name will do, if only one name starts so. */
export function escapeBefore(text: string): Escape | undefined {
  const [typed, name] = /\\(\w+)$/.exec(text) ?? [];
  if (typed === undefined || name === undefined) {
    return undefined;
  }
  const starting = [...symbols].filter(([full]) => full.startsWith(name));
  const symbol = symbols.get(name) ?? (starting.length === 1 ? starting[0]?.[1] : undefined);
  return symbol === undefined ? undefined : { typed, symbol };
}
