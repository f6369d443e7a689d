// The checks of regions, and of what refers to them, that need the whole file.
import { writeName } from "../characters";
import { error, replacement, spanOf } from "../findings";
import { quote } from "../quoting";
import { regionsOf, type RegionStatement, type Name } from "../syntax";
import type { FileChecker, Located } from "./checker";
import { unknownRegion } from "./names";

export function checkRegions(checker: FileChecker): void {
  checkFlatness(checker);
  const declared = declaredRegions(checker);
  const names = [...declared.keys()];
  const groups = new Set([...checker.groups("points"), ...checker.groups("shapes")]);
  for (const user of [...checker.plurals, ...checker.covers, ...checker.anywhere]) {
    for (const name of regionsOf(user.statement)) {
      const region = declared.get(name.text);
      const offered = checker.diagnostics.isFull("error") ? [] : names;
      if (!region) checker.refuse(user, unknownRegion(name, offered, groups.has(name.text)));
      // The region has an error of its own.
      else if (!region.sound) user.sound = false;
    }
    const { inside, outside } = user.statement;
    const same = outside.find(({ text }) => text === inside?.text);
    if (!same) continue;
    const message = `Nothing is both in ${quote(same.text)} and outside it. Name another region.`;
    checker.refuse(user, error("empty-region", same, message));
  }
}

function checkFlatness(checker: FileChecker): void {
  const kinds = [
    [checker.regions, "A region is 2D"],
    [checker.anywhere, 'Items are placed "anywhere" only in 2D'],
    [checker.backdrops, "A backdrop is 2D"],
  ] as const;
  for (const [statements, rule] of kinds) {
    for (const entry of statements) {
      const { statement, line } = entry;
      if (!entry.sound || checker.agreesOnDimension(2, statement.keyword, line)) continue;
      const placing = statement.type === "anywhere";
      const advice = placing ? 'Offer sites with "grid" instead.' : "Remove this statement.";
      const finding = error(
        "mixed-dimensions",
        placing ? statement.anywhere : statement.keyword,
        `${rule}, but ${checker.dimensionReason()}. ${advice}`,
      );
      checker.refuse(entry, finding, checker.dimensionOrigin());
    }
  }
}

function declaredRegions(checker: FileChecker): Map<string, Located<RegionStatement>> {
  const declared = new Map<string, Located<RegionStatement>>();
  const taken = new Set(checker.regions.map(({ statement }) => statement.name?.text));
  for (const region of checker.regions) {
    const { name } = region.statement;
    if (!name) continue;
    const first = declared.get(name.text);
    if (!first) {
      declared.set(name.text, region);
      continue;
    }
    const message = `The region on line ${first.line + 1} is also called ${quote(name.text)}. Rename one.`;
    const related = [{ span: spanOf(first.statement.name!, first.line), message: "The first region of that name." }];
    checker.refuse(
      region,
      error("duplicate-region", name, message, [replacement(name, freeName(name, taken))]),
      related,
    );
  }
  return declared;
}

function freeName({ text }: Name, taken: ReadonlySet<string | undefined>): string {
  let number = 2;
  while (taken.has(`${text}-${number}`)) number++;
  return writeName(`${text}-${number}`);
}
