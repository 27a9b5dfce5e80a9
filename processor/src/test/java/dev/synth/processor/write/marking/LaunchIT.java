package dev.synth.processor.write.marking;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A marked class in a JVM of its own, with and without the packaged agent. */
class LaunchIT {
  private static final String AGENT = "-javaagent:" + System.getProperty("synth.agent.jar");

  @TempDir Path folder;

  @BeforeEach
  void compile() {
    new Compilation(
        folder,
        """
        @Synthesize class C {
          @Shared private int x;
          @ThreadMethod int run() { p: { return ++x; } }
          public static void main(String[] args) { System.out.println("got " + new C().run()); }
        }""");
  }

  @Test
  void runsUnderTheAgent() throws Exception {
    assertThat(launch(0, AGENT + "=granularity=fine")).isEqualToIgnoringNewLines("got 1");
  }

  @Test
  void asksForTheAgentWithoutSynthOnTheClassPath() throws Exception {
    assertThat(launch(1)).contains("-javaagent:synth.jar").doesNotContain("got");
  }

  @Test
  void aWrongOptionStopsTheJvm() throws Exception {
    assertThat(launch(1, AGENT + "=fine")).contains("granularity=fine").doesNotContain("got");
  }

  @Test
  void aMissingMonitorIsNamed() throws Exception {
    Files.delete(folder.resolve("C_Monitor.class"));
    assertThat(launch(1, AGENT)).contains("the monitor of C is missing", "C_Monitor");
  }

  private String launch(int status, String... options) throws Exception {
    Path tests = Path.of(Probe.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", folder + File.pathSeparator + tests, "C"));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(status);
    return output;
  }
}
