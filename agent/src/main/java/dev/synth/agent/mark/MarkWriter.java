package dev.synth.agent.mark;

import dev.synth.agent.code.Bytecode;
import dev.synth.agent.format.Mark;
import dev.synth.agent.format.StoredPlan;
import dev.synth.agent.format.Tripwire;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Makes a marked class file out of the one that javac wrote. */
public final class MarkWriter {
  private MarkWriter() {}

  /** Gives a class all the methods of another class file, each marked as a condition. */
  public static byte[] addConditions(byte[] classFile, byte[] conditions) {
    ClassNode type = Bytecode.parse(classFile);
    for (MethodNode method : Bytecode.parse(conditions).methods) {
      method.instructions.insertBefore(
          Bytecode.instructions(method).get(0),
          new Mark(Mark.Kind.CONDITION, "", List.of()).toInstruction());
      type.methods.add(method);
    }
    return Bytecode.write(type);
  }

  /** Adds the plan, the tripwire, and the marks of each method, which is named by its signature. */
  public static byte[] write(byte[] classFile, StoredPlan plan, Map<String, Placement> methods) {
    ClassNode type = Bytecode.parse(classFile);
    for (MethodNode method : type.methods) {
      Placement placement = methods.get(method.name + method.desc);
      if (placement != null && method.instructions.size() > 0) {
        new MethodEditor(type.name, method, placement).apply();
      }
    }
    Tripwire.add(type);
    plan.addTo(type);
    return Bytecode.write(type);
  }
}
