package dev.synth.processor.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.synth.processor.harness.Compiled;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's code compiles, and what it prints is what Synth prints. {@link Reader} says how. */
class ManualTest {
  private static final String RECIPE = "// Recipe: ";

  @TestFactory
  Stream<DynamicTest> everyPageIsTrue() throws IOException {
    Map<String, String> pages = Manual.pages();
    assertThat(pages).containsKeys("README.md", "tutorial.md");
    return pages.entrySet().stream()
        .map(
            page ->
                dynamicTest(page.getKey(), () -> Reader.follow(page.getKey(), page.getValue())));
  }

  @Test
  void everyRecipeOfTheCookbookHoldsOfAClassThatNeedsGuardsForIt() throws IOException {
    Map<String, List<String>> recipes = new LinkedHashMap<>();
    Manual.pages().values().forEach(page -> recipes.putAll(Manual.cookbook(page)));
    String classes = Block.resource("Cookbook.java");
    assertThat(classes.lines().filter(line -> line.startsWith(RECIPE)))
        .as("src/test/resources/docs/Cookbook.java has a class for each row")
        .containsExactlyInAnyOrderElementsOf(
            recipes.keySet().stream().map(RECIPE::concat).toList());

    Compiled compiled =
        Compiled.of(
            "Cookbook",
            classes
                .lines()
                .map(
                    line ->
                        line.startsWith(RECIPE)
                            ? annotations(recipes.get(line.substring(RECIPE.length())))
                            : line)
                .collect(Collectors.joining("\n")));

    assertThat(compiled.messages()).isEmpty();
    assertThat(compiled.files().keySet().stream().filter(name -> name.endsWith(".txt")))
        .hasSize(recipes.size())
        .allSatisfy(
            name ->
                assertThat(compiled.report(name.replace(".txt", "")))
                    .as(name)
                    .contains("waits until"));
  }

  private static String annotations(List<String> specs) {
    return specs.stream().map(spec -> "@Spec(\"" + spec + "\")").collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "```java\nclass A { int x = true; }\n```",
        "```java\nint x;\n```",
        "```java refused\nclass A {}\n```",
        "```java refused\nclass A { int x = true; }\n```",
        "```java refused\nclass A { int x = true; }\n```\n```text messages\nerror: other\n```",
        "```java\n@Synthesize class A {}\n```\n```text report\nwaits until x\n```",
        "```java\nclass Main { public static void main(String[] a) {} }\n```\n```text output\nx\n```",
        "```\n@Synthesize class A {}\n```"
      })
  void anUntruePageFails(String page) {
    assertThatThrownBy(() -> Reader.follow("page.md", page)).hasMessageContaining("page.md");
  }
}
