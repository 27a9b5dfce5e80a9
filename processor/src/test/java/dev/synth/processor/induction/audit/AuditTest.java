package dev.synth.processor.induction.audit;

import static dev.synth.processor.induction.audit.Spoiled.assertRejected;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.pipeline.Options;
import dev.synth.processor.pipeline.Pipeline;
import dev.synth.processor.read.source.Sources;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Spoils a right solution in each way that the check is there to notice. */
class AuditTest {
  private static final String BUFFER =
      """
      @Synthesize @Spec("AG (0 <= size && size <= capacity)") @Spec("AG EF size == 0")
      class Buffer {
        @Shared @Range(min = 1) private final int capacity;
        @Shared private int size;
        @Shared @Range(min = 0, max = 9) private int stars;
        Buffer(int capacity) { this.capacity = capacity; }
        @Operation @Atomic void put() { size++; }
        @Operation @Atomic void take() { size--; }
        @Operation @Atomic void star() { stars++; }
        @Operation @Atomic @When("String.valueOf(this).isEmpty()") void ask() {}
      }
      """;

  private static final String CACHE =
      """
      @Synthesize @Spec("AG (count(write) <= 1 && (inside(write) -> count(read) == 0))")
      @Spec("forall c in write: AG (wants(write[c]) -> AF inside(write[c]))")
      class Cache {
        @Operation void read(Runnable body) { body.run(); }
        @Operation void write(Runnable body) { body.run(); }
      }
      """;

  private static final String RING =
      """
      @Synthesize @Spec("forall i in p: AG !(p[i]@eat && p[(i + 1) % 5]@eat)")
      class Ring {
        @ThreadMethod(count = 5) void p(Runnable meal) { while (true) { eat: meal.run(); } }
      }
      """;

  private static final String TRANSFER =
      """
      @Synthesize @Spec("AG a == b")
      class Transfer {
        @Shared private int a;
        @Shared private int b;
        @Operation @Atomic void both(Runnable between) { a++; between.run(); b++; }
      }
      """;

  private static final String GATE =
      """
      @Synthesize @Spec("AG (inside(pass@through) -> open)")
      class Gate {
        @Shared private boolean open;
        @Operation void pass(Runnable body) { before: body.run(); through: body.run(); }
        @Operation @Atomic void open() { open = true; }
        @Operation @Atomic void shut() { open = false; }
      }
      """
          .replace("@Synthesize", "@Synthesize @Spec(\"AG count(pass@before) <= 2\")");

  @Test
  void rejectsGuardsThatAreTooWeak() {
    assertRejected(BUFFER, it -> it.guard("call take", Exprs.TRUE), "can falsify 0 <= size");
    assertRejected(BUFFER, it -> it.guard("call star", Exprs.TRUE), "can go when it must be held");
    assertRejected(RING, it -> it.guard("enter eat", Exprs.TRUE), "can falsify");
  }

  @Test
  void rejectsInvariantsThatProveTooLittleOrAreFalse() {
    assertRejected(BUFFER, it -> it.proof.invariants().remove(1), "do not imply");
    assertRejected(BUFFER, it -> it.proof.accounts().add(Exprs.FALSE), "false at the start");
    assertRejected(BUFFER, it -> it.demand(Formula.FALSE), "false at the start");
  }

  @Test
  void rejectsSpecsThatNoCertificateCovers() {
    Formula next = new Formula.Next(Formula.Quantifier.A, Formula.Movers.ALL, Formula.FALSE);
    assertRejected(BUFFER, it -> it.demand(Formula.always(next)), "nothing proves a part");
    assertRejected(
        CACHE,
        it -> {
          Region line = it.gateway("enter write").step().regions().iterator().next();
          Expr nobody = Exprs.equal(new Expr.Count(line), Exprs.integer(0));
          it.demand(Formula.always(new Formula.Atom(nobody)));
        },
        "counting cannot decide");
  }

  @Test
  void rejectsAFaultThatGoesUnnoticed() {
    assertRejected(
        TRANSFER,
        it -> it.react(it.event("call both", Move.Kind.ABORT), Exprs.FALSE, Set.of()),
        "by a fault, can falsify a == b");
  }

