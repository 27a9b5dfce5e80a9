package dev.synth.processor.write.marking;

import dev.synth.processor.model.logic.Type;
import dev.synth.processor.write.plan.Spacing;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Opcodes;

/** Adds the unused fields of a {@link Spacing} to the user's class. Serialization ignores them. */
final class Spacers extends ClassVisitor {
  private static final int HIDDEN =
      Opcodes.ACC_PRIVATE | Opcodes.ACC_TRANSIENT | Opcodes.ACC_SYNTHETIC;

  private final Spacing spacing;
  private int count;

  private Spacers(Spacing spacing, ClassVisitor next) {
    super(Opcodes.ASM9, next);
    this.spacing = spacing;
  }

  static byte[] addTo(byte[] classFile, Spacing spacing) {
    if (spacing.before().isEmpty()) {
      return classFile;
    }
    ClassReader reader = new ClassReader(classFile);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(new Spacers(spacing, writer), 0);
    return writer.toByteArray();
  }

  @Override
  public FieldVisitor visitField(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      @Nullable Object value) {
    Type type = spacing.before().get(name);
    if (type != null) {
      addSpacer(type);
    }
    return super.visitField(access, name, descriptor, signature, value);
  }

  @Override
  public void visitEnd() {
    spacing.atEnd().forEach(this::addSpacer);
    super.visitEnd();
  }

  private void addSpacer(Type type) {
    boolean isLong = type == Type.LONG;
    for (int index = 0; index < Spacing.width(isLong); index++) {
      super.visitField(HIDDEN, "synth$space" + count++, isLong ? "J" : "I", null, null).visitEnd();
    }
  }
}
