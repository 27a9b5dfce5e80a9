package dev.synth.integration;

import static dev.synth.integration.Jars.AGENT;
import static dev.synth.integration.Jars.RUNTIME;
import static dev.synth.integration.Workspace.SYNCHRONIZED;
import static dev.synth.integration.Workspace.UNSYNCHRONIZED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** {@code -Asynth.weave=build}. */
class BuildWeavingIT extends InWorkspace {
  private static final String BUILD = "-Asynth.weave=build";
  private static final String CLASS_PATH = Jars.path("out", RUNTIME);

  @Test
  void needsOnlyTheRuntime() throws IOException {
    work.compile("src", BUILD, "-Xlint:all", "-Werror").wasSilent();
    work.java("-cp", CLASS_PATH, "shop.Main").printed(SYNCHRONIZED);
    work.woven("shop.Main").printed(SYNCHRONIZED);
  }

  @Test
  void theSameProgramGoesWrongWithoutSynth() throws IOException {
    work.compile("src", "-proc:none").wasSilent();
    work.java("-cp", CLASS_PATH, "shop.Main").printed(UNSYNCHRONIZED);
  }

  @Test
  void theAgentsGranularityStillTakesPrecedence() throws IOException {
    work.edit(
        "src/shop/Shelf.java", "@Synthesize", "@Synthesize(granularity = Granularity.COARSE)");
    work.write(
        "src/Locking.java",
        """
        class Locking {
          public static void main(String[] args) throws Exception {
            var monitor = shop.Shelf.class.getDeclaredField("synth$monitor");
            monitor.setAccessible(true);
            System.out.println(monitor.get(new shop.Shelf(1)).getClass().getSimpleName());
          }
        }""");
    work.compile("src", BUILD).wasSilent();

    work.java("-cp", CLASS_PATH, "Locking").printed("Coarse");
    work.woven("Locking").printed("Coarse");
    work.java("-javaagent:" + AGENT + "=granularity=fine", "-cp", "out", "Locking").printed("Fine");
  }

  @Test
  void refusesToRunWithAMissingOrStaleMonitor() throws IOException {
    Path monitor = work.path("out/shop/Shelf_SynthMonitor.class");
    work.compile("src", BUILD).wasSilent();
    byte[] earlier = Files.readAllBytes(monitor);
    work.edit("src/shop/Shelf.java", "size <= capacity", "size <= capacity && size < 9");
    work.compile("src", BUILD).wasSilent();

    Files.write(monitor, earlier);
    work.java("-cp", CLASS_PATH, "shop.Main").failed("the monitor of shop.Shelf is stale");
    Files.delete(monitor);
    work.java("-cp", CLASS_PATH, "shop.Main").failed("the monitor of shop.Shelf is missing");
  }
}
