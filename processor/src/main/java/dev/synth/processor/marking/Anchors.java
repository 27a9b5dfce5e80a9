package dev.synth.processor.marking;

import dev.synth.agent.code.Access;
import dev.synth.agent.code.Instruction;
import dev.synth.processor.flow.Action;
import dev.synth.processor.flow.Method;
import dev.synth.processor.flow.Term;
import dev.synth.processor.flow.UserClass;
import dev.synth.processor.logic.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a node and its code have in common, as words that can be compared. The accesses of the two
 * are the same. The code has all of the node's landmarks, and javac may add more.
 */
final class Anchors {
  private static final String BRANCH = "<branch>";
  private static final String STORE = "<store>";

  private final UserClass user;
  private final List<String> constantFields;
  private final Set<String> accessingCalls;

  Anchors(UserClass user, List<String> constantFields) {
    this.user = user;
    this.constantFields = constantFields;
    accessingCalls =
        new Calls(user).accessing().stream().map(Calls::signature).collect(Collectors.toSet());
  }

  List<String> accesses(Action action) {
    List<String> accesses = new ArrayList<>();
    for (Term part : Terms.parts(action)) {
      if (part instanceof Term.Assign assign) {
        addAccess(Access.Kind.WRITE, assign.target(), accesses);
      } else if (part instanceof Term.Copy copy) {
        accesses.add(word(Access.Kind.COPY, copy.array().name()));
      } else if (part instanceof Term.Call call) {
        String signature = Calls.signature(user.method(call.method()));
        if (accessingCalls.contains(signature)) {
          accesses.add(word(Access.Kind.CALL, signature));
        }
      } else {
        addAccess(Access.Kind.READ, part, accesses);
      }
    }
    return accesses;
  }

  List<String> accesses(Instruction instruction) {
    Access access = instruction.access();
    if (access == null
        || !(access.isDirect()
            || (access.kind() == Access.Kind.CALL && accessingCalls.contains(access.member())))) {
      return List.of();
    }
    return Arrays.stream(access.member().split(","))
        .map(name -> word(access.kind(), name))
        .toList();
  }

  boolean isAccess(Instruction instruction) {
    return !accesses(instruction).isEmpty();
  }

  List<String> landmarks(Action action) {
    List<String> landmarks = new ArrayList<>();
    for (Term part : Terms.parts(action)) {
      if (part instanceof Term.Opaque opaque && !opaque.name().isEmpty()) {
        landmarks.add(opaque.name());
      } else if (part instanceof Term.Call call) {
        Method callee = user.method(call.method());
        landmarks.add(callee.name());
      } else if (Terms.assignedLocal(part) != null) {
        landmarks.add(STORE);
      } else if (branches(part)) {
        landmarks.add(BRANCH);
      }
    }
    if (action instanceof Action.Test test && Terms.endsInBranch(test.condition())) {
      landmarks.add(BRANCH);
    }
    return landmarks;
  }

  static String landmark(Instruction instruction) {
    if (instruction.isBranch() || instruction.isSwitch()) {
      return BRANCH;
    }
    return instruction.isStore() ? STORE : instruction.name();
  }

  private static boolean branches(Term term) {
    if (term instanceof Term.Binary binary) {
      return Terms.shortCircuits(binary) && Terms.endsInBranch(binary.left());
    }
    return term instanceof Term.Conditional choice && Terms.endsInBranch(choice.condition());
  }

  private void addAccess(Access.Kind kind, Term term, List<String> accesses) {
    Variable variable =
        term instanceof Term.Use use
            ? use.variable()
            : term instanceof Term.Index index ? index.array() : null;
    if (variable != null && variable.isShared() && !constantFields.contains(variable.name())) {
      accesses.add(word(kind, variable.name()));
    }
  }

  private static String word(Access.Kind kind, String member) {
    return kind + " " + member;
  }
}
