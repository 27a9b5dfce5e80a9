package dev.synth.processor.read.source;

import com.sun.source.tree.Tree;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;

/** Gathers the errors and warnings in one class, each once. */
final class Problems {
  private final SourceFile file;
  private final Set<Problem> found = new LinkedHashSet<>();

  Problems(SourceFile file) {
    this.file = file;
  }

  void refuse(Tree at, String message) {
    found.add(Problem.error(Tag.UNSUPPORTED, file.position(at), message));
  }

  void refuse(Element at, String message) {
    found.add(Problem.error(Tag.UNSUPPORTED, file.position(at), message));
  }

  void add(Refusal refusal) {
    found.addAll(refusal.problems());
  }

  void warn(Problem warning) {
    found.add(warning);
  }

  boolean hasErrors() {
    return found.stream().anyMatch(Problem::isError);
  }

  List<Problem> inSourceOrder() {
    return found.stream()
        .sorted(Comparator.comparingInt(problem -> problem.position().offset()))
        .toList();
  }
}
