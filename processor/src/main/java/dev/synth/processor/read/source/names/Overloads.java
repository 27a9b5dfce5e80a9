package dev.synth.processor.read.source.names;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/** Narrows a call's candidates by the argument types that are known. */
public final class Overloads {
  /** Java tries these in order, and stops at the first in which some method applies. */
  public enum Phase {
    STRICT,
    BOXING,
    VARARGS
  }

  private final JavaTypes javaTypes;
  private final Types types;
  private final List<TypeMirror> arguments;

  Overloads(JavaTypes types, List<TypeMirror> arguments) {
    this.javaTypes = types;
    this.types = types.utilities();
    this.arguments = arguments;
  }

  /** Every method that javac might choose. */
  List<ExecutableElement> choose(List<ExecutableElement> named) {
    Set<ExecutableElement> possible = new LinkedHashSet<>();
    for (Phase phase : Phase.values()) {
      List<ExecutableElement> fitting = named.stream().filter(m -> mayApply(m, phase)).toList();
      List<ExecutableElement> certain = fitting.stream().filter(m -> isSure(m, phase)).toList();
      for (ExecutableElement method : fitting) {
        if (certain.stream().noneMatch(rival -> beats(rival, method))) {
          possible.add(method);
        }
      }
      if (!certain.isEmpty()) {
        break;
      }
    }
    // Where nothing fits, keeping all is the safe guess, and javac reports a wrong call itself.
    return possible.isEmpty() ? named : List.copyOf(possible);
  }

  private boolean mayApply(ExecutableElement method, Phase phase) {
    int count = method.getParameters().size();
    if (phase == Phase.VARARGS
        ? !method.isVarArgs() || arguments.size() < count - 1
        : arguments.size() != count) {
      return false;
    }
    for (int i = 0; i < arguments.size(); i++) {
      TypeMirror parameter = parameter(method, Math.min(i, count - 1));
      if (phase == Phase.VARARGS && i >= count - 1 && parameter instanceof ArrayType array) {
        parameter = array.getComponentType();
      }
      if (JavaTypes.isKnown(arguments.get(i)) && !accepts(parameter, arguments.get(i), phase)) {
        return false;
      }
    }
    return true;
  }

  private boolean accepts(TypeMirror parameter, TypeMirror argument, Phase phase) {
    if (!JavaTypes.isKnown(parameter)) {
      return true;
    }
    return phase == Phase.STRICT
        ? types.isSubtype(argument, parameter)
        : types.isAssignable(argument, parameter);
  }

  /** Erasure can make a generic parameter seem to accept what it does not. */
  private boolean isSure(ExecutableElement method, Phase phase) {
    return phase != Phase.VARARGS
        && arguments.stream().allMatch(JavaTypes::isKnown)
        && method.getParameters().stream()
            .map(Element::asType)
            .allMatch(type -> types.isSameType(type, types.erasure(type)));
  }

  private boolean beats(ExecutableElement winner, ExecutableElement loser) {
    return isAsSpecific(winner, loser) && !isAsSpecific(loser, winner);
  }

  private boolean isAsSpecific(ExecutableElement method, ExecutableElement other) {
    return IntStream.range(0, arguments.size())
        .allMatch(
            i -> javaTypes.isSubtype(parameter(method, i), other.getParameters().get(i).asType()));
  }

  private TypeMirror parameter(ExecutableElement method, int index) {
    return types.erasure(method.getParameters().get(index).asType());
  }
}
