package dev.synth.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.synth.Granularity;
import dev.synth.agent.format.StoredPlan;
import dev.synth.agent.weave.Weaver;
import dev.synth.internal.Format;
import dev.synth.processor.harness.Checked;
import dev.synth.processor.harness.Compiled;
import dev.synth.processor.harness.Running;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the scenarios of {@link ProgramsTest} as they were compiled for each format, with today's
 * weaver and runtime. They call the harness, which must therefore keep the methods that they use.
 * {@code -Dsynth.freeze} stores them as they compile now: see {@code docs/format.md}.
 */
class FrozenClassesTest {
  private static final Path RESOURCES = Path.of("src/test/resources");

  /** The folder of an archive that has the classes which weaving at build time changes. */
  private static final String WOVEN = "woven/";

  private static Path archive(int format) {
    return RESOURCES.resolve("format-" + format + ".zip");
  }

  @BeforeAll
  static void freezeIfAsked() throws IOException {
    if (!Boolean.getBoolean("synth.freeze")) {
      return;
    }
    Map<String, byte[]> entries = new TreeMap<>();
    try (Stream<Path> files = Files.list(RESOURCES.resolve("programs"))) {
      for (Path file : files.toList()) {
        String name = file.getFileName().toString().replace(".java", "");
        Map<String, byte[]> made = Compiled.of(name, Files.readString(file)).succeeded().files();
        made.keySet().stream()
            .filter(path -> path.endsWith(".class"))
            .forEach(path -> entries.put(path, made.get(path)));
        entries.put("programs/" + name + ".java", Files.readAllBytes(file));
      }
    }
    for (String path : List.copyOf(entries.keySet())) {
      if (path.endsWith(".class") && StoredPlan.isIn(entries.get(path))) {
        entries.put(WOVEN + path, Weaver.weaveMarked(entries.get(path)));
      }
    }
    try (var zip = new ZipOutputStream(Files.newOutputStream(archive(Format.VERSION)))) {
      for (Map.Entry<String, byte[]> file : entries.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    }
  }

  @TestFactory
  List<DynamicNode> everyFormatStillRuns() throws IOException {
    List<DynamicNode> nodes = new ArrayList<>();
    for (int format = 1; format <= Format.VERSION; format++) {
      Compiled marked = new Compiled(List.of(), read(format, ""));
      Compiled built = new Compiled(List.of(), read(format, ""));
      assertThat(read(format, WOVEN)).isNotEmpty();
      built.files().putAll(read(format, WOVEN));

      for (Granularity granularity : Granularity.values()) {
        nodes.add(all(format + " " + granularity, marked, marked.woven(granularity), false));
      }
      nodes.add(all(format + " woven at build time", built, built.unwoven(), false));
      nodes.add(all(format + " then fine and checked", built, built.woven(Granularity.FINE), true));
    }
    return nodes;
  }

  private static Map<String, byte[]> read(int format, String folder) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (ZipFile zip = new ZipFile(archive(format).toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().startsWith(folder)) {
          files.put(
              entry.getName().substring(folder.length()), zip.getInputStream(entry).readAllBytes());
        }
      }
    }
    return files;
  }

  private static DynamicNode all(String how, Compiled stored, ClassLoader loader, boolean checks) {
    List<DynamicNode> tests = new ArrayList<>();
    for (String path : stored.files().keySet()) {
      if (path.endsWith(".java")) {
        for (Method scenario : ProgramsTest.scenarios(loader, path.replaceAll(".*/|\\.java", ""))) {
          Running.Body body = () -> Running.start(() -> scenario.invoke(null)).ends();
          tests.add(dynamicTest(scenario.getName(), checks ? () -> Checked.run(body) : body::run));
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return dynamicContainer("format " + how, tests);
  }
}
