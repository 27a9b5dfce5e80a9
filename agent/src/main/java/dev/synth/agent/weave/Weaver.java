package dev.synth.agent.weave;

import dev.synth.Granularity;
import dev.synth.agent.code.Bytecode;
import dev.synth.agent.format.StoredPlan;
import dev.synth.agent.format.UnweavableException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** Weaves class files. It needs no class loader and no agent, so a build can call it too. */
public final class Weaver {
  /** The descriptor of the annotation that asks for weaving. */
  public static final String SYNTHESIZE = "Ldev/synth/Synthesize;";

  private Weaver() {}

  /**
   * Returns the woven class, or the same array if the class is woven already or is not Synth's.
   *
   * @param override the granularity to use in place of the class's own
   * @throws UnweavableException if the class must not run
   */
  public static byte[] weave(byte[] classFile, @Nullable Granularity override) {
    ClassNode outline = new ClassNode();
    new ClassReader(classFile).accept(outline, ClassReader.SKIP_CODE);
    return needsWeaving(outline) ? Decoration.apply(outline, classFile, override) : classFile;
  }

  /**
   * Weaves a marked class and drops the result, without the cost of starting Byte Buddy.
   *
   * @throws UnweavableException if {@link #weave} would
   */
  public static void dryRun(byte[] classFile) {
    ClassNode type = Bytecode.parse(classFile);
    ClassWeaver.weave(type, Granularity.AUTO);
    Bytecode.write(type);
  }

  private static boolean needsWeaving(ClassNode type) {
    for (FieldNode field : type.fields) {
      if (field.name.equals(MonitorLink.FIELD)) {
        return false;
      }
    }
    return StoredPlan.annotation(type, SYNTHESIZE) != null
        || StoredPlan.annotation(type, StoredPlan.ANNOTATION) != null;
  }
}
