package dev.synth.prelink;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/** Prelinks a jar in place. The one argument is its path. */
public final class Prelink {
  /** Any fixed time will do to keep the build reproducible. */
  private static final LocalDateTime TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

  private Prelink() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 1) {
      throw new IllegalArgumentException("give the path of one jar");
    }
    Path jar = Path.of(args[0]);
    Files.write(jar, stored(link(read(jar))));
  }

  /** Takes and gives a jar's entries by name. */
  static Map<String, byte[]> link(Map<String, byte[]> entries) {
    Map<String, byte[]> linked = new LinkedHashMap<>();
    LambdaGroups groups = new LambdaGroups(entries.keySet());
    entries.forEach(
        (name, bytes) -> linked.put(name, name.endsWith(".class") ? link(bytes, groups) : bytes));
    groups.all().forEach(group -> linked.put(group.name() + ".class", group.toClassFile()));
    return linked;
  }

  private static byte[] link(byte[] classFile, LambdaGroups groups) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    ClassLinker linker = new ClassLinker(writer, groups);
    new ClassReader(classFile).accept(linker, 0);
    return linker.hasChanged() ? writer.toByteArray() : classFile;
  }

  private static Map<String, byte[]> read(Path jar) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipInputStream in =
        new ZipInputStream(new BufferedInputStream(Files.newInputStream(jar)))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        entries.put(entry.getName(), in.readAllBytes());
      }
    }
    if (entries.isEmpty()) {
      throw new IOException(jar + " is not a jar");
    }
    return entries;
  }

  private static byte[] stored(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setMethod(ZipOutputStream.STORED);
      for (Map.Entry<String, byte[]> file : entries.entrySet()) {
        CRC32 checksum = new CRC32();
        checksum.update(file.getValue());
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(TIME);
        entry.setSize(file.getValue().length);
        entry.setCrc(checksum.getValue());
        out.putNextEntry(entry);
        out.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
