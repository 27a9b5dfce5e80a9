package dev.synth.processor.read.source.when;

import dev.synth.processor.diagnostic.Problem;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;

/**
 * What checking a {@code @When} has found it to use.
 *
 * @param members the fields that it reads and the methods that it calls
 */
record ConditionUses(Set<Element> members, List<Problem> warnings) {
  ConditionUses() {
    this(new LinkedHashSet<>(), new ArrayList<>());
  }
}
