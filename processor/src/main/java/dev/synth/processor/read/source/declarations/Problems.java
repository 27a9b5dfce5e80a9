package dev.synth.processor.read.source.declarations;

import com.sun.source.tree.Tree;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.read.source.names.SourceFile;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;

/** Gathers the errors and warnings in one class, each once. */
public final class Problems {
  private final SourceFile file;
  private final Set<Problem> found = new LinkedHashSet<>();

  public Problems(SourceFile file) {
    this.file = file;
  }

  public void refuse(Tree at, String message) {
    found.add(Problem.error(Tag.UNSUPPORTED, file.position(at), message));
  }

  void refuse(Element at, String message) {
    found.add(Problem.error(Tag.UNSUPPORTED, file.position(at), message));
  }

  public void add(Refusal refusal) {
    found.addAll(refusal.problems());
  }

  public void warn(Problem warning) {
    found.add(warning);
  }

  public boolean hasErrors() {
    return found.stream().anyMatch(Problem::isError);
  }

  public List<Problem> inSourceOrder() {
    return found.stream()
        .sorted(Comparator.comparingInt(problem -> problem.position().offset()))
        .toList();
  }
}
