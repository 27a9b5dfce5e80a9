package dev.synth.integration;

import static dev.synth.integration.Jars.RUNTIME;
import static dev.synth.integration.Workspace.SYNCHRONIZED;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A project of a user's own, built as {@code docs/setup.md} says. */
class MavenIT extends InWorkspace {
  private static final String POM = "shop/pom.xml";
  private static final String PATHS = "<annotationProcessorPaths>";

  @Test
  void buildsWithTheAgentAndThenWithout() throws IOException {
    try (Maven maven = new Maven(work, work.path("my repository")).withThisBuild()) {
      maven.writeShop("shop");
      String said = maven.run("shop", "-X", "test").succeeded();

      assertThat(said).contains(SYNCHRONIZED, "Tests run: 1, Failures: 0, Errors: 0");
      assertThat(jarsIn(said, " -processorpath "))
          .containsExactly("synth-runtime", "synth-processor", "synth-runtime");
      assertThat(jarsIn(said, "(compact) classpath:"))
          .contains("synth-agent")
          .allMatch(jar -> jar.matches("synth-.*|junit-.*|opentest4j|apiguardian-api|surefire.*"));

      weaveAtBuildTimeAndChangeAClass();
      assertThat(maven.run("shop", "test").succeeded())
          .contains("tea 010101")
          .doesNotContain("already exists");
      work.java("-cp", Jars.path("shop/target/classes", RUNTIME), "shop.Main")
          .printed("tea 010101");
    }
  }

  private void weaveAtBuildTimeAndChangeAClass() throws IOException {
    work.edit(POM, PATHS, Page.named("setup.md").block("<compilerArgs>") + PATHS);
    work.edit(POM, "</compilerArgs>", "<arg>-Xlint:all</arg></compilerArgs>");
    work.edit(POM, "\"-javaagent:${dev.synth:synth-agent:jar}\"", "");
    work.edit("shop/src/main/java/shop/Till.java", "i < 2", "i < 3");
  }

  /** The artifact ids on the first line of Maven's log that has these words. */
  private static List<String> jarsIn(String log, String words) {
    String line = log.lines().filter(each -> each.contains(words)).findFirst().orElseThrow();
    return Pattern.compile("([\\w.-]+?)-[0-9][\\w.-]*\\.jar")
        .matcher(line)
        .results()
        .map(jar -> jar.group(1))
        .toList();
  }
}
