package dev.synth.integration;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the user's code throws, and what the monitor throws for it, points at the user's line. */
class StackTracesIT extends InWorkspace {
  private static final String FILE = "traces/Traces.java";

  @ParameterizedTest
  @ValueSource(strings = {"agent", "build"})
  void framesKeepTheirLines(String weave) throws IOException {
    work.write(FILE, Workspace.resource("Traces.java"));
    work.compile(FILE, "-Asynth.weave=" + weave).succeeded();

    work.woven("Traces")
        .printed(
            "NumberFormatException " + work.lineOf(FILE, "parseInt(\"opaque"),
            "NumberFormatException " + work.lineOf(FILE, "parseInt(\"atomic"),
            "IllegalArgumentException " + work.lineOf(FILE, "level = Integer"),
            "InterruptedException " + work.lineOf(FILE, "stock -= 1"),
            "TimeoutException " + work.lineOf(FILE, "Object timedOut"),
            "NumberFormatException " + work.lineOf(FILE, "@When"),
            "IllegalArgumentException " + work.lineOf(FILE, "Object argument"));
  }
}
