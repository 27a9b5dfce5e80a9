package dev.synth.integration;

import static dev.synth.integration.Jars.AGENT;
import static dev.synth.integration.Jars.RUNTIME;
import static dev.synth.integration.Workspace.SYNCHRONIZED;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.analysis.ICounter;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** JaCoCo's agent changes the same classes as ours. */
class JacocoIT extends InWorkspace {
  private static final String SYNTH = "-javaagent:" + AGENT;
  private static final String JACOCO =
      "-javaagent:" + Jars.library("org.jacoco.agent") + "=includes=shop.*,classdumpdir=seen";

  @BeforeEach
  void addAnOperationThatNobodyCalls() throws IOException {
    work.edit(
        "src/shop/Shelf.java",
        "  public int size() {",
        "  @Operation @Atomic void clear() { size = 0; }\n  public int size() {");
  }

  @Test
  void beforeOurs() throws IOException {
    work.compile("src").wasSilent();
    work.java(JACOCO, SYNTH, "-cp", "out", "shop.Main").printed(SYNCHRONIZED);
    assertCoverage("out");
  }

  /** It then measures the woven classes, which only its own dump holds. */
  @Test
  void afterOurs() throws IOException {
    work.compile("src").wasSilent();
    work.java(SYNTH, JACOCO, "-cp", "out", "shop.Main").printed(SYNCHRONIZED);
    assertCoverage("seen");
  }

  @Test
  void onClassesWovenAtBuildTime() throws IOException {
    work.compile("src", "-Asynth.weave=build").wasSilent();
    work.java(JACOCO, "-cp", Jars.path("out", RUNTIME), "shop.Main").printed(SYNCHRONIZED);
    assertCoverage("out");
  }

  private void assertCoverage(String classes) throws IOException {
    ExecFileLoader data = new ExecFileLoader();
    data.load(work.path("jacoco.exec").toFile());
    CoverageBuilder report = new CoverageBuilder();
    new Analyzer(data.getExecutionDataStore(), report).analyzeAll(work.path(classes).toFile());
    IClassCoverage shelf =
        report.getClasses().stream()
            .filter(type -> type.getName().equals("shop/Shelf"))
            .findFirst()
            .orElseThrow();

    assertThat(report.getNoMatchClasses()).isEmpty();
    assertThat(status(shelf, "items.add(item);")).isEqualTo(ICounter.FULLY_COVERED);
    assertThat(status(shelf, "size--;")).isEqualTo(ICounter.FULLY_COVERED);
    assertThat(status(shelf, "size = 0;")).isEqualTo(ICounter.NOT_COVERED);
  }

  private int status(IClassCoverage shelf, String code) throws IOException {
    return shelf.getLine(work.lineOf("src/shop/Shelf.java", code)).getStatus();
  }
}
