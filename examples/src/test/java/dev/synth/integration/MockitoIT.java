package dev.synth.integration;

import static dev.synth.integration.Jars.AGENT;
import static dev.synth.integration.Jars.RUNTIME;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mockito's inline mock maker transforms classes again, after they have been woven. */
class MockitoIT extends InWorkspace {
  private static final String MOCKITO = Jars.library("mockito-core");
  private static final String LIBRARIES =
      Jars.path(
          RUNTIME,
          MOCKITO,
          Jars.library("byte-buddy"),
          Jars.library("byte-buddy-agent"),
          Jars.library("objenesis"));

  @ParameterizedTest
  @CsvSource({"agent, mockito synth", "agent, synth mockito", "build, mockito"})
  void mocksSpiesAndRealObjectsAllWork(String weave, String agents) throws IOException {
    work.write("src/Mocking.java", Workspace.resource("Mocking.java"));
    work.compile("src", "-cp", LIBRARIES, "-Asynth.weave=" + weave).wasSilent();
    // Sharing classes makes the JVM warn, once Mockito adds to the boot class path.
    List<String> command = new ArrayList<>(List.of("-Xshare:off"));
    for (String agent : agents.split(" ")) {
      command.add("-javaagent:" + (agent.equals("synth") ? AGENT : MOCKITO));
    }
    command.addAll(List.of("-cp", Jars.path("out", LIBRARIES), "Mocking"));

    work.java(command.toArray())
        .printed(
            "mock stub 0",
            "spy tea",
            "stubbed 7",
            "its original refuses",
            "constructed tea",
            "real tea",
            "late spy refuses");
  }
}
