/** Sets of targets, each kept once. */
export class Family {
  readonly sets: Int32Array[] = [];
  entries = 0;
  private readonly byHash = new Map<number, Int32Array>();
  private readonly marks: Int32Array;
  private mark = 0;

  constructor(targetCount: number) {
    this.marks = new Int32Array(targetCount);
  }

  has(members: ArrayLike<number>): boolean {
    const known = this.byHash.get(hashOf(members));
    return known?.length === members.length && this.isWithin(members, known);
  }

  /** Tells whether it is new. */
  add(members: ArrayLike<number>): boolean {
    if (this.has(members)) return false;
    const set = Int32Array.from(members);
    this.byHash.set(hashOf(set), set);
    this.sets.push(set);
    this.entries += set.length;
    return true;
  }

  isWithin(members: ArrayLike<number>, set: Int32Array): boolean {
    const { marks } = this;
    const mark = ++this.mark;
    for (let i = 0; i < set.length; i++) marks[set[i]] = mark;
    for (let i = 0; i < members.length; i++) if (marks[members[i]] !== mark) return false;
    return true;
  }
}

function hashOf(members: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < members.length; i++) {
    const mixed = Math.imul(members[i] + 1, 0x9e3779b1);
    sum = (sum + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) | 0;
  }
  return sum >>> 2;
}
