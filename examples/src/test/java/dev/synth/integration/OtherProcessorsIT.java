package dev.synth.integration;

import static dev.synth.integration.Jars.LOMBOK;
import static dev.synth.integration.Jars.PROCESSOR;
import static dev.synth.integration.Jars.RUNTIME;
import static dev.synth.integration.Workspace.SYNCHRONIZED;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synth beside processors that generate types, and one that rewrites the class. */
class OtherProcessorsIT extends InWorkspace {
  private static final String SHELF = "src/shop/Shelf.java";
  private static final String BOTH =
      "dev.synth.processor.AnnotationCheck,dev.synth.processor.SynthProcessor,"
          + Generator.class.getName();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public int size() | @Operation @Atomic public void put(Label label) { size++; } public int size()
          size++;           | size += Limits.MOST;
          size++;           | size += shop.Limits.MOST;
          size++;           | size += Relay.MOST;
          min = 1           | min = Limits.MOST
          size <= capacity  | size <= capacity && size <= Limits.MOST
          !items.isEmpty()  | items.size() >= Limits.MOST
          class Shelf       | class Shelf implements Limits
          """)
  void aClassMayNameWhatAnotherGenerates(String old, String replacement) throws IOException {
    work.write("src/shop/Relay.java", "package shop; interface Relay { int MOST = Limits.MOST; }");
    work.edit(SHELF, old, replacement);
    // Synth comes first, and so meets each name before the generator has even run.
    work.compile("src", "-processor", BOTH, "-Xlint:all", "-Werror").wasSilent();
    work.woven("shop.Main").printed(SYNCHRONIZED);
  }

  @Test
  void aTypeFromTheLastRoundComesTooLate() throws IOException {
    work.edit(SHELF, "items.add(item);", "items.add(new Label(item).text());");

    work.compile("src", "-processor", BOTH, "-A" + Generator.LATE)
        .failed("Shelf.java:20: error: [synth:unsupported] `Label` did not exist");
    assertThat(work.path("out/shop/Shelf.class")).doesNotExist();
  }

  @Test
  void aSyntaxErrorInAGeneratedSourceIsLeftToJavac() throws IOException {
    assertThat(
            work.compile("src", "-processor", BOTH, "-A" + Generator.GARBLED)
                .failed("Label.java:1"))
        .doesNotContain("[synth:", "Exception");
  }

  @Test
  void aMisspeltNameIsLeftToJavac() throws IOException {
    work.edit(SHELF, "size++", "sise++");

    assertThat(work.compile("src", "-Werror").failed("cannot find symbol", "sise"))
        .doesNotContain("[synth:");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void lombokMayAddMembers(boolean isFirst) throws IOException {
    work.edit(SHELF, "@Synthesize", "@Synthesize @lombok.ToString @lombok.RequiredArgsConstructor");
    work.edit(SHELF, "public Shelf(int capacity) {\n    this.capacity = capacity;\n  }", "");
    work.edit(SHELF, "@Shared private int", "@lombok.Getter @Shared private int");
    work.edit("src/shop/Till.java", "@Synthesize", "@Synthesize @lombok.extern.java.Log");
    work.edit("src/shop/Till.java", "work.run();", "log.fine(\"sale\"); work.run();");
    work.edit("src/shop/Main.java", "+ sales)", "+ sales + ' ' + shelf.getSize() + ' ' + shelf)");
    withLombok(isFirst ? Jars.path(LOMBOK, PROCESSOR) : Jars.path(PROCESSOR, LOMBOK)).succeeded();

    work.woven("shop.Main").printed(SYNCHRONIZED + " 0 Shelf(capacity=1, size=0, items=[])");
  }

  /** Spelling its package in another way makes Lombok a rewriter that Synth does not expect. */
  @Test
  void aConstructorThatIsAddedUnforeseenIsRefused() throws IOException {
    work.edit(SHELF, "@Synthesize", "@Synthesize @lombok . AllArgsConstructor");

    withLombok(Jars.path(PROCESSOR, LOMBOK))
        .failed("[synth:unsupported] another processor changed the constructors");
  }

  private Run withLombok(String processors) throws IOException {
    return work.javac(
        Jdk.CURRENT, "src", "-cp", Jars.path(RUNTIME, LOMBOK), "-processorpath", processors);
  }
}
