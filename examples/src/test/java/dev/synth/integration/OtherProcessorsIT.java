package dev.synth.integration;

import static dev.synth.integration.Jars.PROCESSOR;
import static dev.synth.integration.Jars.RUNTIME;
import static dev.synth.integration.Workspace.SYNCHRONIZED;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synth beside processors that generate types, and one that rewrites the class. */
class OtherProcessorsIT extends InWorkspace {
  private static final String SHELF = "src/shop/Shelf.java";
  private static final String SYNTH =
      "dev.synth.processor.AnnotationCheck,dev.synth.processor.SynthProcessor";
  private static final String GENERATOR = Generator.class.getName();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public int size() | @Operation @Atomic public void put(Label label) { size++; } public int size()
          size++;           | size += Limits.MOST;
          size++;           | size += shop.Limits.MOST;
          min = 1           | min = Limits.MOST
          size <= capacity  | size <= capacity && size <= Limits.MOST
          !items.isEmpty()  | items.size() >= Limits.MOST
          class Shelf       | class Shelf implements Limits
          """)
  void aClassMayNameWhatAnotherGenerates(String old, String replacement) throws IOException {
    work.edit(SHELF, old, replacement);
    for (String order : List.of(SYNTH + "," + GENERATOR, GENERATOR + "," + SYNTH)) {
      work.compile("src", "-processor", order, "-Xlint:all", "-Werror").wasSilent();
    }
    work.woven("shop.Main").printed(SYNCHRONIZED);
  }

  @Test
  void aTypeFromTheLastRoundComesTooLate() throws IOException {
    work.edit(SHELF, "items.add(item);", "items.add(new Label(item).text());");

    work.compile("src", "-processor", SYNTH + "," + GENERATOR, "-A" + Generator.LATE)
        .failed("Shelf.java:20: error: [synth:unsupported] `Label` did not exist");
    assertThat(work.path("out/shop/Shelf.class")).doesNotExist();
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
    work.edit(SHELF, "@Synthesize", "@Synthesize @lombok.ToString @lombok.extern.java.Log");
    work.edit(SHELF, "@Shared private int", "@lombok.Getter @Shared private int");
    work.edit(SHELF, "items.add(item);", "log.fine(item); items.add(item);");
    work.edit("src/shop/Main.java", "+ sales)", "+ sales + ' ' + shelf.getSize() + ' ' + shelf)");
    String processors =
        isFirst ? Jars.path(Jars.LOMBOK, PROCESSOR) : Jars.path(PROCESSOR, Jars.LOMBOK);
    work.javac(
            Jdk.CURRENT,
            "src",
            "-cp",
            Jars.path(RUNTIME, Jars.LOMBOK),
            "-processorpath",
            processors)
        .succeeded();

    work.woven("shop.Main").printed(SYNCHRONIZED + " 0 Shelf(capacity=1, size=0, items=[])");
  }
}
