package dev.synth.agent.weave;

import dev.synth.Granularity;
import java.util.List;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.annotation.AnnotationList;
import net.bytebuddy.description.field.FieldDescription;
import net.bytebuddy.description.field.FieldList;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.method.MethodList;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeList;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Has Byte Buddy rewrite a class through the {@link ClassWeaver}. */
final class Decoration implements AsmVisitorWrapper {
  private final @Nullable Granularity override;

  private Decoration(@Nullable Granularity override) {
    this.override = override;
  }

  static byte[] apply(ClassNode outline, byte[] classFile, @Nullable Granularity override) {
    String name = outline.name.replace('/', '.');
    return new ByteBuddy(ClassFileVersion.JAVA_V17)
        .with(TypeValidation.DISABLED)
        .with(Implementation.Context.Disabled.Factory.INSTANCE)
        .decorate(new Opaque(name, outline.access), ClassFileLocator.Simple.of(name, classFile))
        .visit(new Decoration(override))
        .make(TypePool.Empty.INSTANCE)
        .getBytes();
  }

  @Override
  public int mergeWriter(int flags) {
    return flags | ClassWriter.COMPUTE_MAXS;
  }

  @Override
  public int mergeReader(int flags) {
    return flags | ClassReader.EXPAND_FRAMES;
  }

  @Override
  public ClassVisitor wrap(
      TypeDescription type,
      ClassVisitor next,
      Implementation.Context context,
      TypePool pool,
      FieldList<FieldDescription.InDefinedShape> fields,
      MethodList<?> methods,
      int writerFlags,
      int readerFlags) {
    return new ClassNode(Opcodes.ASM9) {
      @Override
      public void visitEnd() {
        ClassWeaver.weave(this, override);
        accept(next);
      }
    };
  }

  /** A type described by its name alone, so that none of the types it mentions is looked up. */
  private static final class Opaque extends TypeDescription.Latent {
    Opaque(String name, int modifiers) {
      super(name, modifiers, null, List.of());
    }

    @Override
    public AnnotationList getDeclaredAnnotations() {
      return new AnnotationList.Empty();
    }

    @Override
    public TypeList.Generic getTypeVariables() {
      return new TypeList.Generic.Empty();
    }

    @Override
    public FieldList<FieldDescription.InDefinedShape> getDeclaredFields() {
      return new FieldList.Empty<>();
    }

    @Override
    public MethodList<MethodDescription.InDefinedShape> getDeclaredMethods() {
      return new MethodList.Empty<>();
    }
  }
}
