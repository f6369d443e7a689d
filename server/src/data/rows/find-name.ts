// Finds a column of names where none is called "name" or "id".
import type { Table } from "../table";
import { cellText } from "./cell-number";
import { MOST_SEARCHED, wordsOf } from "./header-words";

const NAME =
  /^(names?|nm|nom|nombre|nome|naam|navn|namn|nimi|nazwa|nazev|nev|nume|название|ονομα|bezeichnung|denominazione|denominacion|designacao|libelle|title|titel|titre|label)$/;
const GLUED_NAME = /^(\p{L}+?)(name|naam|navn|namn)$/u;
/** What a row lies in or belongs to, and so shares its name with others. */
const OF_SOMETHING_ELSE =
  /^(city|town|state|county|country|region|district|borough|boro|ward|street|st|road|file|layer|first|last|sur|user|owner|contact|agency|operator|type|category|commune|com|dep|departement|voie|rue|municipio|provincia|calle|via|comune|gemeinde|kreis|strasse|strassen|straat|gemeente|kommune?)$/;

/** `position` holds the cells of the position, whose headers may share a word with that of the name. */
export function findName({ columns, sample }: Table, position: readonly number[]): number | undefined {
  const positionWords = position.flatMap((cell) => wordsOf(columns[cell]));
  let best: number | undefined;
  let bestScore = 0;
  columns.slice(0, MOST_SEARCHED).forEach((header, cell) => {
    const words = wordsOf(header).flatMap((word) => GLUED_NAME.exec(word)?.slice(1) ?? word);
    const rest = words.filter((word) => !NAME.test(word) && word !== "id");
    const isOwn = rest.every((word) => positionWords.includes(word));
    const isName = words.some((word) => NAME.test(word));
    if (position.includes(cell) || !(isName || (isOwn && words.includes("id")))) return;
    const values = sample.map((row) => cellText(row[cell]));
    const variety = sample.length === 0 ? 1 : new Set(values.filter(Boolean)).size / sample.length;
    const isForeign = rest.some((word) => OF_SOMETHING_ELSE.test(word));
    if (!isOwn && variety < (isForeign ? 1 : 0.5)) return;
    const score = variety + (!isName ? 1 : isOwn ? 3 : isForeign ? 0 : 2);
    if (variety > 0 && score > bestScore) [best, bestScore] = [cell, score];
  });
  return best;
}
