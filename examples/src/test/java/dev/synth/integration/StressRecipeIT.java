package dev.synth.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** {@code docs/stress-testing.md}, as printed. */
class StressRecipeIT extends InWorkspace {
  private static final String SEATS = "seats/src/main/java/shop/Seats.java";

  @Test
  void passesAndThenFailsWithoutTheSpec() throws IOException {
    Page page = Page.named("stress-testing.md");
    work.write(SEATS, page.block("class Seats "));
    work.write("seats/src/stress/java/shop/SeatsStress.java", page.block("class SeatsStress"));
    work.write("seats/pom.xml", Page.named("setup.md").block("<project"));
    work.edit("seats/pom.xml", "</project>", page.block("<profiles>") + "</project>");
    String[] command = page.mavenArguments("-Pstress");

    try (Maven maven = new Maven(work, work.path("my repository")).withThisBuild()) {
      String said = maven.run("seats", command).succeeded();
      assertThat(work.path("seats/target/results/index.html")).as(said).exists();
      assertThat(Files.readString(work.path("seats/target/results/shop.SeatsStress.html")))
          .contains("true, false, 0", "false, true, 0");

      work.edit(SEATS, "@Spec(\"AG free >= 0\")", "");
      maven.run("seats", command).failed("Observed forbidden state: true, true, -1");
    }
  }
}
