package dev.synth.processor.induction.search;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.pipeline.Options;
import dev.synth.processor.read.lowering.Lowering;
import dev.synth.processor.read.source.Sources;
import dev.synth.processor.read.spec.Specs;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A class that is lowered and ready to be solved by induction, whatever its size. */
public record Solving(UserClass owner, List<Requirement> specs, Program program) {
  public static Solving of(String source) {
    return of(Sources.read(source));
  }

  static Solving of(UserClass owner) {
    List<Requirement> specs = Specs.resolve(owner, (helper, arguments) -> Optional.empty());
    Lowering lowering = Lowering.symbolic(owner, specs);
    return new Solving(owner, specs, lowering.lower(lowering.control()));
  }

  /** A class named Subject, whose specs are separated by semicolons. */
  public static String source(String specs, String members) {
    return Stream.of(specs.split(";"))
        .map(spec -> "@Spec(\"" + spec.strip() + "\")\n")
        .collect(Collectors.joining("", "@Synthesize\n", "class Subject {\n" + members + "}\n"));
  }

  /** The spec that no caller of an operation starves. */
  public static String admitsEach(String operation) {
    return "forall c in %1$s: AG (wants(%1$s[c]) -> AF inside(%1$s[c]))".formatted(operation);
  }

  public static Budget budget() {
    return new Budget(Options.DEFAULT.maxStates(), Duration.ofMinutes(10));
  }

  public Induction.Solution solve() {
    return solve(budget());
  }

  Induction.Solution solve(Budget budget) {
    return Induction.solve(program, specs, owner.position(), budget);
  }
}
