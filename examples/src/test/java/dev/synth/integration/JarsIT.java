package dev.synth.integration;

import static dev.synth.integration.Jars.AGENT;
import static dev.synth.integration.Jars.PROCESSOR;
import static dev.synth.integration.Jars.RUNTIME;
import static dev.synth.integration.Workspace.SYNCHRONIZED;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** What is in the jars that users get. */
class JarsIT extends InWorkspace {
  private static List<String> files(String jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    }
  }

  @Test
  void everyLibraryIsRelocated() throws IOException {
    for (String jar : List.of(RUNTIME, AGENT, PROCESSOR)) {
      assertThat(files(jar))
          .filteredOn(name -> !name.startsWith("dev/synth/"))
          .filteredOn(name -> !name.startsWith("META-INF/maven/dev.synth/"))
          .isSubsetOf(
              "module-info.class",
              "META-INF/MANIFEST.MF",
              "META-INF/LICENSE",
              "META-INF/NOTICE",
              "META-INF/THIRD-PARTY.txt",
              "META-INF/services/javax.annotation.processing.Processor");
    }
  }

  @Test
  void theUsersOwnVersionsOfThoseLibrariesDoNoHarm() throws IOException {
    for (String name :
        List.of(
            "org.objectweb.asm.ClassReader",
            "net.bytebuddy.ByteBuddy",
            "com.palantir.javapoet.JavaFile",
            "org.logicng.formulas.FormulaFactory")) {
      int dot = name.lastIndexOf('.');
      work.write(
          "library/" + name.replace('.', '/') + ".java",
          "package %s; public class %s {}"
              .formatted(name.substring(0, dot), name.substring(dot + 1)));
    }
    work.compile("library", "-d", work.path("library")).wasSilent();

    work.javac(Jdk.CURRENT, "src", "-processorpath", Jars.path("library", PROCESSOR)).wasSilent();
    work.java("-javaagent:" + AGENT, "-cp", Jars.path("library", "out"), "shop.Main")
        .printed(SYNCHRONIZED);
  }

  @Test
  void eachHasItsSourcesAndJavadoc() throws IOException {
    Map<String, String> entries =
        Map.of(
            RUNTIME, "dev/synth/Synthesize",
            AGENT, "dev/synth/agent/SynthAgent",
            PROCESSOR, "dev/synth/processor/SynthProcessor");
    for (Map.Entry<String, String> entry : entries.entrySet()) {
      String base = entry.getKey().replaceFirst("\\.jar$", "");
      assertThat(files(base + "-sources.jar")).contains(entry.getValue() + ".java");
      assertThat(files(base + "-javadoc.jar"))
          .contains(entry.getValue() + ".html")
          .noneMatch(name -> name.contains("/internal/"));
    }
  }
}
