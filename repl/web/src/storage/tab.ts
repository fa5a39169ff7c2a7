import { Store } from "./store";

/** A value that each tab has for itself, and gets back after a reload. A new tab begins with the latest of any tab. */
export class TabValue {
  private readonly own = new Store("sessionStorage");

  constructor(
    private readonly shared: Store,
    private readonly key: string,
  ) {}

  get(): string | undefined {
    return this.own.get(this.key) ?? this.shared.get(this.key);
  }

  set(value: string): void {
    // An older value must not hide the one in the shared storage.
    if (!this.own.prefer(this.key, value)) {
      this.own.prefer(this.key, undefined);
    }
    this.shared.keep(this.key, value);
  }
}
