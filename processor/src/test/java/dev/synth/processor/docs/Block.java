package dev.synth.processor.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A fenced block of a page.
 *
 * @param words what follows its opening fence: the language, and then our markers
 */
record Block(List<String> words, String text, int line) {
  private static final String CONTEXT = "in=";
  private static final String HOLE = "// The page's block goes here.";
  private static final Pattern DECLARATION =
      Pattern.compile("\\b(?:class|record|enum|interface) +([A-Z]\\w*)");

  boolean is(String word) {
    return words.contains(word);
  }

  /** The file that {@code in=Name} names. */
  Optional<String> context() {
    return words.stream()
        .filter(word -> word.startsWith(CONTEXT))
        .map(word -> resource(word.substring(CONTEXT.length()) + ".java"))
        .findFirst();
  }

  /** Whole classes: a fragment is put into its context. */
  String source() {
    context().ifPresent(context -> assertThat(context).contains(HOLE));
    return context().map(context -> context.replace(HOLE, text)).orElse(text);
  }

  static String className(String source) {
    Matcher declaration = DECLARATION.matcher(source);
    assertThat(declaration.find())
        .as("a block without a class needs in=Name, and src/test/resources/docs/Name.java")
        .isTrue();
    return declaration.group(1);
  }

  static String resource(String name) {
    try (InputStream in = Block.class.getResourceAsStream("/docs/" + name)) {
      assertThat(in).as("src/test/resources/docs/%s", name).isNotNull();
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
