import type { Plan } from "../../../server/src/drawing/plan";
import { chosenSide, otherSide } from "../../../server/src/instance/instance";
import type { Site } from "../../../server/src/report/sites";
import { plural, sideNoun } from "../../../server/src/report/text/nouns";
import { formatAmount, formatNumber } from "../../../server/src/report/text/numbers";
import { button, element } from "../ui/dom";

interface Column {
  readonly title: string;
  readonly hint?: string;
  readonly isText?: boolean;
  of(site: Site): string | number | undefined;
}

/** More rows come on request, and for printing. */
const FIRST_ROWS = 200;
const MOST_PRINTED = 5000;

/** The chosen items, with what each serves. A heading sorts by its column, and a name shows its item in the picture. */
export class SiteTable {
  private readonly head = element("tr", "");
  private readonly body = element("tbody", "");
  private readonly extent = element("span", "");
  private readonly more = button("", "", () => this.fill(10 * this.body.rows.length), "Show more");
  readonly element: HTMLElement;
  private readonly columns: Column[];
  private sites: readonly Site[] = [];
  private order?: { readonly column: Column; readonly direction: number };

  constructor(
    plan: Plan,
    private readonly onChoose: (index: number) => void,
  ) {
    this.columns = columnsOf(plan);
    for (const column of this.columns) {
      const heading = button("", column.hint ?? "", () => this.sortBy(column), column.title);
      this.head.append(Object.assign(element("th", column.isText ? "" : "number", heading), { scope: "col" }));
    }
    const title = element("h2", "", `The chosen ${plural(sideNoun(plan.scene, chosenSide(plan.solve.problem)))}`);
    const table = element("div", "scroller", element("table", "", element("thead", "", this.head), this.body));
    this.element = element("section", "sites", title, table, element("p", "extent", this.extent, this.more));
    window.addEventListener("beforeprint", () => this.fill(Math.max(this.body.rows.length, MOST_PRINTED)));
  }

  show(sites: readonly Site[]): void {
    this.sites = sites;
    this.fill(FIRST_ROWS);
  }

  private sortBy(column: Column): void {
    const direction = this.order?.column === column ? -this.order.direction : column.isText ? 1 : -1;
    this.order = { column, direction };
    this.columns.forEach((each, at) => {
      this.head.cells[at].ariaSort = each !== column ? null : direction > 0 ? "ascending" : "descending";
    });
    this.fill(this.body.rows.length);
  }

  private fill(most: number): void {
    const shown = this.sorted().slice(0, most);
    this.body.replaceChildren();
    for (const site of shown) this.body.append(this.rowOf(site));
    this.more.hidden = shown.length === this.sites.length;
    this.extent.textContent = this.more.hidden
      ? ""
      : `The first ${formatNumber(shown.length)} of ${formatNumber(this.sites.length)}.`;
  }

  private sorted(): readonly Site[] {
    if (!this.order) return this.sites;
    const { column, direction } = this.order;
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    const amount = (site: Site): number => Number(column.of(site) ?? Number.MAX_VALUE);
    const text = (site: Site): string => String(column.of(site) ?? "");
    return this.sites.toSorted(
      (a, b) => direction * (column.isText ? compare(text(a), text(b)) : amount(a) - amount(b)),
    );
  }

  private rowOf(site: Site): HTMLElement {
    const name = button("", "Show it in the picture", () => this.onChoose(site.index), site.label);
    const cells = this.columns.slice(1).map(({ of, isText }) => {
      const value = of(site) ?? "";
      return element("td", isText ? "" : "number", typeof value === "number" ? formatAmount(value) : value);
    });
    return element("tr", "", element("td", "", name), ...cells);
  }
}

/** Only those that say something. */
function columnsOf({ scene, solve, steps }: Plan): Column[] {
  const side = chosenSide(solve.problem);
  const needs = plural(sideNoun(scene, otherSide(side)));
  const some = (test: (site: Site) => unknown): boolean => steps.some(({ sites }) => sites.some(test));
  const isPacking = solve.problem === "independent-set";
  const isAssigned = steps.some(({ answer }) => answer.assignment);
  const verb = isAssigned ? "served" : isPacking ? "held" : side === "points" ? "hit" : "covered";
  const columns: (Column | false)[] = [
    { title: "Name", isText: true, of: (site) => site.label },
    { title: "Where", isText: true, of: (site) => site.where },
    some((site) => site.note) && { title: "Note", isText: true, of: (site) => site.note },
    some((site) => site.cost !== 1) && { title: "Cost", of: (site) => site.cost },
    isPacking &&
      scene.shapes.weight !== undefined && { title: "Weight", of: (site) => scene.shapes.weight![site.index] },
    scene[otherSide(side)].count > 0 && {
      title: `${needs[0].toUpperCase()}${needs.slice(1)} ${verb}`,
      of: (site) => site.serves,
    },
    !isPacking &&
      scene[otherSide(side)].count > 0 && {
        title: "By it alone",
        hint: `The ${needs} that no other chosen one serves`,
        of: (site) => site.alone,
      },
    !isPacking &&
      some((site) => isAssigned || site.weight !== site.serves) && {
        title: isAssigned ? "Load" : `Weight ${verb}`,
        of: (site) => site.weight,
      },
    some((site) => site.capacity !== undefined) && { title: "Capacity", of: (site) => site.capacity },
  ];
  return columns.filter((column) => column !== false);
}
