package dev.synth.processor.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.harness.Compiled;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** Reads a report as a browser would. */
final class Pages {
  private Pages() {}

  /** The page of a class named {@code A}. */
  static Document of(String source) {
    return of(Compiled.snippet(source), "A");
  }

  /** Every page must parse without an error, and every link on it must lead somewhere. */
  static Document of(Compiled compiled, String name) {
    assertThat(compiled.messages()).noneMatch(said -> said.text().contains("[synth:internal]"));
    assertThat(compiled.files()).containsKey(name + ".html");
    Parser parser = Parser.htmlParser().setTrackErrors(5);
    Document page = Jsoup.parse(new String(compiled.files().get(name + ".html"), UTF_8), parser);
    assertThat(parser.getErrors()).isEmpty();
    for (Element link : page.select("[href]")) {
      assertThat(page.getElementById(link.attr("href").substring(1))).as("%s", link).isNotNull();
    }
    return page;
  }

  /** The text of each of some elements, with its children's texts joined by bars. */
  static List<String> parts(Document page, String query) {
    return page.select(query).stream()
        .map(each -> String.join(" | ", each.children().stream().map(Element::text).toList()))
        .toList();
  }
}
