package dev.synth.processor.write.marking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.agent.weave.Weaver;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The listener finds and rewrites a class file wherever javac puts it. */
class MarkerTest {
  private static final String SOURCE =
      """
      package shop;
      import dev.synth.*;
      class Outer {
        @Synthesize class Till {
          @Shared private int x;
          @ThreadMethod void run() { p: { x++; } }
        }
      }""";

  private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
  private final StandardJavaFileManager files = javac.getStandardFileManager(null, null, null);
  @TempDir Path folder;

  @AfterEach
  void close() throws IOException {
    files.close();
  }

  @Test
  void inAnOutputFolder() throws IOException {
    compile(files, "-d", folder.resolve("out").toString());
    assertMarked(Files.readAllBytes(folder.resolve("out/shop/Outer$Till.class")));
  }

  @Test
  void besideTheSource() throws IOException {
    compile(files, "-s", folder.toString());
    assertMarked(Files.readAllBytes(folder.resolve("Outer$Till.class")));
  }

  @Test
  void inAModule() throws IOException {
    Files.writeString(folder.resolve("module-info.java"), "module shop {}");
    compile(files, "-d", folder.resolve("out").toString(), "--add-reads", "shop=ALL-UNNAMED");
    assertMarked(Files.readAllBytes(folder.resolve("out/shop/Outer$Till.class")));
  }

  @Test
  void inMemory() throws IOException {
    Memory memory = new Memory(files);
    compile(memory);
    assertMarked(memory.contents.get("shop/Outer$Till.class").toByteArray());
  }

  private void compile(JavaFileManager manager, String... options) throws IOException {
    Files.writeString(folder.resolve("Outer.java"), SOURCE);
    List<String> all = new ArrayList<>(List.of(options));
    all.addAll(List.of("-cp", System.getProperty("java.class.path")));
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    var sources = files.getJavaFileObjects(folder.toFile().listFiles());
    var task = javac.getTask(null, manager, diagnostics, all, null, sources);
    TracingProcessor processor = new TracingProcessor();
    task.setProcessors(List.of(processor));
    task.call();
    assertThat(diagnostics.getDiagnostics()).isEmpty();
    assertThat(processor.problems("Till")).isEmpty();
  }

  private static void assertMarked(byte[] classFile) {
    assertThat(Weaver.weave(classFile, null)).isNotEqualTo(classFile);
  }

  /** Keeps output in memory, by path. */
  private static final class Memory extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<String, ByteArrayOutputStream> contents = new HashMap<>();

    Memory(JavaFileManager files) {
      super(files);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
      return file(name.replace('.', '/') + kind.extension, kind);
    }

    @Override
    public FileObject getFileForOutput(
        Location location, String packageName, String name, FileObject sibling) {
      return file(packageName + "/" + name, JavaFileObject.Kind.OTHER);
    }

    @Override
    public boolean isSameFile(FileObject one, FileObject other) {
      return one.toUri().equals(other.toUri());
    }

    private JavaFileObject file(String path, JavaFileObject.Kind kind) {
      return new SimpleJavaFileObject(URI.create("memory:///" + path), kind) {
        @Override
        public OutputStream openOutputStream() {
          contents.put(path, new ByteArrayOutputStream());
          return contents.get(path);
        }

        @Override
        public InputStream openInputStream() {
          return new ByteArrayInputStream(contents.get(path).toByteArray());
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
          return contents.get(path).toString(StandardCharsets.UTF_8);
        }
      };
    }
  }
}
