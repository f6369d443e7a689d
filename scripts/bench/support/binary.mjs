// Numbers as bytes, for the writers of binary formats.

const packer =
  (size, method) =>
  (...values) => {
    const bytes = Buffer.allocUnsafe(size * values.length);
    values.forEach((value, i) => bytes[method](value, size * i));
    return bytes;
  };

export const little16 = packer(2, "writeUInt16LE");
export const little32 = packer(4, "writeUInt32LE");
export const big16 = packer(2, "writeUInt16BE");
export const big32 = packer(4, "writeUInt32BE");
export const doubles = packer(8, "writeDoubleLE");
export const bigDoubles = packer(8, "writeDoubleBE");
export const joined = (...parts) => Buffer.concat(parts.flat(Infinity));
