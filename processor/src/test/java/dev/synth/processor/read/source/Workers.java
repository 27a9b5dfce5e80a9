package dev.synth.processor.read.source;

import dev.synth.processor.model.flow.Method;

/** Reads statements as the body of a thread method, in a class with a little of everything. */
public final class Workers {
  private static final String CLASS =
      """
      import static java.lang.Math.abs;
      import java.util.*;
      @Synthesize
      class Shop {
        enum Phase { NEW, OPEN, SHUT }
        static final int SHELF = 3;
        static final boolean DEBUG = false;
        @Shared private int x;
        @Shared private boolean flag;
        @Shared private Phase phase = Phase.NEW;
        @Shared private final int[] cells = new int[SHELF];
        private int plain;
        static native void a();
        static native void b();
        static native void c();
        static native boolean p();
        static native int read();
        static native java.io.Reader open();
        int twice(int k) { return 2 * k; }
        int twice(String text) { return 2 * text.length(); }
        @ThreadMethod
        void worker(int n, Object o, String s, List<String> list) throws Exception {
          %s
        }
      }
      """;

  private Workers() {}

  public static String source(String statements) {
    return CLASS.formatted(statements);
  }

  public static Method read(String statements) {
    return Sources.read(source(statements)).method("worker");
  }
}
