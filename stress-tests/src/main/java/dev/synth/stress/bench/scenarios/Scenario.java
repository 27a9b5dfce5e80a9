package dev.synth.stress.bench.scenarios;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A benchmark of one problem, with a nested class that solves it for each {@link Kind}. */
@State(Scope.Benchmark)
public abstract class Scenario {
  @Param public Kind kind = Kind.AUTO;

  /** Finds the kind's class by its name, so that a fork loads none of the rivals. */
  final <S> S create(Class<S> subject, Object... arguments) throws ReflectiveOperationException {
    Class<?> solution = Class.forName(subject.getNestHost().getName() + "$" + kind.className());
    return subject.cast(solution.getDeclaredConstructors()[0].newInstance(arguments));
  }
}
