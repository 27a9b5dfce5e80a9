package dev.synth.integration;

import static dev.synth.integration.Jars.AGENT;
import static dev.synth.integration.Jars.RUNTIME;
import static dev.synth.integration.Workspace.SYNCHRONIZED;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each supported JDK, as the compiler and as the runtime. */
class JdksIT extends InWorkspace {
  @ParameterizedTest
  @CsvSource({"17, 17, agent", "17, 25, build", "25, 25, agent", "25, 17, build"})
  void compilesWithoutWarningsOrDebugInformation(int compiler, int runner, String weave)
      throws IOException {
    String java = Jdk.of(runner).tool("java");
    work.javac(
            Jdk.of(compiler),
            "src",
            "--release=" + Math.min(compiler, runner),
            "-Xlint:all",
            "-Werror",
            "-g:none",
            "-Asynth.weave=" + weave)
        .wasSilent();

    work.run(java, "-javaagent:" + AGENT, "-cp", "out", "shop.Main").printed(SYNCHRONIZED);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 11})
  void compilesForAnOlderLanguageLevel(int release) throws IOException {
    work.compile("src", "--release=" + release, "-Xlint:-options").wasSilent();
    work.woven("shop.Main").printed(SYNCHRONIZED);
  }

  @Test
  void readsTheSyntaxOfJava25() throws IOException {
    Jdk jdk = Jdk.of(25);
    work.write("src/Compact.java", Workspace.resource("Compact.java"));
    work.javac(jdk, "src", "-p", RUNTIME, "--add-modules", "dev.synth").wasSilent();

    work.run(jdk.tool("java"), "-javaagent:" + AGENT, "-cp", "out", "Compact")
        .printed("held", "[tea, 2]");
  }
}
