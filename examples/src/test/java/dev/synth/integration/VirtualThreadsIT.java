package dev.synth.integration;

import static dev.synth.integration.Jars.AGENT;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Ten thousand virtual threads wait at once on a single carrier, which one pinned wait would hold.
 */
class VirtualThreadsIT extends InWorkspace {
  @Test
  void waitWithoutPinningAtEveryGranularity() throws IOException {
    Jdk jdk = Jdk.of(25);
    work.write("crowd/Crowd.java", Workspace.resource("Crowd.java"));
    work.javac(jdk, "crowd").wasSilent();

    for (String granularity : List.of("auto", "coarse", "fine")) {
      work.run(
              jdk.tool("java"),
              "-javaagent:" + AGENT + "=granularity=" + granularity,
              "-Djdk.virtualThreadScheduler.parallelism=1",
              "-Djdk.virtualThreadScheduler.maxPoolSize=1",
              "-cp",
              "out",
              "Crowd")
          .printed("0 early, 10000 passed, 0 pinned", "0 early, 1 passed, 1 pinned");
    }
  }
}
