package dev.synth.processor.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.harness.Compiled;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

/** Whatever a user writes reaches the page as text. */
class UsersTextTest {
  private static final String MARKUP =
      "</code></pre></text></svg></title><script>x()</script><img src=x onerror='x()'>&amp;<!--";

  private static final String SOURCE =
      """
      import dev.synth.*; @Synthesize @Spec("AG größe$ <= 1 /* MARKUP */") class Size$ {
        @Shared private int größe$; // MARKUP
        /* MARKUP
      \tMARKUP */
        String text = \"""
            MARKUP \\\""" "
            \""" + '"';
        @ThreadMethod void 走() { größe$ = /*MARKUP*/ 1; }
      }
      """
          .replace("MARKUP", MARKUP);

  private static Document page(String source) {
    Document page = Pages.of(Compiled.of("a&b 'c'", source), "Size$");
    assertThat(page.select("script, img, link, [src], [onerror]")).isEmpty();
    assertThat(page.select("style").html()).doesNotContain("url(", "@import");
    return page;
  }

  private static List<String> lines(Document page) {
    return page.select(".line code").stream().map(Element::wholeText).toList();
  }

  @Test
  void inTheSourceTheSpecsTheNamesAndThePictures() {
    Document page = page(SOURCE);

    assertThat(lines(page)).isEqualTo(SOURCE.lines().toList());
    assertThat(page.select(".spec").text()).contains(MARKUP);
    assertThat(page.select("header").text()).contains("a&b 'c'.java", "Size$ Proved");
    assertThat(page.select("svg text").eachText())
        .contains("走")
        .anyMatch(text -> text.contains("/*</code>"));
  }

  @Test
  void inAScheduleAndInMessages() {
    Document page = page(SOURCE.replace("<= 1", "<= 0"));

    assertThat(page.select(".turn code").text()).contains("</svg></title><script>");
    assertThat(
            page(SOURCE.replace("/* " + MARKUP + " */\")", MARKUP + "\")"))
                .select("#problems pre")
                .text())
        .contains("<script>");
  }

  @Test
  void inAWhen() {
    String when = "@Operation @When(\"text.equals(\\\"" + MARKUP + "\\\")\") void 走()";

    Document page = page(SOURCE.replace("@ThreadMethod void 走()", when));

    assertThat(page.select(".guard code").text()).contains(MARKUP);
  }

  @Test
  void anyLineBreakCountsAsOneAndHiddenCharactersShow() {
    String source =
        SOURCE
            .replace("// ", "// \u202e\u0000\u2028")
            .replaceFirst("\n", "\r")
            .replace("\n", "\r\n");

    assertThat(lines(page(source)))
        .isEqualTo(SOURCE.replace("// ", "// \\u202e\\u0000\\u2028").lines().toList());
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "/", "*", "\"", "\"\"\"", "'", "\\", "\n", " ", "<", "&", "@", "if", "𝒳", "😀")
        .list()
        .ofMaxSize(20)
        .map(pieces -> String.join("", pieces));
  }

  @Property(tries = 300, seed = "7")
  void colouringKeepsEveryCharacter(@ForAll("texts") String text) {
    String shown =
        Highlighter.lines(text).stream()
            .map(line -> Jsoup.parse(line.toString()).expectFirst("code").wholeText())
            .collect(Collectors.joining("\n"));

    assertThat(shown).isEqualTo(text);
  }
}
