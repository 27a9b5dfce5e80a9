package dev.synth.processor.diagnostic;

import java.util.List;
import java.util.stream.Collectors;

/** Ends the work on one class, with every error that the refusing stage found. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  public Refusal(List<Problem> problems) {
    super(problems.stream().map(Problem::text).collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  public Refusal(Tag tag, Position position, String message) {
    this(List.of(Problem.error(tag, position, message)));
  }

  public boolean has(Tag tag) {
    return problems.stream().anyMatch(problem -> problem.tag() == tag);
  }

  public List<Problem> problems() {
    return problems;
  }
}
