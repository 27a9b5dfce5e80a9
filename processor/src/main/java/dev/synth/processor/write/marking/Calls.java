package dev.synth.processor.write.marking;

import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.flow.UserClass;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What follows from which methods of a class call which. */
final class Calls {
  private final UserClass user;

  Calls(UserClass user) {
    this.user = user;
  }

  static String signature(Method method) {
    return method.name() + method.descriptor();
  }

  /** The helpers whose call is an access to shared state. */
  List<Method> accessing() {
    return user.methods().stream()
        .filter(Calls::isHelper)
        .filter(helper -> reachedFrom(List.of(helper)).stream().anyMatch(Calls::accessesItself))
        .toList();
  }

  /** The helpers that the guards rely on, and that a subclass could replace. */
  List<Method> overridable() {
    List<Method> roots =
        user.methods().stream()
            .filter(
                method ->
                    method.role() == Method.Role.THREAD
                        || method.role() == Method.Role.OPERATION
                        || user.specs().stream().anyMatch(spec -> mayCall(spec.text(), method)))
            .toList();
    return reachedFrom(roots).stream()
        .filter(method -> isHelper(method) && method.has(Method.Trait.OVERRIDABLE))
        .toList();
  }

  /**
   * Whether a bracket or a comment follows the name somewhere, since a field may have the same
   * name. As in Java, invisible characters do not count.
   */
  private static boolean mayCall(String spec, Method method) {
    return Pattern.compile(Pattern.quote(method.name()) + "[\\p{Cc}\\p{Z}]*[(/]")
        .matcher(spec.replaceAll("\\p{Cf}", ""))
        .find();
  }

  private List<Method> reachedFrom(List<Method> roots) {
    List<String> keys = new ArrayList<>(roots.stream().map(Method::key).toList());
    for (int i = 0; i < keys.size(); i++) {
      for (Term part : parts(user.method(keys.get(i)))) {
        if (part instanceof Term.Call call
            && isHelper(user.method(call.method()))
            && !keys.contains(call.method())) {
          keys.add(call.method());
        }
      }
    }
    return keys.stream().map(user::method).toList();
  }

  private static List<Term> parts(Method method) {
    return Stream.concat(
            Stream.ofNullable(method.when()).flatMap(when -> Terms.within(when.condition())),
            method.nodes().stream().flatMap(node -> Terms.within(node.action())))
        .toList();
  }

  private static boolean isHelper(Method method) {
    return switch (method.role()) {
      case ATOMIC, MUTATOR, FUNCTION -> true;
      case THREAD, OPERATION, OBSERVER -> false;
    };
  }

  private static boolean accessesItself(Method helper) {
    return helper.role() != Method.Role.FUNCTION
        || parts(helper).stream()
            .anyMatch(
                part ->
                    part instanceof Term.Index
                        || part instanceof Term.Copy
                        || (part instanceof Term.Use use && use.variable().isShared()));
  }
}
