package dev.synth.processor.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.synth.processor.harness.Compiled;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Follows a page as its reader would. Each Java block is saved under its class's name, over any
 * earlier one, and compiled with the rest. A block that has no imports gets the usual ones.
 *
 * <ul>
 *   <li>{@code java} must compile without a message.
 *   <li>{@code java in=Name} is a fragment, which goes into {@code docs/Name.java} among the test
 *       resources.
 *   <li>{@code java refused} must not compile, and is not saved. {@code java warned} must compile
 *       with a warning. The next block of either must be its messages.
 *   <li>{@code text messages} is all that the last compile said, or with {@code in=Name}, all that
 *       a compile of that file says.
 *   <li>{@code text report} is a run of lines from the text report on the last class.
 *   <li>{@code text output} is what {@code Main} prints.
 * </ul>
 */
final class Reader {
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
  private static final String USUAL_IMPORTS =
      "import dev.synth.*; import java.time.*; import java.util.*; import java.util.concurrent.*;"
          + " import java.util.concurrent.locks.*; import java.util.function.*;";

  private final Map<String, String> saved = new LinkedHashMap<>();
  private String lastClass = "";
  private Compiled last;
  private boolean owesMessages;

  /** Fails, naming the block, at the first that is not true. */
  static void follow(String name, String page) {
    Reader reader = new Reader();
    for (Block block : Manual.blocks(page)) {
      assertThatCode(() -> reader.read(block))
          .as("%s, line %d", name, block.line())
          .doesNotThrowAnyException();
    }
    assertThat(reader.owesMessages).as("%s ends without its last messages", name).isFalse();
  }

  private void read(Block block) throws ReflectiveOperationException {
    assertThat(owesMessages && !block.is("messages")).as("the messages are missing").isFalse();
    owesMessages = block.is("refused") || block.is("warned");
    if (block.is("java")) {
      compile(block);
    } else if (block.is("messages")) {
      Compiled compiled = block.context().map(source -> Compiled.of("Sample", source)).orElse(last);
      assertThat(block.text()).isEqualTo(printed(compiled));
    } else if (block.is("report")) {
      assertThat(stripped(last.report(lastClass))).containsSequence(stripped(block.text()));
    } else if (block.is("output")) {
      assertThat(output().lines().toList()).isEqualTo(block.text().lines().toList());
    } else {
      assertThat(block.text())
          .as("a block with Synth's code or messages needs a marker")
          .doesNotContain("@Spec", "@Synthesize", ": [synth:");
    }
  }

  private void compile(Block block) {
    String source = block.source();
    lastClass = Block.className(source);
    Map<String, String> files = new LinkedHashMap<>(saved);
    files.put(lastClass, IMPORT.matcher(source).find() ? source : USUAL_IMPORTS + source);
    last = Compiled.of(files);
    assertThat(!last.errors().isEmpty())
        .as("is refused: %s", last.messages())
        .isEqualTo(block.is("refused"));
    assertThat(!last.messages().isEmpty())
        .as("gets messages: %s", last.messages())
        .isEqualTo(owesMessages);
    if (!block.is("refused")) {
      saved.putAll(files);
    }
  }

  /** As javac prints them, less the file, the line and its quotation. */
  private static String printed(Compiled compiled) {
    return compiled.messages().stream()
        .map(said -> (said.isError() ? "error: " : "warning: ") + said.text() + "\n")
        .collect(Collectors.joining());
  }

  private static List<String> stripped(String text) {
    return text.lines().map(String::strip).toList();
  }

  private String output() throws ReflectiveOperationException {
    Method main = last.woven(null).loadClass("Main").getMethod("main", String[].class);
    main.setAccessible(true);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    PrintStream console = System.out;
    System.setOut(new PrintStream(output, true, UTF_8));
    try {
      main.invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(console);
    }
    return output.toString(UTF_8);
  }
}
