package dev.synth.processor.write.marking;

import static dev.synth.processor.write.marking.Snippet.of;
import static dev.synth.processor.write.marking.Snippet.same;

import java.util.List;

/** The simple statements and the conditions that random programs are made of. */
final class Phrases {
  /** The members of every random class. The traced one reports its writes through the setters. */
  static final Snippet MEMBERS =
      of(
          """
          @Shared private int x; @Shared private long w; @Shared private final int[] a = new int[2];
          @Atomic private void bump(int n) { x += n; } private boolean odd() { return x % 2 != 0; }
          public int sum() { return flip() ? x + op(1) + a[0] : 0; } $0""",
          """
          int x; long w; final int[] a = new int[2];
          int x(int v) { note("x=" + v); return x = v; } void w(long v) { note("w=" + v); w = v; }
          void a(int i, int v) { note("a=" + v); a[i] = v; }
          int sum() { if (!flip()) return 0; note("read");
            try { return x + op(1) + a[0]; } finally { note("release"); } } $0""",
          same(
              "enum Hue { RED, GREEN, BLUE } record Pair(Object left, int right) {} int field; String text = \"\"; static int count; final int fixed = 4;"));

  static final List<Snippet> OPAQUE =
      List.of(
          same("op(~);"),
          same("u = op(~);"),
          same("u++;"),
          same("u = ++u % 3;"),
          same("double d~ = u += 2;"),
          same("box = ++u;"),
          same("u = 1;"),
          same("int v~ = 1;"),
          same("final int k~ = 1;"),
          same("final String k~ = \"k\"; s = k~;"),
          same("long v~ = u; double d~ = v~; u += (int) d~;"),
          same("s = word();"),
          same("s += u;"),
          same("text = s;"),
          same("box++;"),
          same("box += op(~);"),
          same("u = box--;"),
          same("boxes[u & 1]++;"),
          same("field += this.fixed + boxes.length;"),
          same("this.count++;"),
          same("u = flip() ? op(~) : 2;"),
          same("b = flip() && u > 1 || !b;"),
          same("Runnable r~ = () -> op(~); r~.run();"),
          same("new Object() { int go() { return op(~); } }.go();"),
          same("s = new StringBuilder(flip() ? s : word()).substring(0, 1);"),
          same("b = any() instanceof String p~ && p~.isEmpty();"),
          same(
              "u = switch (word()) { case \"a\", \"Aa\" -> 1; case \"BB\" -> op(~); default -> 3; };"),
          same(
              "u = switch (u) { case 0 -> { int y~ = op(~); while (flip()) y~++; yield y~; } default -> 0; };"),
          same(
              "u = op(~) + switch (u) { case 1 -> { try { yield op(~); } catch (IllegalStateException e~) { yield 2; } } default -> 0; };"),
          same("assert flip() || flip() || flip() : s;"));

  /** Those that only a javac with patterns in switches and for records accepts. */
  static final List<Snippet> OPAQUE_SINCE_21 =
      List.of(
          same(
              "switch (any()) { case String p~ when flip() -> op(~); case Integer p~ -> u = p~; default -> {} }"),
          same("u = switch (any()) { case String p~ -> p~.length(); case null, default -> 0; };"),
          same(
              "if ((Object) new Pair(any(), u) instanceof Pair(String p~, int q~)) u = q~ + p~.length();"),
          same("switch (word()) { case null -> u++; case \"a\" -> op(~); default -> u = 0; }"));

  static final List<Snippet> STEPS =
      List.of(
          of("x++;", "{ BEGIN; x(x + 1); END; }"),
          of("w += x;", "{ BEGIN; w(w + x); END; }"),
          of("x = op(~);", "{ int v = op(~); BEGIN; x(v); END; }"),
          of("op(x);", "{ BEGIN; END; op(x); }"),
          of("u = 6 / x + x;", "{ BEGIN; int v = 6 / x + x; END; u = v; }"),
          of("u = flip() ? x : op(~);", "{ boolean c = flip(); BEGIN; END; u = c ? x : op(~); }"),
          of(
              "u = (flip() ? x : op(~)) + a[1];",
              "{ int v = flip() ? x : op(~); BEGIN; END; u = v + a[1]; }"),
          of(
              "s = new String(x > 1 && a[0] > 0 ? s : word());",
              "{ BEGIN; END; s = x > 1 && a[0] > 0 ? s : word(); }"),
          of("a[u & 1] += 2;", "{ BEGIN; a(u & 1, a[u & 1] + 2); END; }"),
          of(
              "a[t++ & 1] = op(~);",
              "{ int o = t++, v = op(~); hook(\"begin \" + o + \" \" + (o & 1) + \" \" + v); a(o & 1, v); END; }"),
          of("bump(op(~));", "{ int v = op(~); BEGIN; x(x + v); END; }"),
          of("s = Arrays.toString(a);", "{ BEGIN; END; s = Arrays.toString(a); }"),
          of(
              "x = switch (u) { case 0 -> x; case 1 -> 2; default -> a[0]; };",
              "{ BEGIN; x(u == 0 ? x : u == 1 ? 2 : a[0]); END; }"),
          same("u = sum();"),
          of("t = x;", "{ BEGIN; END; t = x; }"),
          of("t++;", "{ hook(\"store \" + t + \" \" + (t + 1)); t++; }"),
          of("t = op(~);", "{ int v = op(~); hook(\"store \" + t + \" \" + v); t = v; }"));

  static final List<Snippet> OPAQUE_CONDITIONS =
      List.of(
          same("flip()"),
          same("!flip()"),
          same("b"),
          same("u > 1"),
          same("--u > 0"),
          same("s != null && flip()"),
          same("!(b || flip()) || u == 2 && flip()"),
          same("any() instanceof String"),
          same("box > 1 || flip()"));

  /** Conditions whose jumps are hard to tell apart, so that their branches must hold code. */
  static final List<Snippet> EXOTIC_CONDITIONS =
      List.of(
          same("any() instanceof String c~"),
          same("!(any() instanceof String c~ && c~.equals(s))"),
          same("b ? flip() : u > 0"),
          same("flip() ? true : b"),
          same("box++ > 2"),
          same("switch (u) { case 0 -> true; case 1 -> flip(); default -> false; }"));

  static final List<Snippet> SHARED_CONDITIONS =
      List.of(
          of("x > 1", "BEGIN && END && x > 1"),
          of("odd()", "BEGIN && END && x % 2 != 0"),
          of("x > 2 || a[0] == 0 && w > 0", "BEGIN && END && (x > 2 || a[0] == 0 && w > 0)"),
          of("x < 3 && flip()", "BEGIN && END && x < 3 && flip()"),
          of("flip() && x < 3", "flip() & (BEGIN && END) && x < 3"));

  private Phrases() {}
}
