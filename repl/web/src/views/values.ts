// Lights up every occurrence of a value in a timeline.
import { el } from "../dom";

/** The characters that the printer puts between names. */
const SEPARATORS = /([\s()[\],]+)/;
/** The name of a record's field, with its equals sign. */
const FIELD = /(?<=\(|, )([^\s()[\],]+ = )/;

export class Values {
  /** Chooses the value that stays lit. It is the keyboard's way to point. */
  readonly chooser = el("select", { "aria-label": "Highlight a value" }, el("option", { value: "" }, "Highlight…"));
  private readonly names: Set<string>;
  private pointed: string | undefined;

  constructor(
    private readonly root: HTMLElement,
    names: string[],
  ) {
    this.names = new Set(names);
    const inOrder = names.toSorted(new Intl.Collator("en", { numeric: true }).compare);
    this.chooser.append(...inOrder.map((name) => el("option", { value: name }, name)));
    this.chooser.hidden = names.length === 0;
    this.chooser.addEventListener("change", () => {
      this.pointAt(undefined);
    });
    root.addEventListener("pointerover", (event) => {
      this.pointAt(valueAt(event));
    });
    root.addEventListener("pointerleave", () => {
      this.pointAt(undefined);
    });
    root.addEventListener("click", (event) => {
      const name = valueAt(event);
      if (name !== undefined) {
        this.chooser.value = this.chooser.value === name ? "" : name;
      }
    });
  }

  /** Returns a text in which the values can be pointed at. */
  text(text: string): (Node | string)[] {
    // Splitting puts the names of fields at the odd places.
    return text.split(FIELD).flatMap((piece, place) => (place % 2 === 1 ? [el("wbr"), el("span", { class: "view-field" }, piece)] : this.words(piece)));
  }

  private words(text: string): (Node | string)[] {
    return text.split(SEPARATORS).map((word) => {
      if (!this.names.has(word)) {
        return word;
      }
      return el("span", { class: word === this.lit() ? "view-value view-lit" : "view-value", "data-value": word }, word);
    });
  }

  private lit(): string {
    return this.pointed ?? this.chooser.value;
  }

  private pointAt(name: string | undefined): void {
    this.pointed = name;
    for (const value of this.root.querySelectorAll<HTMLElement>(".view-value")) {
      value.classList.toggle("view-lit", value.dataset.value === this.lit());
    }
  }
}

function valueAt({ target }: Event): string | undefined {
  return target instanceof HTMLElement ? target.dataset.value : undefined;
}
