/** Past any of these an input is refused before it can exhaust memory. docs/inputs.md lists them. */

export const MEBIBYTE = 2 ** 20;

export const LIMITS = {
  candidates: 60_000,
  populationPoints: 500_000,
  fileBytes: 64 * MEBIBYTE,
  jsonBytes: 32 * MEBIBYTE,
  unpackedWorkbookBytes: 128 * MEBIBYTE,
  filesPerInput: 100,
  rows: 250_000,
  columns: 500,
  cells: 5_000_000,
  fieldCharacters: 10_000,
  lineCharacters: 100_000,
  jsonDepth: 32,
  jsonValues: 3_000_000,
  sitesPerStation: 100,
  towersPerStation: 50,
  augmentationsPerStation: 100,
  /** Lines that may stand above a table's header. */
  titleLines: 50,
  errorsListed: 200,
  errorsListedPerKind: 20,
} as const;
