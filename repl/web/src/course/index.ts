// The lessons, the examples and the manual.
import { button, el } from "../dom";
import type { Shell } from "../shell/index";
import { addressOf, pageAt } from "./address";
import { catalogue } from "./catalogue";
import "./course.css";
import { loadHandouts, loadPages, type Link, type Pages } from "./data";
import { exampleList, fileName } from "./examples";
import { LessonPage } from "./lesson";
import { manualPage } from "./manual";
import { reveal } from "./prose";

/** The kind of page that each panel shows. */
const PAGES = { lessons: "lesson", examples: "example", manual: "manual" } as const;

export type Panel = keyof typeof PAGES;

/** What the course needs of the page: an empty element for each panel, and these. */
export interface CourseHost extends Record<Panel, HTMLElement> {
  shell: Shell;
  show(panel: Panel): void;
  /** Opens text in the editor, under another name if the visitor has a different file of this one. */
  openCopy(name: string, text: string): void;
}

export function mountCourse(host: CourseHost): Course {
  return new Course(host);
}

export class Course {
  readonly #host: CourseHost;
  #pages: Promise<Pages> | undefined;
  #lesson: LessonPage | undefined;
  /** The page that each panel shows. The lesson "" is the list of them. */
  readonly #places = { lesson: "", example: "", manual: "" };
  /** Whether the host is showing a panel at our own request. */
  #turning = false;

  constructor(host: CourseHost) {
    this.#host = host;
    for (const panel of [host.lessons, host.examples, host.manual]) {
      panel.classList.add("course-panel");
    }
    // If this fails, an import of such a file says that it is missing.
    loadHandouts().then(this.#addFiles.bind(this), () => undefined);
    addEventListener("hashchange", this.#followFragment.bind(this));
    queueMicrotask(this.#followFragment.bind(this)); // once the host has this course
  }

  /** Tells the course that the visitor has turned to a panel. */
  shown(panel: Panel): void {
    if (this.#turning) {
      return;
    }
    void this.#withPages(panel, (pages) => {
      const to = PAGES[panel];
      const link: Link = { to, name: this.#places[to] };
      if (!this.#host[panel].hidden) {
        this.#remember(link);
        this.#showPage(link, pages);
      }
    });
  }

  readonly #follow = (link: Link): void => {
    if (link.to === "example") {
      void this.#pages?.then(({ examples }) => {
        const example = examples.find(({ name }) => name === link.name);
        if (example) {
          this.#host.openCopy(fileName(example), example.text);
        }
      });
      return;
    }
    this.#remember(link);
    this.#followFragment();
  };

  /** Puts a page in the address, for a reload and for the browser's Back. */
  #remember(link: Link): void {
    if (location.hash !== addressOf(link)) {
      history.pushState(null, "", addressOf(link));
    }
  }

  #followFragment(): void {
    const link = pageAt(location.hash);
    if (!link) {
      return;
    }
    const panel = link.to === "lesson" ? "lessons" : link.to === "example" ? "examples" : "manual";
    this.#turning = true;
    this.#host.show(panel);
    this.#turning = false;
    void this.#withPages(panel, (pages) => {
      this.#showPage(link, pages);
      if (panel === "lessons" && this.#lesson) {
        this.#lesson.focus();
      } else {
        reveal(this.#host[panel], link.anchor);
      }
    });
  }

  /** Fills a panel, once the pages have been loaded. */
  async #withPages(panel: Panel, fill: (pages: Pages) => void): Promise<void> {
    let pages: Pages;
    try {
      pages = await (this.#pages ??= this.#load());
    } catch {
      this.#pages = undefined;
      const retry = button("Try again", () => void this.#withPages(panel, fill));
      this.#host[panel].replaceChildren(el("div", { class: "course-list" }, el("p", { role: "alert" }, "This could not be loaded."), retry));
      return;
    }
    fill(pages);
  }

  async #load(): Promise<Pages> {
    const pages = await loadPages();
    for (const lesson of pages.lessons) {
      this.#addFiles(lesson.files ?? {});
    }
    return pages;
  }

  #addFiles(texts: Record<string, string>): void {
    for (const [path, text] of Object.entries(texts)) {
      this.#host.shell.files.write(path, text);
    }
  }

  #showPage({ to, name }: Link, pages: Pages): void {
    if (to === "lesson") {
      this.#showLesson(name, pages);
      return;
    }
    if (to === "example") {
      this.#host.examples.replaceChildren(exampleList(pages.examples, this.#follow));
      return;
    }
    const page = pages.manual.find((each) => each.name === name) ?? pages.manual[0];
    if (page && page.name !== this.#places.manual) {
      this.#places.manual = page.name;
      this.#host.manual.replaceChildren(manualPage(page, pages.manual, this.#follow));
    }
  }

  #showLesson(name: string, { lessons }: Pages): void {
    const lesson = lessons.find((each) => each.name === name || String(each.number) === name);
    if (lesson && lesson === this.#lesson?.lesson) {
      return;
    }
    this.#lesson?.close();
    this.#lesson = lesson && new LessonPage(lesson, lessons, this.#host.shell, this.#follow);
    this.#places.lesson = lesson?.name ?? "";
    this.#host.lessons.replaceChildren(this.#lesson?.element ?? catalogue(lessons, this.#host.shell.files, this.#follow));
    this.#lesson?.open();
  }
}
