package dev.synth.processor.host;

import com.sun.source.util.TaskEvent;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import javax.annotation.processing.Filer;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.tools.FileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** A class file that is already in its final place: on disk, or where the filer can reach it. */
final class StoredClassFile implements ClassFile {
  private final Filer filer;
  private final TypeElement type;
  private final @Nullable ModuleElement module;
  private final URI source;
  private final String name;

  /** As the filer wants it, which may be with the module's name before it. */
  private String packageName;

  /** Where it was read from, unless the build tool keeps it in memory. */
  private @Nullable Path onDisk;

  StoredClassFile(ProcessingEnvironment environment, TaskEvent event) {
    filer = environment.getFiler();
    type = event.getTypeElement();
    module = environment.getElementUtils().getModuleOf(type);
    source = event.getSourceFile().toUri();
    String binaryName = environment.getElementUtils().getBinaryName(type).toString();
    int dot = binaryName.lastIndexOf('.');
    packageName = binaryName.substring(0, Math.max(dot, 0));
    name = binaryName.substring(dot + 1) + ".class";
  }

  /** Without -d, the filer looks in the working folder but javac writes beside the source. */
  @Override
  public byte[] read() throws IOException {
    Path sibling = "file".equals(source.getScheme()) ? Path.of(source).resolveSibling(name) : null;
    long siblingTime = sibling == null ? 0 : sibling.toFile().lastModified();
    try {
      FileObject output = output();
      if (output.getLastModified() == 0 || output.getLastModified() >= siblingTime) {
        try (InputStream in = output.openInputStream()) {
          byte[] bytes = in.readAllBytes();
          onDisk = holding(bytes, output.toUri());
          return bytes;
        }
      }
    } catch (IOException e) {
      if (siblingTime == 0) {
        throw e;
      }
    }
    onDisk = Objects.requireNonNull(sibling);
    return Files.readAllBytes(onDisk);
  }

  /** Past the filer where possible, since javac 25 warns of a file that it sees written twice. */
  @Override
  public void replace(byte[] bytes) throws IOException {
    try (OutputStream out =
        onDisk != null
            ? Files.newOutputStream(onDisk)
            : filer
                .createResource(StandardLocation.CLASS_OUTPUT, packageName, name, type)
                .openOutputStream()) {
      out.write(bytes);
    }
  }

  @Override
  public void keep() {}

  private static @Nullable Path holding(byte[] bytes, URI uri) throws IOException {
    Path path = "file".equals(uri.getScheme()) ? Path.of(uri) : null;
    return path != null && Files.exists(path) && Arrays.equals(Files.readAllBytes(path), bytes)
        ? path
        : null;
  }

  /** The filer takes a module's name only where one javac compiles several modules. */
  private FileObject output() throws IOException {
    if (module != null && !module.isUnnamed()) {
      try {
        String qualified = module.getQualifiedName() + "/" + packageName;
        FileObject output = filer.getResource(StandardLocation.CLASS_OUTPUT, qualified, name);
        packageName = qualified;
        return output;
      } catch (FilerException ignored) {
        // There is only the one.
      }
    }
    return filer.getResource(StandardLocation.CLASS_OUTPUT, packageName, name);
  }
}
