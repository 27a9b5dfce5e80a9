package dev.synth.processor.tableau;

/** Small classes whose right guards are well known. */
public enum Classics {
  MUTEX(
      """
      @Synthesize @Spec("AG count(worker@critical) <= 1")
      class Mutex {
        static native void work();
        @ThreadMethod(count = 3) void worker() { while (true) { work(); critical: { work(); } } }
      }
      """),
  FAIR_MUTEX(
      """
      @Synthesize @Spec("AG count(worker@critical) <= 1")
      @Spec("forall i in worker: AG (wants(worker[i]@critical) -> AF worker[i]@critical)")
      class FairMutex {
        static native void work();
        @ThreadMethod(count = 2) void worker() { while (true) { work(); critical: { work(); } } }
      }
      """),
  SHELF(
      """
      @Synthesize @Spec("AG (0 <= stock && stock <= SHELF)")
      class Shop {
        static final int SHELF = 3;
        @Shared private int stock;
        static native void work();
        @ThreadMethod void baker() throws InterruptedException { while (true) { work(); stock++; } }
        @ThreadMethod(count = 2) void buyer() { while (true) { stock--; work(); } }
      }
      """),
  READERS_WRITER(
      """
      @Synthesize @Spec("AG !(reader@read && writer@write)")
      class Library {
        static native void work();
        @ThreadMethod(count = 2) void reader() { while (true) { read: { work(); } } }
        @ThreadMethod void writer() { while (true) { write: { work(); } } }
      }
      """),
  LOST_UPDATE(
      """
      @Synthesize @Spec("AF (done(adder) && total == 2)")
      class Sum {
        @Shared private int total;
        @ThreadMethod(count = 2) void adder() { int seen = total; total = seen + 1; }
      }
      """);

  private final String source;

  Classics(String source) {
    this.source = source;
  }

  public Subject subject() {
    return Subject.of(source);
  }
}
