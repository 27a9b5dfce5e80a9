package dev.synth.processor.read.source.when;

import dev.synth.processor.read.source.names.Overloads;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/** Chooses the overload for a call in a {@code @When}, where every argument's type is known. */
final class Resolution {
  /** A method, as a member of the type that it is called on. */
  record Candidate(ExecutableElement method, TypeMirror site, ExecutableType type) {}

  /**
   * A method that applies.
   *
   * @param parameters one for each argument
   * @param packs whether the last arguments go into an array
   */
  record Match(Candidate candidate, List<TypeMirror> parameters, boolean packs) {}

  private final Types types;
  private final Conversions conversions;
  private final List<Value> arguments;

  Resolution(Types types, Conversions conversions, List<Value> arguments) {
    this.types = types;
    this.conversions = conversions;
    this.arguments = arguments;
  }

  /** The best of the first phase in which any applies: none, one, or those that are ambiguous. */
  List<Match> choose(List<Candidate> candidates) {
    for (Overloads.Phase phase : Overloads.Phase.values()) {
      List<Match> matches = candidates.stream().flatMap(it -> match(it, phase).stream()).toList();
      if (!matches.isEmpty()) {
        return matches.stream()
            .filter(one -> matches.stream().allMatch(other -> isAsSpecific(one, other)))
            // What is left has one signature, inherited along several paths.
            .reduce((best, next) -> returnsSubtype(next, best) ? next : best)
            .map(List::of)
            .orElse(matches);
      }
    }
    return List.of();
  }

  private Optional<Match> match(Candidate candidate, Overloads.Phase phase) {
    int declared = candidate.type().getParameterTypes().size();
    boolean packs = phase == Overloads.Phase.VARARGS;
    if (packs
        ? !candidate.method().isVarArgs() || arguments.size() < declared - 1
        : arguments.size() != declared) {
      return Optional.empty();
    }
    List<TypeMirror> parameters = new ArrayList<>();
    for (Value argument : arguments) {
      TypeMirror parameter = parameter(candidate, packs, parameters.size());
      boolean isGeneric = Generics.mentions(parameter, candidate.type().getTypeVariables());
      if (!conversions.accepts(
          isGeneric ? types.erasure(parameter) : parameter,
          argument,
          phase != Overloads.Phase.STRICT)) {
        return Optional.empty();
      }
      parameters.add(parameter);
    }
    return Optional.of(new Match(candidate, parameters, packs));
  }

  private static TypeMirror parameter(Candidate candidate, boolean packs, int index) {
    List<? extends TypeMirror> declared = candidate.type().getParameterTypes();
    int last = declared.size() - 1;
    return packs && index >= last
        ? ((ArrayType) declared.get(last)).getComponentType()
        : declared.get(index);
  }

  private boolean isAsSpecific(Match one, Match other) {
    // Variable arguments count even if the call has none.
    int count = Math.max(arguments.size(), other.candidate().type().getParameterTypes().size());
    return IntStream.range(0, count)
        .allMatch(
            i ->
                isSubtype(
                    parameter(one.candidate(), one.packs(), i),
                    parameter(other.candidate(), other.packs(), i)));
  }

  private boolean returnsSubtype(Match one, Match other) {
    return isSubtype(
        one.candidate().type().getReturnType(), other.candidate().type().getReturnType());
  }

  private boolean isSubtype(TypeMirror type, TypeMirror parent) {
    return types.isSubtype(types.erasure(type), types.erasure(parent));
  }
}
