/** Every size limit on input. Each is checked before the memory for it is allocated. */
export const LIMITS = {
  /** Bytes in a .geoset file or a data file. A JavaScript string holds little more. */
  fileBytes: 500_000_000,
  /** Points in a file, and again shapes. */
  items: 10_000_000,
  lineLength: 10_000_000,
  polygonCorners: 200_000,
  nameLength: 10_000,
  /** Characters in all the names of the points, and again of the shapes. */
  nameText: 250_000_000,
  pluralStatements: 10_000,
  solveStatements: 1_000,
  /** Budgets in one range. */
  budgets: 200,
  /** `region` statements, and again `cover`, `anywhere` and `backdrop` statements. */
  areaStatements: 1_000,
  /** `outside` clauses in one statement. */
  outsides: 100,
  /** Names in all `require` and `forbid` statements together. */
  ruleNames: 1_000_000,
  demand: 1_000_000_000,
  costOrWeight: 1e300,
  /** Pairs in a table of distances. */
  distances: 50_000_000,
  dataColumns: 100_000,
  /** Characters in one GeoJSON feature or XML text, and bytes in one binary geometry. */
  featureLength: 50_000_000,
  /** Bytes unpacked from one data file. Beyond `freelyUnpackedBytes`, also at most `unpackingRatio` times its size. */
  unpackedBytes: 500_000_000,
  freelyUnpackedBytes: 50_000_000,
  unpackingRatio: 400,
  archiveFiles: 10_000,
  /** Different texts in the cells of an Excel workbook. */
  workbookTexts: 10_000_000,
  /** Archives within each other. */
  archiveDepth: 3,
  /** XML elements within each other. */
  xmlDepth: 200,
  pictureBytes: 20_000_000,
  /** A small picture can unpack to gigabytes. */
  picturePixels: 100_000_000,
  /** Diagnostics of each severity that are listed. The rest are counted. */
  diagnostics: 200,
  /** Bad rows listed for one statement. The rest are counted. */
  badRows: 10,
} as const;
