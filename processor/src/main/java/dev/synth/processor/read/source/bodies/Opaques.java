package dev.synth.processor.read.source.bodies;

import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Term.Opaque.Effect;
import java.util.List;

/** Builds the terms that the model does not look into. */
final class Opaques {
  /** A value that takes nothing to compute. */
  static final Term VALUE = of(Effect.NONE, "");

  private Opaques() {}

  static Term of(Effect effect, String name, Term... operands) {
    return of(effect, name, List.of(operands));
  }

  static Term of(Effect effect, String name, List<Term> operands) {
    return new Term.Opaque(effect, name, List.copyOf(operands), List.of());
  }
}
