import { LIMITS } from "../../../language/limits";
import { withCommas } from "../../../language/quoting";
import type { DataFiles } from "../../data-files";
import { tooLarge } from "../fault";

/** How much may still be unpacked from one file on disk, by all the archives within it together. */
export class Allowance {
  private constructor(
    private readonly account: { left: number },
    private readonly files: DataFiles,
    private readonly depth: number,
  ) {}

  static of(packedBytes: number, files: DataFiles): Allowance {
    const ratioAllows = Math.max(LIMITS.freelyUnpackedBytes, LIMITS.unpackingRatio * packedBytes);
    return new Allowance({ left: Math.min(LIMITS.unpackedBytes, ratioAllows) }, files, 0);
  }

  deeper(): Allowance {
    if (this.depth < LIMITS.archiveDepth) return new Allowance(this.account, this.files, this.depth + 1);
    throw tooLarge(`Archives lie at most ${LIMITS.archiveDepth} deep within each other. Unpack the outer ones.`);
  }

  /** Asked before a file is unpacked, where its size is known, so that a refusal costs nothing. */
  expect(bytes: number): void {
    if (bytes <= this.account.left) return;
    const ratio = `${LIMITS.unpackingRatio} times its size, or to more than ${withCommas(LIMITS.unpackedBytes)} bytes`;
    throw tooLarge(`This file would unpack to more than ${ratio}. If it is sound, take out the data that you need.`);
  }

  spend(bytes: number): void {
    this.expect(bytes);
    this.account.left -= bytes;
  }

  /** For a file that will be held whole, and perhaps as text. */
  expectInMemory(bytes: number): void {
    const refusal = this.files.refuseSize?.(bytes);
    if (refusal) throw tooLarge(refusal.message);
  }
}
