import { libraries } from "../../libraries";
import { ByteReader } from "../bytes";
import { damaged } from "../fault";
import { GLANCE_BYTES, type DataFile, type Format } from "../format";
import { Allowance } from "./allowance";
import { crc32, inflated, joined } from "./inflate";

const TRAILER_BYTES = 8;

export const gzip: Format = {
  recognises: (file) => file.has("\x1f\x8b"),
  open(file, request, openInner) {
    const bytes = joined(unpacked(file), file.isGlance ? GLANCE_BYTES : Infinity);
    return openInner(file.inner(file.path.replace(/\.gz(ip)?$/i, ""), bytes), request);
  },
};

/** The file may be several members, one after another. Each ends in its checksum and its length. */
function* unpacked({ bytes, files, allowance, isGlance }: DataFile): Generator<Uint8Array> {
  const reader = new ByteReader(bytes, () => damaged("The archive"));
  let [crc, length, total, packed] = [0, 0, 0, 0];
  const endMember = (end: number): void => {
    reader.seek(end - TRAILER_BYTES);
    if (reader.uint32() !== crc || reader.uint32() !== length) throw reader.fault();
    [crc, length] = [0, 0];
  };
  const gunzip = new (libraries.fflate().Gunzip)();
  gunzip.onmember = endMember;
  // The sum is taken as each piece appears, since one step may pass the end of a member.
  const onPiece = (piece: Uint8Array, packedBytes: number): void => {
    packed = packedBytes;
    crc = crc32(piece, crc);
    length += piece.length;
  };
  for (const piece of inflated(bytes, gunzip, { mayBeCut: isGlance, onPiece })) {
    allowance.spend(piece.length);
    total += piece.length;
    // No header gives the size, so the ratio is held all along, to refuse a file long before it fills the memory.
    Allowance.of(packed, files).expect(total);
    allowance.expectInMemory(total);
    yield piece;
  }
  if (!isGlance) endMember(bytes.length);
}
