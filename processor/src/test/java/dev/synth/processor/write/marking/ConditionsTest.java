package dev.synth.processor.write.marking;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A compiled {@code @When} must give what javac's code for the same text gives, or throw as it
 * does.
 */
class ConditionsTest {
  private static final String PARAMETERS =
      "int i, long l, double d, float f, char c, byte b, short h, boolean z, Integer boxed, String s, Object o, E item, int[] ints";

  private static final String SOURCE =
      """
      import java.util.concurrent.atomic.*;
      import static java.lang.Math.max;
      class Base<T> extends AbstractList<T> {
        protected List<T> inherited = new ArrayList<>();
        static int counter = 3;
        public T get(int at) { return inherited.get(at); }
        public int size() { return inherited.size(); }
      }
      @Synthesize public class C<E extends Number & Comparable<E>> extends Base<String> {
        enum Phase { NEW, OLD }
        record Pair<A>(A first, int second) {}
        static class Node<V> { private V value; private Node<V> next; private int one() { return 1; } }
        static final int MAX = 7;
        static final String WORD = "ab";
        @Shared private int x = 2;
        @Shared private final int[] slots = {1, 2};
        @Shared private Phase phase = Phase.OLD;
        private final Map<String, List<Integer>> lists = Map.of("ab", List.of(1, 2));
        private final List<? extends Number> numbers = List.of(2.5);
        private final List<int[]> rows = List.of(new int[] {4});
        private final Pair<Boolean> pair = new Pair<>(true, 1);
        private final Node<Character> node = new Node<>();
        private final AtomicLong atomic = new AtomicLong(2);
        private final String[][] grid = {{"ab", null}};
        C() { node.value = 'a'; node.next = node; inherited.add("ab"); }
        public int size() { return 9; }
        private boolean full(int n) { return x >= n; }
        private boolean described() { return ("" + x).equals("2"); }
        @Atomic private boolean ready() { return !lists.isEmpty() && x > 0; }
        static int pick(int n) { return 1; }
        static int pick(long n) { return 2; }
        static int pick(Integer n) { return 3; }
        static int pick(Object n) { return 4; }
        static int pick(CharSequence n) { return 5; }
        static int pick(int... n) { return 6; }
        static int count(List<String> all) { return all.size(); }
        @SafeVarargs static <T> T[] array(T... all) { return all; }
        %s
        static String outcome(java.util.function.Supplier<Object> test) {
          try { return "" + test.get(); } catch (RuntimeException e) { return e.getClass().getSimpleName(); }
        }
        void all(%s) { %s }
        public static void run() {
          C<Integer> c = new C<>();
          c.all(1, 2L, 0.5, 1f, 'a', (byte) 3, (short) -2, true, 1000, "ab", "ab", 2, new int[] {1, 5});
          c.all(0, -1L << 40, Double.NaN, -0f, (char) 65535, (byte) -128, (short) 0, false, null, null, 7, null, null);
          c.all(Integer.MIN_VALUE, 33, -3e30, Float.NaN, 'b', (byte) 0, (short) 98, true, 1, "", null, -1, new int[0]);
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void everydayConditionsMeanWhatTheyDoInJava() throws Exception {
    assertSameAsJavac(
        """
        x < MAX && phase != Phase.NEW && this.x == C.this.x
        slots[i] == 2 || slots.length < i || slots.clone()[0] == i
        Arrays.equals(slots, ints)
        full(i) ^ described() & ready()
        lists.containsKey(s) && lists.get(s).get(i) > 1
        lists.getOrDefault(s, List.of()).isEmpty()
        lists.entrySet().iterator().next().getValue().contains(i)
        numbers.get(0).doubleValue() > d
        rows.get(0)[0] > i && rows.get(0).length == 1
        pair.first()
        pair.first && pair.second == i
        node.next.next.value == c && node.one() == 1
        item.compareTo(item) == 0 && item.intValue() > 0
        inherited.get(0).equals(s) && get(0).length() == 2 && super.size() < size()
        counter == Base.counter && super.inherited != null && modCount == 0
        atomic.get() == l
        grid[0][i] == null
        s == WORD && "a" + "b" == WORD
        (s + i + c + b + l + d + f + z + o + null + boxed).length() % 2 == 0
        (i + 1 + s).equals("2ab")
        o instanceof String t && t.length() == 2
        !(o instanceof Integer n) || n > 3
        o instanceof List<?> || o instanceof int[] || o instanceof Comparable
        ((String) o).isEmpty()
        (int) o == 7
        (long) boxed > (byte) d && (Object) i != null
        ((List<String>) (Object) inherited).get(0).isEmpty()
        ((E) o).intValue() == 7
        boxed == 1000
        boxed == Integer.valueOf(1000) || boxed == o
        pick(b) + 10 * pick(l) + 100 * pick(boxed) + 1000 * pick(d) == 4321
        pick(s) == 5 && pick() == 6 && pick(i, c) == 6 && pick(ints) == 6
        max(i, l) == Math.abs(-2) && Math.floorMod(l, 3) == 2
        Objects.requireNonNull(s).isEmpty()
        Objects.requireNonNullElse(boxed, 5) > 4
        Collections.max(lists.get(WORD)) == 2 && Optional.ofNullable(s).orElse("x").length() == 1
        count(List.of()) + count(Collections.<String>emptyList()) + count(Arrays.asList(s, s)) == 2
        array(s, "x")[1].equals("x")
        String.format("%d%s", i, s).length() == 3
        EnumSet.of(Phase.OLD).contains(phase) && phase.ordinal() == 1 && Phase.values().length == 2
        java.util.concurrent.TimeUnit.SECONDS.toMillis(l) > Short.MAX_VALUE >> 5
        o.getClass() == String.class || int.class.isInstance(o) || String.class.cast(o).isEmpty()
        inherited.toString().length() > 0 && ints.equals(ints) && lists.getClass() != null
        (z ? s : o) == null
        (z ? 1 : null) == null
        (z ? boxed : 0) > 1
        (z ? null : null) == o
        (z ? inherited : lists.keySet()).size() == 1
        ("" + (z ? c : 0) + (z ? c : i) + (z ? b : h) + (z ? 1 : 2.0)).equals("a9731.0")
        z ? Boolean.TRUE : i > 0
        0x7fff_ffff + 1 == -2147483648 && 0b11 == 03 && 1e1f == 10 && '\\n' == 10 /* note */
        1 / -f < 0
        """
            .lines()
            .toList());
  }

  @Test
  void randomArithmeticMeansWhatItDoesInJava() throws Exception {
    Random random = new Random(4);
    assertSameAsJavac(Stream.generate(() -> truth(random, 3)).limit(200).toList());
  }

  private static String truth(Random random, int depth) {
    return switch (random.nextInt(depth == 0 ? 1 : 5)) {
      case 1 -> "!" + truth(random, depth - 1);
      case 2 ->
          join(
              truth(random, depth - 1), any(random, "&& || & | ^ == !="), truth(random, depth - 1));
      default ->
          join(
              number(random, depth, true),
              any(random, "< <= > >= == !="),
              number(random, depth, true));
    };
  }

  private static String number(Random random, int depth, boolean mayFloat) {
    int next = depth - 1;
    return switch (random.nextInt(depth == 0 ? 1 : 6)) {
      case 0 -> any(random, "i l c b h x boxed 1 3L MAX 'a'" + (mayFloat ? " d f 0.5 2f" : ""));
      case 1 ->
          join(
              number(random, next, mayFloat),
              any(random, "+ - * / %"),
              number(random, next, mayFloat));
      case 2 ->
          join(
              number(random, next, false),
              any(random, "<< >> >>> & | ^"),
              number(random, next, false));
      case 3 -> join("", any(random, "- + ~"), number(random, next, false));
      case 4 ->
          join(any(random, "(byte) (short) (char) (int) (long)"), "-", number(random, next, true));
      default ->
          join(
              truth(random, next) + " ? " + number(random, next, mayFloat),
              ":",
              number(random, next, mayFloat));
    };
  }

  private static String join(String left, String operator, String right) {
    return "(" + left + " " + operator + " " + right + ")";
  }

  private static String any(Random random, String words) {
    List<String> choices = List.of(words.split(" "));
    return choices.get(random.nextInt(choices.size()));
  }

  private void assertSameAsJavac(List<String> conditions) throws Exception {
    String arguments = PARAMETERS.replaceAll("[^ ,]+ (\\w+)", "$1");
    StringBuilder members = new StringBuilder();
    StringBuilder calls = new StringBuilder();
    for (int i = 0; i < conditions.size(); i++) {
      String text = conditions.get(i);
      String literal = text.replace("\\", "\\\\").replace("\"", "\\\"");
      members.append(
          "@Operation @Atomic @When(\"%s\") void when%d(%s) {}\n"
              .formatted(literal, i, PARAMETERS));
      members.append(
          "@Operation @Atomic boolean plain%d(%s) { return %s; }\n".formatted(i, PARAMETERS, text));
      calls.append("outcome(() -> { when%d(%s); return 0; });\n".formatted(i, arguments));
      calls.append("note(outcome(() -> plain%d(%s)) + \";\");\n".formatted(i, arguments));
    }
    String trace = new CountedClass(folder, SOURCE.formatted(members, PARAMETERS, calls)).run();
    List<String> outcomes = List.of(trace.split(";(, )?"));
    assertThat(outcomes).hasSize(3 * conditions.size());
    for (int i = 0; i < outcomes.size(); i++) {
      assertThat(outcomes.get(i))
          .as(conditions.get(i % conditions.size()))
          .matches("arrive, (?:begin|escape) (\\w+) 1, .*, \\1");
    }
  }
}
