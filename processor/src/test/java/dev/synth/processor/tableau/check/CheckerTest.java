package dev.synth.processor.tableau.check;

import static dev.synth.processor.model.logic.Exprs.FALSE;
import static dev.synth.processor.model.logic.Exprs.TRUE;
import static dev.synth.processor.model.logic.Exprs.equal;
import static dev.synth.processor.model.logic.Exprs.integer;
import static dev.synth.processor.model.logic.Exprs.not;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Guard;
import dev.synth.processor.model.regions.GuardedRegions.Update;
import dev.synth.processor.model.regions.Verdict;
import dev.synth.processor.tableau.Subject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckerTest {
  private static final String SLOT =
      """
      @Synthesize(semantics = Semantics.%s) @Spec("%s")
      class Slot {
        @Shared @Range(min = 0, max = 1) private int x;
        @ThreadMethod void put() throws InterruptedException { while (true) { x++; } }
        @ThreadMethod void take() { while (true) { x--; } }
      }
      """;

  private static final String FLAGS =
      """
      @Synthesize(semantics = Semantics.%s) @Spec("%s")
      class Flags {
        @Shared private boolean a;
        @Shared private boolean b;
        static native void work();
        @Atomic void risky() { b = true; work(); b = false; }
        @ThreadMethod void p() { %s }
        @ThreadMethod void q() { %s }
      }
      """;

  private static final String FLIP_A = "while (true) { a = !a; }";
  private static final String FLIP_B = "while (true) { b = !b; }";

  private static HandMade slot(String semantics, String spec) {
    HandMade made = HandMade.of(SLOT.formatted(semantics, spec));
    return made.guard("x++", equal(made.field("x"), integer(0)))
        .guard("x--", equal(made.field("x"), integer(1)));
  }

  private static HandMade slot() {
    return slot("FAIR", "AG AF x == 1");
  }

  private static HandMade flags(String semantics, String spec, String p, String q) {
    return HandMade.of(FLAGS.formatted(semantics, spec, p, q));
  }

  @Test
  void rightGuardsPass() {
    assertThat(slot().verdict().passes()).isTrue();
  }

  @Test
  void aFailureNamesTheSpecAndTheStateThatViolatesIt() {
    assertThat(slot("FAIR", "AG x == 0").failures())
        .contains("the spec AG x == 0 fails", "put at ", "x = 1");
  }

  @Test
  void aGuardMustKeepItsStepInRange() {
    assertThat(slot().guard("x++", TRUE).failures()).contains("put at ", "leave a range");
  }

  @Test
  void nobodyMayBeStuck() {
    assertThat(slot().guard("x--", FALSE).failures()).contains("take at ", "is stuck");
    assertThat(slot("PLAIN", "AG x <= 1").guard("x--", FALSE).failures())
        .contains("every thread is stuck");
  }

  @Test
  void onlyFairSemanticsMindOneStuckThread() {
    String spec = "AG !(a && b)";
    assertThat(flags("PLAIN", spec, FLIP_A, FLIP_B).guard("b =", FALSE).failures()).isEmpty();
    assertThat(flags("FAIR", spec, FLIP_A, FLIP_B).guard("b =", FALSE).failures())
        .contains("is stuck");
  }

  @Test
  void everyStepNeedsAGuardAndEveryEventAReaction() {
    HandMade unguarded = slot();
    unguarded.guards.remove(unguarded.step("x--"));
    assertThat(unguarded.failures()).contains("has no guard");
    HandMade deaf = slot();
    deaf.reactions.remove(deaf.taking("x--"));
    assertThat(deaf.failures()).contains("TAKE in take on line 5 has no reaction");
  }

  @Test
  void anEventMustKnowItsOrigins() {
    HandMade made = slot();
    made.withoutOrigin(made.taking("x++"), made.step("x++").index());
    assertThat(made.failures()).contains("not among its origins");
  }

  @Test
  void anOrdinaryMoveMustNotBreakTheMonitor() {
    HandMade made = slot();
    assertThat(made.breaks(made.taking("x++"), TRUE).failures()).contains("breaks the monitor");
  }

  @Test
  void aReactionSeesTheStateAfterAndThroughOldTheOneBefore() {
    HandMade made = slot();
    Expr x = made.field("x");
    Expr wrong = Exprs.or(equal(x, integer(0)), equal(new Expr.Old(x), integer(1)));
    assertThat(made.breaks(made.taking("x++"), wrong).failures()).isEmpty();
    assertThat(made.breaks(made.taking("x--"), wrong).failures()).contains("breaks the monitor");
  }

  @Test
  void aStepMustWakeThoseWhomItFrees() {
    HandMade made = slot();
    assertThat(made.withoutWaking(made.taking("x++"), made.step("x++")).failures()).isEmpty();
    assertThat(made.withoutWaking(made.taking("x++"), made.step("x--")).failures())
        .contains("does not wake take at ");
  }

  @Test
  void aStepMustWakeThoseWhomItLetsGiveUp() {
    HandMade made = flags("PLAIN", "AG !(a && b)", FLIP_A, FLIP_B);
    made.guards.put(made.step("b ="), new Guard(FALSE, made.field("a")));
    assertThat(made.failures()).isEmpty();
    assertThat(made.withoutWaking(made.taking("a ="), made.step("b =")).failures())
        .contains("does not wake q at ");
  }

  @Test
  void theGuaranteesMustSurviveGivingUp() {
    HandMade made = slot();
    made.guards.put(made.step("x++"), new Guard(equal(made.field("x"), integer(0)), TRUE));
    assertThat(made.failures()).contains("take at ", "is stuck");
    made.breaks(new Event(made.step("x++"), Move.Kind.GIVE_UP), TRUE);
    assertThat(made.failures()).contains("GIVE_UP in put on line 4 breaks the monitor");
  }

  @Test
  void anInvariantMustHoldAfterAFaultUnlessTheMonitorBreaks() {
    HandMade made = flags("FAIR", "AG !b", FLIP_A, "risky();");
    assertThat(made.failures()).contains("the spec AG !b fails", "b = true");
    made.breaks(new Event(made.step("risky"), Move.Kind.ABORT), made.field("b"));
    assertThat(made.failures()).isEmpty();
  }

  @Test
  void anUntilMustSurviveAFault() {
    HandMade made = flags("FAIR", "A[!b W a]", FLIP_A, "risky();");
    assertThat(made.failures()).contains("the spec A[!b W a] fails");
    made.breaks(new Event(made.step("risky"), Move.Kind.ABORT), made.field("b"));
    assertThat(made.failures()).isEmpty();
  }

  @Test
  void theFirstUpdateThatAppliesSetsTheAuxiliaryVariable() {
    HandMade made = flags("PLAIN", "AG (AF a && AF b)", FLIP_A, FLIP_B);
    Expr isFirst = equal(new Expr.Read(HandMade.TURN), integer(0));
    made.guard("a =", isFirst).guard("b =", not(isFirst));
    made.updates(made.taking("b ="), new Update(TRUE, integer(0)));
    Event flip = made.taking("a =");
    Update pass = new Update(isFirst, integer(1));
    Update tooLarge = new Update(TRUE, integer(2));
    assertThat(made.updates(flip, new Update(FALSE, integer(0)), pass, tooLarge).failures())
        .isEmpty();
    assertThat(made.updates(flip, tooLarge, pass).failures()).contains("out of its domain");
    assertThat(made.updates(flip).failures()).contains("the spec");
  }

  @Test
  void fairnessIsWeak() {
    HandMade made = flags("FAIR", "AF b && EF a", FLIP_A, FLIP_B);
    assertThat(made.failures()).isEmpty();
    assertThat(made.guard("b =", made.field("a")).failures())
        .contains("the spec AF b && EF a fails");
  }

  @ParameterizedTest
  @CsvSource({
    "AF b, true, false",
    "EG !b, false, true",
    "E[!a W b], true, true",
    "A[!a U b], false, false",
    "A[!b W (a || b)], true, true",
    "A[!b U (a || b)], true, true",
    "AG EF (a && !b), true, true",
    "AX (a || b), true, true",
    "AX a, false, false",
    "AX{p} a, true, true",
    "EX{p} b, false, false",
    "EX{q} (b && !a), true, true",
  })
  void formulasOnThreadsThatRunForEver(String spec, boolean fair, boolean plain) {
    assertThat(flags("FAIR", spec, FLIP_A, FLIP_B).verdict().passes()).isEqualTo(fair);
    assertThat(flags("PLAIN", spec, FLIP_A, FLIP_B).verdict().passes()).isEqualTo(plain);
  }

  @ParameterizedTest
  @CsvSource({
    "AF (done(p) && done(q)), true, true",
    "AF AX false, true, false",
    "AG EX true, false, true",
    "AF EG (a && b), true, true",
    "AG (done(p) && done(q) -> EX{p} a), false, true",
    "AG (done(p) && !done(q) -> EX{p} a), false, false",
  })
  void formulasOnThreadsThatFinish(String spec, boolean fair, boolean plain) {
    assertThat(flags("FAIR", spec, "a = true;", "b = true;").verdict().passes()).isEqualTo(fair);
    assertThat(flags("PLAIN", spec, "a = true;", "b = true;").verdict().passes()).isEqualTo(plain);
  }

  @Test
  void aPremiseThatOnlyAFaultMakesTrueIsVacuous() {
    String spec = "AG (b -> EF a) && AG (a -> EF !a)";
    Verdict verdict = flags("FAIR", spec, FLIP_A, "risky();").verdict();
    assertThat(verdict.failures()).isEmpty();
    assertThat(verdict.vacuous()).map(each -> each.premise().text()).containsExactly("b");
  }

  @Test
  void theBudgetBoundsTheStates() {
    Subject subject = Subject.of(SLOT.formatted("FAIR", "AG x <= 1"));
    GuardedRegions regions = subject.regions();
    assertThatThrownBy(
            () -> Checker.check(regions, subject.specs(), Subject.budget().withAtMost(5)))
        .isInstanceOf(LimitExceeded.class);
  }
}
