package dev.synth.processor.model.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExecutionTest {
  private static final Variable X =
      new Variable(0, "x", Type.INT, Type.INT.domain(), Variable.SCALAR, null);
  private static final Expr GUESS = new Expr.Guess(0, Type.INT, new Domain(1, 3));
  private static final Expr GUESSED_TWO = Exprs.equal(GUESS, Exprs.integer(2));

  private static Effect.Part write(Expr value) {
    return new Effect.Write(Exprs.TRUE, X, Exprs.integer(0), value);
  }

  /** Each outcome from x == 0, as the value of x and how it ends. */
  private static List<String> outcomes(Effect.Part... parts) {
    Store shared = new Store(List.of(X));
    Store locals = new Store(List.of());
    return new Execution(
            shared, shared.intern(shared.zeros()), locals, locals.intern(locals.zeros()), 0)
            .run(
                new Effect(List.of(parts)),
                List.of(new Instruction.Exit(Exprs.TRUE, 7)),
                new Budget(100, Duration.ofDays(1)))
            .stream()
            .map(
                outcome ->
                    shared.read(outcome.shared(), X, 0)
                        + (outcome.target() == Execution.THROWN ? " thrown" : "")
                        + (outcome.isMishap() ? " by mishap" : ""))
            .toList();
  }

  @Test
  void termsSpeakOfTheStateBefore() {
    assertThat(outcomes(write(Exprs.integer(5)), write(new Expr.Read(X)))).containsExactly("0");
  }

  @Test
  void aGuessTakesEachValueAndKeepsItWithinARun() {
    assertThat(outcomes(write(GUESS), new Effect.Event(GUESSED_TWO, Effect.Kind.DISCARD)))
        .containsExactly("1", "3");
  }

  @Test
  void oneGuessThatBlocksHoldsTheWholeStep() {
    assertThat(outcomes(write(GUESS), new Effect.Event(GUESSED_TWO, Effect.Kind.BLOCK))).isEmpty();
  }

  @Test
  void anExceptionKeepsTheWritesBeforeIt() {
    assertThat(
            outcomes(
                write(Exprs.integer(1)),
                new Effect.Event(Exprs.TRUE, Effect.Kind.MAY_THROW),
                write(Exprs.integer(2)),
                new Effect.Event(Exprs.TRUE, Effect.Kind.THROW),
                write(Exprs.integer(3))))
        .containsExactly("1 thrown by mishap", "2 thrown");
  }

  @Test
  void anOverrunEndsTheSearch() {
    assertThatThrownBy(() -> outcomes(new Effect.Event(GUESSED_TWO, Effect.Kind.OVERRUN)))
        .isInstanceOf(LimitExceeded.class);
  }

  @Test
  void tuplesKeepTheirNumbersAsTheTableGrows() {
    Tuples tuples = new Tuples(2);
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < 5_000; i++) {
        assertThat(tuples.intern(i % 70, -(i / 70))).isEqualTo(i);
      }
    }
    assertThat(tuples.copy(141)).containsExactly(1, -2);
  }
}
