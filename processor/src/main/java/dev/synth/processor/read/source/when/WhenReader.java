package dev.synth.processor.read.source.when;

import com.sun.source.tree.Tree;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.model.flow.Computation;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.read.source.declarations.Mark;
import dev.synth.processor.read.source.declarations.Subject;
import dev.synth.processor.read.source.names.Scope;
import dev.synth.processor.read.source.uses.CallGraph;
import dev.synth.processor.read.source.uses.UnseenWrites;
import java.util.Optional;
import java.util.function.Function;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Reads the {@code @When} of each method that has one. */
public final class WhenReader {
  private final Subject subject;
  private final CallGraph calls;
  private final UnseenWrites writes;

  public WhenReader(Subject subject, CallGraph calls, UnseenWrites writes) {
    this.subject = subject;
    this.calls = calls;
    this.writes = writes;
  }

  /**
   * Null if the method has no condition, or a wrong one, which is then among the problems.
   *
   * @param terms reads an expression, following the calls of functions, and no others
   */
  public Method.@Nullable When read(ExecutableElement method, Function<Tree, Term> terms) {
    Optional<String> text = Mark.WHEN.value(method, "value", String.class);
    try {
      return text.isEmpty() ? null : read(method, text.get(), terms);
    } catch (Refusal refusal) {
      subject.problems().add(refusal);
      return null;
    }
  }

  private Method.When read(ExecutableElement method, String source, Function<Tree, Term> terms) {
    Position position = subject.position(method, Mark.WHEN);
    ConditionText text = new ConditionText(source, position);
    subject
        .names()
        .bind(
            text.root(),
            Scope.bodyOf(subject.type()).with(subject.trees().getTree(method).getParameters()));
    Conversions conversions = new Conversions(subject.names().types());
    Generics generics = new Generics(subject.names().types().utilities(), conversions);
    ConditionUses uses = new ConditionUses();
    ConditionScope scope = new ConditionScope(subject, method, text, conversions, generics);
    Computation code = new ConditionChecker(scope, calls, uses).check();
    uses.warnings().forEach(subject.problems()::warn);
    writes.watch(method, uses.members());
    return new Method.When(source, position, terms.apply(text.root()), code);
  }
}
