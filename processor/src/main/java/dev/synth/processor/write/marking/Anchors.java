package dev.synth.processor.write.marking;

import dev.synth.agent.code.Access;
import dev.synth.agent.code.Instruction;
import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;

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
    for (Term part : Terms.within(action).toList()) {
      if (part instanceof Term.Assign assign) {
        if (assign.operator() == null) {
          // The target has been counted as a read, which a plain assignment does not make.
          access(Access.Kind.READ, assign.target()).ifPresent(accesses::remove);
        }
        access(Access.Kind.WRITE, assign.target()).ifPresent(accesses::add);
      } else if (part instanceof Term.Copy copy) {
        accesses.add(word(Access.Kind.COPY, copy.array().name()));
      } else if (part instanceof Term.Call call) {
        String signature = Calls.signature(user.method(call.method()));
        if (accessingCalls.contains(signature)) {
          accesses.add(word(Access.Kind.CALL, signature));
        }
      } else {
        access(Access.Kind.READ, part).ifPresent(accesses::add);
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

  boolean isCallOf(String key, Instruction instruction) {
    return new Access(Access.Kind.CALL, Calls.signature(user.method(key)))
        .equals(instruction.access());
  }

  List<String> landmarks(Action action) {
    List<String> landmarks = new ArrayList<>();
    for (Term part : Terms.within(action).toList()) {
      Variable local = Emission.assignedLocal(part);
      if (part instanceof Term.Opaque opaque && !opaque.name().isEmpty()) {
        landmarks.add(opaque.name().equals(Terms.HIDDEN_ARMS) ? BRANCH : opaque.name());
      } else if (part instanceof Term.Call call) {
        Method callee = user.method(call.method());
        landmarks.add(callee.name());
      } else if (local != null) {
        landmarks.add(STORE + Emission.storeOpcode(local));
      } else if (branches(part)) {
        landmarks.add(BRANCH);
      }
    }
    if (action instanceof Action.Test test && Emission.endsInBranch(test.condition())) {
      landmarks.add(BRANCH);
    }
    return landmarks;
  }

  static String landmark(Instruction instruction) {
    if (instruction.isBranch() || instruction.isSwitch()) {
      return BRANCH;
    }
    if (instruction.opcode() == Opcodes.ARRAYLENGTH) {
      return "length";
    }
    if (instruction.opcode() == Opcodes.IINC) {
      return STORE + Opcodes.ISTORE;
    }
    return instruction.isStore() ? STORE + instruction.opcode() : instruction.name();
  }

  private static boolean branches(Term term) {
    if (term instanceof Term.Binary binary) {
      return Emission.shortCircuits(binary) && Emission.endsInBranch(binary.left());
    }
    return term instanceof Term.Conditional choice && Emission.endsInBranch(choice.condition());
  }

  private Optional<String> access(Access.Kind kind, Term term) {
    Variable variable =
        term instanceof Term.Use use
            ? use.variable()
            : term instanceof Term.Index index ? index.array() : null;
    return Optional.ofNullable(variable)
        .filter(field -> field.isShared() && !constantFields.contains(field.name()))
        .map(field -> word(kind, field.name()));
  }

  private static String word(Access.Kind kind, String member) {
    return kind + " " + member;
  }
}
