package dev.synth.processor.model.program;

import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Variable;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One instruction of a {@link Routine}. Instructions name each other by index. */
public sealed interface Instruction {
  /** The instructions that can come next, exceptions included. */
  List<Integer> successors();

  default Effect effect() {
    return Effect.NONE;
  }

  default List<Exit> exits() {
    return List.of();
  }

  /** Every term in its effect and its exits. */
  default List<Expr> terms() {
    return Stream.concat(effect().terms().stream(), exits().stream().map(Exit::when)).toList();
  }

  /** A position: an instruction at which a thread can be seen. */
  sealed interface Stop extends Instruction {
    /** A Java identifier, unique in the routine. */
    String name();

    /** The regions that it lies in, of those that specs can name. */
    Set<Region> regions();
  }

  /** Where to go on if a condition holds. Of several, the first that holds is taken. */
  record Exit(Expr when, int target) {}

  /** In opaque code, about to run on from {@code next}. */
  record Running(String name, Set<Region> regions, int next) implements Stop {
    @Override
    public List<Integer> successors() {
      return List.of(next);
    }
  }

  /** Out of the method. */
  record Finished(String name, Set<Region> regions) implements Stop {
    @Override
    public List<Integer> successors() {
      return List.of();
    }
  }

  /**
   * Waiting to take a step.
   *
   * @param node its index in the method's flow graph, or {@link #NO_NODE}
   * @param asks the key of the method whose {@code @When} the model cannot decide, so that the
   *     monitor must ask the user's code
   * @param exits lead to positions, and depend on no guess
   * @param unwinding the position after an exception from the step or from the wait before it
   */
  record Step(
      String name,
      Set<Region> regions,
      Step.Kind kind,
      Source source,
      int node,
      Effect effect,
      Operands operands,
      @Nullable String asks,
      List<Exit> exits,
      int unwinding)
      implements Stop {

    public static final int NO_NODE = -1;

    /** What makes it a step. */
    public enum Kind {
      /** Enters or leaves a labelled statement. */
      PLACE,
      /** Enters the method's body. */
      START,
      /** Leaves the method's body, or finishes. */
      END,
      /** Runs the user's code on shared state. */
      ACCESS,
      /** Assigns a local that a spec names. */
      STORE
    }

    @Override
    public List<Integer> successors() {
      return Stream.concat(exits.stream().map(Exit::target), Stream.of(unwinding)).toList();
    }
  }

  /** The locals that stand for an opaque index and value, which a step is told before it waits. */
  record Operands(@Nullable Variable index, @Nullable Variable stored) {
    public static final Operands NONE = new Operands(null, null);
  }

  /** What a message or a comment shows of an instruction. */
  record Source(Position position, String text) {}

  /** Opaque code that may assign locals and branch. An exception goes on at {@code raise}. */
  record Compute(Effect effect, List<Exit> exits, int raise) implements Instruction {
    @Override
    public List<Integer> successors() {
      Stream<Integer> thrown = effect.mayThrow() ? Stream.of(raise) : Stream.empty();
      return Stream.concat(exits.stream().map(Exit::target), thrown).toList();
    }
  }

  /** Goes on at any of its successors. */
  record Fork(List<Integer> successors) implements Instruction {}

  /** Ends a silent move at the position {@code next}, and tells the monitor. */
  record Checkpoint(String name, Checkpoint.Kind kind, Source source, int node, int next)
      implements Instruction {

    /** Why the monitor must hear of it. */
    public enum Kind {
      ARRIVE,
      /** The top of a loop that can go round for ever without taking its steps. */
      LOOP,
      CATCH,
      ESCAPE,
      /** The end of an operation, which is no step. */
      RETURN
    }

    /** Whether it leads from one {@link Stretches stretch} to another. */
    public boolean endsStretch() {
      return isLanding() || kind == Checkpoint.Kind.RETURN;
    }

    /** Whether only an exception leads here. */
    public boolean isLanding() {
      return kind == Checkpoint.Kind.CATCH || kind == Checkpoint.Kind.ESCAPE;
    }

    @Override
    public List<Integer> successors() {
      return List.of(next);
    }
  }
}
