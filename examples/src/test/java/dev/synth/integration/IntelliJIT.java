package dev.synth.integration;

import static dev.synth.integration.Jars.RUNTIME;
import static dev.synth.integration.Workspace.SYNCHRONIZED;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.jetbrains.jps.imitation.Builder;
import org.junit.jupiter.api.Test;

/** IntelliJ's own builder, as {@link Builder} imitates it. The tests' JVM opens none of javac. */
class IntelliJIT extends InWorkspace {
  private static final String BUILD = "-Asynth.weave=build";
  private static final String CLASS_PATH = Jars.path("out", RUNTIME);

  @Test
  void theClassThatItAddsNullChecksToIsTheWovenOne() throws IOException {
    build(new Builder(Builder.Process.SAME, true), BUILD).wasSilent();

    work.java("-cp", CLASS_PATH, "shop.Main").printed(SYNCHRONIZED);
  }

  @Test
  void aForkedCompilerMarksClassesThatAreNotOnDisk() throws IOException {
    work.edit("src/shop/Shelf.java", "  public int size", "  class Label {}\n  public int size");
    build(new Builder(Builder.Process.FORKED, true), "--release", "17").wasSilent();

    assertThat(work.path("out/shop/Shelf$Label.class")).exists();
    work.woven("shop.Main").printed(SYNCHRONIZED);
    work.java("-cp", CLASS_PATH, "shop.Main").failed("-javaagent");
  }

  @Test
  void whereItsFilesCannotBeReachedNoClassIsWritten() throws IOException {
    build(new Builder(Builder.Process.SAME, false))
        .failed(
            "Shelf.java:8: error: [synth:unsupported]", "delegate the build to Maven or Gradle");

    assertThat(work.path("out/shop/Shelf.class")).doesNotExist();
  }

  @Test
  void withoutItsWrappersThePackagesThatItOpensLeadToItsFiles() throws IOException {
    launch("--release", "17", BUILD).wasSilent();

    work.java("-cp", CLASS_PATH, "shop.Main").printed(SYNCHRONIZED);
  }

  /** It would go on to compile the classes without processors. */
  @Test
  void aSeparateStepForProcessorsIsRefused() throws IOException {
    launch("-proc:only").failed("[synth:unsupported]", "Turn off -proc:only");
  }

  private Run build(Builder builder, Object... options) throws IOException {
    StringWriter said = new StringWriter();
    boolean succeeded = builder.build(work.arguments("src", options), said);
    return new Run(succeeded ? 0 : 1, said.toString());
  }

  /** In a JVM that opens some of the packages that IntelliJ's opens. */
  private Run launch(Object... options) throws IOException {
    List<String> command = new ArrayList<>(Workspace.QUICK_START);
    for (String name : List.of("api", "main", "processing", "util")) {
      command.add("--add-opens=jdk.compiler/com.sun.tools.javac." + name + "=ALL-UNNAMED");
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Builder.class.getName()));
    command.addAll(work.arguments("src", options));
    return work.java(command.toArray());
  }
}
