package dev.synth.processor.read.spec;

import dev.synth.processor.diagnostic.Excerpt;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Requirement;
import java.util.ArrayList;
import java.util.List;

/** Parses and type-checks the specs of a class. */
public final class Specs {
  private Specs() {}

  /**
   * One requirement for each spec, in order.
   *
   * @throws Refusal with a problem for each spec that is wrong or too large
   */
  public static List<Requirement> resolve(UserClass owner, Functions functions) {
    Names names = new Names(owner);
    List<Requirement> requirements = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    long spent = 0;
    for (UserClass.SpecText spec : owner.specs()) {
      Limits limits = new Limits(spent);
      try {
        requirements.add(resolve(spec, names, functions, limits));
        spent = limits.spent();
      } catch (SpecError error) {
        String message = error.getMessage() + "\n" + Excerpt.of(spec.text(), error.offset());
        problems.add(Problem.error(error.tag(), spec.position(), message));
      }
    }
    if (!problems.isEmpty()) {
      throw new Refusal(problems);
    }
    return List.copyOf(requirements);
  }

  private static Requirement resolve(
      UserClass.SpecText spec, Names names, Functions functions, Limits limits) {
    Limits.checkLength(spec.text());
    Source source = new Source(spec.text(), Lexer.tokens(spec.text()));
    Syntax root = Parser.parse(source.tokens(), names::isDeclared);
    Premises premises = new Premises();
    Terms terms = new Terms(names, functions, limits, premises);
    Formulas formulas = new Formulas(terms, limits, premises, new Brackets(source, root));
    Formula formula = formulas.claim(root, Scope.ROOT).holds();
    return new Requirement(source.oneLine(), spec.position(), formula, premises.list(source));
  }
}
