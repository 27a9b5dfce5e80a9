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
   * Returns the woven class, or the same array if there is nothing to change. A class that is woven
   * already only takes the override.
   *
   * @param override the granularity to use in place of the class's own
   * @throws UnweavableException if the class must not run
   */
  public static byte[] weave(byte[] classFile, @Nullable Granularity override) {
    ClassNode outline = new ClassNode();
    new ClassReader(classFile).accept(outline, ClassReader.SKIP_CODE);
    if (isWoven(outline)) {
      return override == null ? classFile : withGranularity(classFile, override);
    }
    return isSynths(outline) ? Decoration.apply(outline, classFile, override) : classFile;
  }

  /**
   * Weaves a marked class as {@link #weave} would, without the cost of starting Byte Buddy.
   *
   * @throws UnweavableException if the class must not run
   */
  public static byte[] weaveMarked(byte[] classFile) {
    ClassNode type = Bytecode.parse(classFile);
    ClassWeaver.weave(type, null);
    return Bytecode.write(type);
  }

  private static byte[] withGranularity(byte[] woven, Granularity override) {
    ClassNode type = Bytecode.parse(woven);
    GranularityChoice.set(type, override);
    return Bytecode.write(type);
  }

  private static boolean isWoven(ClassNode type) {
    for (FieldNode field : type.fields) {
      if (field.name.equals(MonitorLink.FIELD)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSynths(ClassNode type) {
    return StoredPlan.annotation(type, SYNTHESIZE) != null
        || StoredPlan.annotation(type, StoredPlan.ANNOTATION) != null;
  }
}
