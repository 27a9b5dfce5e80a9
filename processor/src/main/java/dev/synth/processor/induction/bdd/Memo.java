package dev.synth.processor.induction.bdd;

/** A table from pairs of nodes to nodes, for one operation, which can be emptied at no cost. */
final class Memo {
  static final int ABSENT = -1;
  private static final int FIELDS = 4;

  /** For each slot: the epoch in which it was filled, the pair, and the result. */
  private int[] slots = new int[FIELDS << 8];

  private int epoch = 1;
  private int size;

  void clear() {
    epoch++;
    size = 0;
  }

  int get(int a, int b) {
    int slot = find(a, b);
    return slots[slot] == epoch ? slots[slot + 3] : ABSENT;
  }

  /** The pair must be absent. */
  int put(int a, int b, int result) {
    if (2 * FIELDS * ++size > slots.length) {
      int[] old = slots;
      slots = new int[2 * old.length];
      for (int slot = 0; slot < old.length; slot += FIELDS) {
        if (old[slot] == epoch) {
          System.arraycopy(old, slot, slots, find(old[slot + 1], old[slot + 2]), FIELDS);
        }
      }
    }
    int slot = find(a, b);
    slots[slot] = epoch;
    slots[slot + 1] = a;
    slots[slot + 2] = b;
    slots[slot + 3] = result;
    return result;
  }

  private int find(int a, int b) {
    int hash = a * 0x9E3779B1 + b * 0x85EBCA6B;
    int slot = (hash ^ hash >>> 15) * FIELDS & slots.length - 1;
    while (slots[slot] == epoch && (slots[slot + 1] != a || slots[slot + 2] != b)) {
      slot = slot + FIELDS & slots.length - 1;
    }
    return slot;
  }
}
