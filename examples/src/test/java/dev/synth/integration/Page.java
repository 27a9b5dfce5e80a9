package dev.synth.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A page of the manual, whose code the tests use as printed. */
record Page(String text) {
  static Page named(String name) throws IOException {
    return new Page(Files.readString(Path.of("..", "docs", name)));
  }

  /** The one block of code that has these words. */
  String block(String words) {
    List<String> blocks =
        Pattern.compile("(?ms)^```\\w+\\R(.*?)^```")
            .matcher(text)
            .results()
            .map(block -> block.group(1))
            .filter(block -> block.contains(words))
            .toList();
    assertThat(blocks).as("the blocks with %s", words).hasSize(1);
    return blocks.get(0);
  }

  /** The arguments of the one {@code mvn} command that has these words. */
  String[] mavenArguments(String words) {
    assertThat(block(words)).startsWith("mvn ");
    return block(words).strip().substring("mvn ".length()).split(" ");
  }
}
