package dev.synth.agent.code;

import java.util.List;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * The shared fields of a class.
 *
 * @param owner its internal name
 */
public record SharedState(String owner, List<String> fields) {
  boolean has(FieldInsnNode field) {
    return field.owner.equals(owner) && fields.contains(field.name);
  }
}
