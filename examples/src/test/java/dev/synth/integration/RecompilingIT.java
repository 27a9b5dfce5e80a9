package dev.synth.integration;

import static dev.synth.integration.Jars.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Builds that compile only some of the files. */
class RecompilingIT extends InWorkspace {
  private Run recompile(String sources) throws IOException {
    return work.compile(sources, "-cp", Jars.path(RUNTIME, work.path("out")));
  }

  @Test
  void aChangedClassGetsANewMonitorAndTheOthersKeepTheirs() throws IOException {
    work.compile("src").wasSilent();
    work.edit("src/shop/Till.java", "int turn;", "int turn = 1;");
    work.edit("src/shop/Till.java", "i < 2", "i < 3");
    recompile("src/shop/Till.java").wasSilent();
    recompile("src/shop/Main.java").wasSilent();

    work.woven("shop.Main").printed("tea 101010");
  }

  @Test
  void aClassThatJavacFindsForItselfIsRefused() throws IOException {
    work.compile("src/shop/Main.java", "-sourcepath", work.path("src"))
        .failed("[synth:unsupported] javac is compiling `Shelf`", "name Shelf.java among");

    assertThat(work.path("out/shop/Shelf.class")).doesNotExist();
    assertThat(work.path("out/shop/Till.class")).doesNotExist();
  }

  @Test
  void aClassThatJavacOnlyReadsIsNoFault() throws IOException {
    work.compile("src/shop/Main.java", "-sourcepath", work.path("src"), "-implicit:none")
        .wasSilent();
  }

  @Test
  void anEnumThatChangesAloneMakesTheMonitorStale() throws IOException {
    work.write("lamp/Light.java", "enum Light { RED, GREEN }");
    work.write(
        "lamp/Crossing.java",
        """
        import dev.synth.*;
        @Synthesize class Crossing {
          @Shared private Light light = Light.RED;
          @Operation @Atomic void show(Light next) { light = next; }
          @Operation @When("light == Light.GREEN") void cross() {}

          public static void main(String[] args) {
            Crossing crossing = new Crossing();
            crossing.show(Light.GREEN);
            crossing.cross();
            System.out.println("crossed");
          }
        }""");
    work.compile("lamp").wasSilent();
    work.edit("lamp/Light.java", "RED, GREEN", "GREEN, RED");

    recompile("lamp/Light.java").wasSilent();
    work.woven("Crossing").failed("the monitor of Crossing is stale", "RED,GREEN", "GREEN,RED");
    recompile("lamp/Crossing.java").wasSilent();
    work.woven("Crossing").printed("crossed");
  }

  /** Build tools read the constant pool for what a class depends on, as {@code jdeps} does. */
  @ParameterizedTest
  @ValueSource(strings = {"agent", "build"})
  void aClassFileListsTheClassesWhoseConstantsItCopied(String weave) throws IOException {
    work.write(
        "gate/Gate.java",
        """
        package gate;
        import static gate.Imported.BY_IMPORT;
        import dev.synth.*;
        @Synthesize
        @Spec("AG (n <= InSpec.Nested.MAX && n <= Heir.INHERITED && n <= BY_IMPORT)")
        class Gate {
          @Shared @Range(max = InAnnotation.MAX) private int n;
          @Operation @Atomic @When("n < InCondition.MAX") void up() { n++; }
          long other() { return InCode.MAX; }
        }
        class InSpec { static class Nested { static final int MAX = 1; } }
        class Parent { static final int INHERITED = 2; }
        class Heir extends Parent {}
        class Imported { static final int BY_IMPORT = 3; }
        class InAnnotation { static final int MAX = 4; }
        class InCondition { static final int MAX = 5; }
        class InCode { static final long MAX = 6; }
        class Unused { static final int MAX = 7; }""");
    work.compile("gate", "-Asynth.weave=" + weave).wasSilent();

    String jdeps = Jdk.CURRENT.tool("jdeps");
    assertThat(work.run(jdeps, "-v", "-filter:none", "out/gate/Gate.class").succeeded())
        .contains("gate.InSpec$Nested", "gate.Parent", "gate.Heir", "gate.Imported")
        .contains("gate.InAnnotation", "gate.InCondition", "gate.InCode")
        .doesNotContain("gate.Unused");
  }
}
