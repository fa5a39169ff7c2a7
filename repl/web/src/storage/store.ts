/**
 * The browser's storage, which may be full or blocked. Keys are apart for each site on a host,
 * so that two courses do not mix their files.
 */
export class Store {
  private readonly prefix = `sysrepl:${new URL(".", document.baseURI).pathname}:`;
  /** What could not be stored. It is tried again when something else has been. */
  private readonly unsaved = new Map<string, string>();

  /** The listener hears when some work has come to be unsaved, and when all is saved again. */
  constructor(
    private readonly area: "localStorage" | "sessionStorage",
    private readonly onTrouble: (troubled: boolean) => void = () => undefined,
  ) {}

  get troubled(): boolean {
    return this.unsaved.size > 0;
  }

  isUnsaved(key: string): boolean {
    return this.unsaved.has(key);
  }

  get(key: string): string | undefined {
    try {
      return window[this.area].getItem(this.prefix + key) ?? undefined;
    } catch {
      return undefined;
    }
  }

  keys(): string[] {
    try {
      return Object.keys(window[this.area]).flatMap((key) => this.ownKey(key) ?? []);
    } catch {
      return [];
    }
  }

  /** Stores work, or removes it. The listener hears of a failure. */
  keep(key: string, value: string | undefined): void {
    const wasTroubled = this.troubled;
    this.unsaved.delete(key);
    if (!this.prefer(key, value) && value !== undefined) {
      this.unsaved.set(key, value);
    } else {
      this.retry();
    }
    if (this.troubled !== wasTroubled) {
      this.onTrouble(this.troubled);
    }
  }

  /** Stores or removes something whose loss needs no message, and tells whether it could. */
  prefer(key: string, value: string | undefined): boolean {
    try {
      if (value === undefined) {
        window[this.area].removeItem(this.prefix + key);
      } else {
        window[this.area].setItem(this.prefix + key, value);
      }
      return true;
    } catch {
      return false;
    }
  }

  /** The listener hears of each key that another tab changes. It gets no key when the storage is cleared. */
  onForeignChange(listener: (key: string | undefined) => void): void {
    addEventListener("storage", ({ key }) => {
      const own = key === null ? undefined : this.ownKey(key);
      if (key === null || own !== undefined) {
        listener(own);
      }
    });
  }

  private ownKey(key: string): string | undefined {
    return key.startsWith(this.prefix) ? key.slice(this.prefix.length) : undefined;
  }

  private retry(): void {
    for (const [key, value] of this.unsaved) {
      if (this.prefer(key, value)) {
        this.unsaved.delete(key);
      }
    }
  }
}
