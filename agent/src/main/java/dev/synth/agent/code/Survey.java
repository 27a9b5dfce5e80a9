package dev.synth.agent.code;

import dev.synth.agent.format.UnweavableException.Fault;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * How one class uses the shared state of a class, itself or another.
 *
 * @param methods in the order of the class file
 * @param constants its fields whose value javac puts in place of every read
 * @param faults the uses of fields that no placement of hooks could make safe
 */
public record Survey(List<Listing> methods, List<String> constants, List<Fault> faults) {
  public static Survey of(byte[] classFile, SharedState state) {
    return ofTree(Bytecode.parse(classFile), state);
  }

  public static Survey ofTree(ClassNode type, SharedState state) {
    List<Listing> methods = new ArrayList<>();
    List<Fault> faults = new ArrayList<>();
    for (MethodNode method : type.methods) {
      methods.add(new ListingReader(type.name, method, state).read(faults));
    }
    List<String> constants = new ArrayList<>();
    for (FieldNode field : type.fields) {
      if (field.value != null) {
        constants.add(field.name);
      }
    }
    return new Survey(List.copyOf(methods), List.copyOf(constants), List.copyOf(faults));
  }

  /** The signatures of those helpers that write shared state, themselves or through each other. */
  public Set<String> writers(Collection<String> helpers) {
    Set<String> writers = new HashSet<>();
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Listing method : methods) {
        for (Instruction instruction : method.instructions()) {
          if (writes(instruction, writers) && helpers.contains(method.signature())) {
            grew |= writers.add(method.signature());
          }
        }
      }
    }
    return writers;
  }

  /** Whether the instruction changes shared state, given the methods that do. */
  public static boolean writes(Instruction instruction, Set<String> writers) {
    Access access = instruction.access();
    return access != null
        && (access.writes()
            || (access.kind() == Access.Kind.CALL && writers.contains(access.member())));
  }

  /** The {@link #faults}, and every call of one of these helpers that is not made on this. */
  public List<Fault> faultsGiven(Collection<String> helpers) {
    List<Fault> all = new ArrayList<>(faults);
    for (Listing method : methods) {
      for (int i = 0; i < method.size(); i++) {
        Access access = method.at(i).access();
        if (access != null
            && access.kind() == Access.Kind.FOREIGN_CALL
            && helpers.contains(access.member())) {
          all.add(
              method.fault(
                  i,
                  access.name()
                      + " runs as part of a step, so it cannot be called from a lambda, a method"
                      + " reference, static code, another class or another instance. Call it on"
                      + " 'this', from a thread method or atomic code"));
        }
      }
    }
    return all;
  }
}
