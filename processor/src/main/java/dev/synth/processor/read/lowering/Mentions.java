package dev.synth.processor.read.lowering;

import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the specs name, which decides what is a step.
 *
 * @param places each as the region inside it
 */
record Mentions(Set<Region> places, Set<Variable> variables) {
  static Mentions of(List<Requirement> requirements) {
    List<Expr> atoms =
        new ArrayList<>(Subterms.atoms(requirements.stream().map(Requirement::formula).toList()));
    requirements.forEach(spec -> spec.premises().forEach(part -> atoms.add(part.condition())));
    Set<Region> places = new LinkedHashSet<>();
    for (Expr part : Subterms.of(atoms)) {
      Region region = Subterms.regionOf(part);
      if (region instanceof Region.Inside) {
        places.add(region);
      } else if (region instanceof Region.Waiting waiting) {
        places.add(new Region.Inside(waiting.method(), waiting.label()));
      }
    }
    return new Mentions(places, Subterms.variables(atoms));
  }

  boolean names(Method method, @Nullable String label) {
    return places.contains(new Region.Inside(method.key(), label));
  }

  Set<Variable> locals() {
    return variables.stream()
        .filter(variable -> !variable.isShared())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
