package dev.synth.processor.write.marking;

import dev.synth.processor.model.flow.UserClass;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/**
 * Lists, in a class's constant pool, the classes whose constants it has copied. Build tools read
 * that to learn what to compile again, and would otherwise keep a proof for an old value.
 */
final class Dependencies {
  private static final int CLASS_TAG = 7;

  private Dependencies() {}

  /** Adds those of the specs and conditions, and those that javac listed and rewriting dropped. */
  static byte[] addTo(byte[] rewritten, byte[] compiled, UserClass user) {
    ClassReader reader = new ClassReader(rewritten);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(writer, 0);
    user.constants().holders().forEach(holder -> writer.newClass(holder.replace('.', '/')));

    ClassReader pool = new ClassReader(compiled);
    char[] buffer = new char[pool.getMaxStringLength()];
    for (int index = 1; index < pool.getItemCount(); index++) {
      int offset = pool.getItem(index);
      // The index after a long or a double has no entry.
      if (offset > 0 && pool.readByte(offset - 1) == CLASS_TAG) {
        writer.newClass(pool.readUTF8(offset, buffer));
      }
    }
    return writer.toByteArray();
  }
}