  @Test
  void rejectsAMonitorThatBreaksWithoutAFault() {
    assertRejected(
        TRANSFER,
        it -> it.react(it.event("call both", Move.Kind.TAKE), Exprs.TRUE, Set.of()),
        "ordinary use");
    assertRejected(
        TRANSFER, it -> it.reactions.remove(it.event("call both", Move.Kind.TAKE)), "ordinary use");
    assertRejected(
        TRANSFER,
        it -> it.reactions.remove(it.event("call both", Move.Kind.REACH)),
        "ordinary use");
  }

  @Test
  void rejectsLostWakeUps() {
    Consumer<Spoiled> silentPut =
        it -> it.react(it.event("call put", Move.Kind.TAKE), Exprs.FALSE, Set.of());
    assertRejected(BUFFER, silentPut, "(call take) and does not wake it");
    assertRejected(BUFFER, silentPut, "ask its condition again");
    assertRejected(
        CACHE,
        it -> it.react(it.event("enter write", Move.Kind.GIVE_UP), Exprs.FALSE, Set.of()),
        "can leave its line");
    assertRejected(
        RING,
        it ->
            it.audiences.put(
                it.event("leave eat", Move.Kind.TAKE),
                Map.of(
                    Guarded.location(it.gateway("enter eat")),
                    IntStream.range(0, 5).mapToObj(seat -> Set.of((seat + 1) % 5)).toList())),
        "does not wake it");
  }

  @Test
  void rejectsRoutesThatDoNotArrive() {
    assertRejected(RING, it -> it.proof.rescues().clear(), "can be stuck");
    assertRejected(
        RING, it -> it.proof.settling().addAll(it.proof.census().stages()), "need not settle");
    assertRejected(GATE, it -> it.guard("call open", Exprs.FALSE), "(enter through) can be stuck");
    assertRejected(BUFFER, it -> it.guard("call take", Exprs.FALSE), "no route shows");
    assertRejected(
        BUFFER,
        it ->
            it.proof
                .recoveries()
                .replaceAll(
                    (goal, legs) ->
                        legs.stream()
                            .map(leg -> new Proof.Leg(leg.stages(), Proof.Pace.ONCE))
                            .toList()),
        "no route shows");
  }

  @Test
  void rejectsDrainsThatDoNotPreventStarvation() {
    assertRejected(CACHE, it -> it.priorities.clear(), "not those of the proof");
    assertRejected(CACHE, it -> it.proof.drains().clear(), "nothing shows that");
    assertRejected(CACHE, it -> it.drain(List.of(), List.of()), "although its drain is empty");
    for (String only : List.of("enter read", "enter write")) {
      assertRejected(
          CACHE,
          it -> it.drain(it.proof.drains().get(0).stages(), List.of(it.gateway(only))),
          "can overtake");
    }
    assertRejected(
        CACHE,
        it ->
            it.drain(
                it.proof.drains().get(0).stages(),
                Stream.of("enter read", "enter write", "leave read").map(it::gateway).toList()),
        "threads can stay");
    assertRejected(CACHE, it -> it.guard("leave read", Exprs.FALSE), "threads can stay");
  }

  @Test
  void rejectsADrainWithACycle() {
    assertRejected(
        CACHE
            .replace("read(Runnable body) { body.run(); }", "read() {}")
            .replace(
                "class Cache {",
                "class Cache { @Shared private boolean on;"
                    + " @Operation void spin() { on = true; while (hashCode() > 0) { on = !on; } }")
            .replace("@Synthesize", "@Synthesize @Spec(\"AG (on || count(spin) >= 0)\")"),
        it -> {
          Proof.Drain drain = it.proof.drains().get(0);
          Stream<Stage> looping = Stream.of(it.gateway("on = !on").stage());
          it.drain(Stream.concat(drain.stages().stream(), looping).toList(), drain.rivals());
        },
        "threads can go round");
  }

  @Test
  void warnsOfAPremiseThatTheInvariantsRuleOut() {
    String source =
        BUFFER.replace(
            "@Synthesize",
            "@Synthesize @Spec(\"AG (size < 0 -> stars == 1)\") @Spec(\"AG (size > 0 -> stars < 9)\")");

    assertThat(Pipeline.run(Sources.read(source), Options.DEFAULT).warnings())
        .filteredOn(warning -> warning.message().contains("never occurs"))
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).contains("`size < 0`"));
  }
}
