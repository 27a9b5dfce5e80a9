package dev.synth.prelink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.synth.prelink.fixture.Forms;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

class PrelinkTest {
  private static final String FOLDER = "dev/synth/prelink/fixture/";

  private Path jar;

  @BeforeEach
  void packAndPrelinkTheFixture(@TempDir Path home) throws Exception {
    jar = home.resolve("forms.jar");
    Path classes = Path.of(Forms.class.getResource("Forms.class").toURI()).getParent();
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.list(classes)) {
      for (Path file : files.toList()) {
        out.putNextEntry(new ZipEntry(FOLDER + file.getFileName()));
        Files.copy(file, out);
      }
    }
    prelink();
  }

  private void prelink() throws IOException {
    Prelink.main(new String[] {jar.toString()});
  }

  @Test
  void everyFormBehavesAsWhenTheJvmLinksIt() throws Exception {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      Supplier<?> linked =
          (Supplier<?>) loader.loadClass(Forms.class.getName()).getConstructor().newInstance();

      assertThat(linked.get()).isEqualTo(new Forms().get());
    }
  }

  @Test
  void leavesOnlyWhatItDoesNotKnowAndDeflatesNothing() throws IOException {
    List<String> left = new ArrayList<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        assertThat(entry.getMethod()).isEqualTo(ZipEntry.STORED);
        ClassNode type = new ClassNode();
        new ClassReader(zip.getInputStream(entry)).accept(type, 0);
        type.methods.stream()
            .flatMap(method -> Stream.of(method.instructions.toArray()))
            .filter(InvokeDynamicInsnNode.class::isInstance)
            .map(InvokeDynamicInsnNode.class::cast)
            .forEach(call -> left.add(call.bsm.getName() + " " + call.name));
      }
    }

    assertThat(left).containsOnly("altMetafactory get", "bootstrap toString");
  }

  @Test
  void aSecondRunChangesNothing() throws IOException {
    byte[] once = Files.readAllBytes(jar);

    prelink();

    assertThat(jar).hasBinaryContent(once);
  }

  @Test
  void keepsAFileThatIsNoJar() throws IOException {
    Files.writeString(jar, "text");

    assertThatIOException().isThrownBy(this::prelink).withMessageContaining("is not a jar");
    assertThat(jar).hasContent("text");
  }
}
