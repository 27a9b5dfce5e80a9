package dev.synth.processor.induction.witness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Schedule;
import dev.synth.processor.diagnostic.Schedule.Turn;
import dev.synth.processor.induction.search.Solving;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The schedules that go with refusals by induction. */
class WitnessTest {
  private static final String QUEUE =
      """
      @Shared private int size;
      @Operation @Atomic void put() { size++; }
      @Operation @Atomic void take() { size--; }
      """;

  private static Problem refusal(String specs, String members) {
    return catchThrowableOfType(
            Refusal.class, () -> Solving.of(Solving.source(specs, members)).solve())
        .problems()
        .get(0);
  }

  private static Schedule schedule(String specs, String members) {
    Problem problem = refusal(specs, members);
    Schedule schedule =
        problem.evidence().schedule().orElseThrow(() -> new AssertionError(problem.text()));
    assertThat(problem.message()).contains(schedule.text());
    return schedule;
  }

  private static List<String> moves(List<Turn> turns) {
    return turns.stream().map(turn -> turn.thread() + ": " + turn.action()).toList();
  }

  @Test
  void onlyCallsThatMustGetInFillTheQueue() {
    String members = "@Operation @Atomic void fill() { size = 2; }" + QUEUE;
    Schedule schedule =
        schedule("AG (0 <= size && size <= 2);" + Solving.admitsEach("put"), members);

    assertThat(moves(schedule.turns())).containsExactly("put: call put", "put: call put");
    assertThat(schedule.turns()).map(Turn::state).containsExactly("size == 1", "size == 2");
    assertThat(schedule.ending()).endsWith("(call put) waits until size < 2.");
  }

  @Test
  void aLongRunKeepsItsEnds() {
    Schedule schedule =
        schedule("AG (0 <= size && size <= 1000);" + Solving.admitsEach("put"), QUEUE);

    assertThat(schedule.turns().size() + schedule.omitted()).isEqualTo(1000);
    assertThat(schedule.ending()).startsWith("Then, with size == 1000,");
  }

  @Test
  void anInputGetsItsLeastValue() {
    String members =
        "@Shared @Range(min = 3) private final int most; Subject(int n) { most = n; }" + QUEUE;
    Schedule schedule =
        schedule("AG (0 <= size && size <= most);" + Solving.admitsEach("put"), members);

    assertThat(schedule.start()).isEqualTo("most == 3, size == 0");
    assertThat(schedule.turns()).hasSize(3);
  }

  @Test
  void argumentsRangeOverTheirWholeType() {
    String members =
        """
        @Shared private long sum;
        @Operation @Atomic void add(@Range(min = 1) long n) { sum += n; }
        """;
    Schedule schedule = schedule("AG sum >= 0;" + Solving.admitsEach("add"), members);

    assertThat(moves(schedule.turns())).containsExactly("add: call add with n == 1");
    assertThat(moves(schedule.stuck()))
        .containsExactly("add: call add with n == " + Long.MAX_VALUE);
  }

  @Test
  void anOperationIsShownGettingStuckIfItWereLetIn() {
    String members =
        """
        @Shared private boolean open = true;
        @Atomic @When("open") private void await() {}
        @Operation void pass() { open = false; await(); }
        """;
    Schedule schedule = schedule("AG (open || !open)", members);

    assertThat(moves(schedule.turns())).containsExactly("pass[0]: open = false");
    assertThat(moves(schedule.stuck())).containsExactly("pass[0]: await()");
  }

  @Test
  void theTrapThatCannotBeAvoidedIsBlamed() {
    String members =
        """
        @Shared @Range(min = 0, max = 1) private int a, b, c;
        @ThreadMethod void one() { a++; b++; a--; b--; }
        @ThreadMethod void other() { b++; a++; b--; a--; }
        @ThreadMethod void greedy() { c++;
          c++; }
        """;
    Problem problem = refusal("AG a >= 0", members);

    assertThat(problem.message()).contains("The reason: greedy at line");
    assertThat(moves(problem.evidence().schedule().orElseThrow().turns()))
        .containsExactly("greedy: c++");
  }

  @Test
  void aCycleOfOrdersHoldsEverybodyFromTheStart() {
    String specs = "forall i in p: A[!p[i]@go W p[(i + 1) % 4]@go]";
    Schedule schedule = schedule(specs, "@ThreadMethod(count = 4) void p(@Id int me) { go: {} }");

    assertThat(schedule.turns()).isEmpty();
    assertThat(schedule.stuck())
        .map(Turn::thread)
        .containsExactlyInAnyOrder("p[0]", "p[1]", "p[2]", "p[3]");
  }

  @Test
  void aConsumerThatOutlastsACrowdIsPointedToOperations() {
    String members =
        """
        @Shared private int size;
        @ThreadMethod(count = 12) void make() { size++; }
        @ThreadMethod(count = 12) void eat() { while (hashCode() > 0) size--; }
        """;
    Problem problem = refusal("AG size >= 0", members);

    assertThat(problem.message()).contains("(size--) waits until size > 0", Schedule.OUTLASTING);
    Schedule schedule = problem.evidence().schedule().orElseThrow();
    assertThat(schedule.turns().size() + schedule.omitted()).isGreaterThanOrEqualTo(24);
  }

  @Test
  void theFewestCallersThatBreakALimitOnWaiting() {
    assertThat(moves(schedule("AG waiting(take) <= 3", QUEUE).turns()))
        .containsExactly("take: 4 callers come to `call take`");
  }

  @Test
  void noRunIsMadeUpWhereOnlyTheCensusHasOne() {
    String members =
        """
        @Shared @Range(min = 0, max = 2) private int x = 2;
        @ThreadMethod void run() { for (int i = 0; i < 2; i++) { x -= i; } }
        """;
    Problem problem = refusal("AG x >= 0", members);

    assertThat(problem.message()).contains("could wait for ever");
    assertThat(problem.evidence().schedule()).isEmpty();
  }
}
