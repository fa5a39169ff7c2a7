import { button, el } from "../dom";

interface NoticeOptions {
  tone?: "bad";
  /** Using it also dismisses the notice. */
  action?: { label: string; run: () => void };
}

/** The messages under the header. Each stays until it is dismissed, or another on its topic replaces it. */
export class Notices {
  private readonly shown = new Map<string, HTMLElement>();

  constructor(private readonly region: HTMLElement) {}

  show(topic: string, text: string, { tone, action }: NoticeOptions = {}): void {
    const dismiss = () => {
      this.dismiss(topic);
    };
    const notice = el("div", { class: `notice ${tone ?? ""}` }, el("p", {}, text));
    if (action) {
      notice.append(
        button(action.label, () => {
          dismiss();
          action.run();
        }),
      );
    }
    notice.append(button("Dismiss", dismiss, { class: "quiet" }));
    dismiss();
    this.shown.set(topic, notice);
    this.region.prepend(notice);
  }

  dismiss(topic: string): void {
    this.shown.get(topic)?.remove();
    this.shown.delete(topic);
  }
}
