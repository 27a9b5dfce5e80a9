package dev.synth.integration;

import static dev.synth.integration.Jars.RUNTIME;
import static dev.synth.integration.Workspace.SYNCHRONIZED;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The same program, saved in the ways that editors and formatters save it. */
class SourceFilesIT extends InWorkspace {
  private static final List<String> FILES = List.of("src/shop/Shelf.java", "src/shop/Till.java");
  private static final String TOKEN = "\"[^\"]*\"|\\w+|[-+=<>&]+|\\S";

  enum Layout {
    CRLF(text -> text.replace("\n", "\r\n")),
    CARRIAGE_RETURNS(text -> text.replace("\n", "\r")),
    TABS_AND_FORM_FEEDS(text -> text.replace("  ", "\t").replace("\n\n", " \t\n\f\n").strip()),
    BRACES_ON_THEIR_OWN_LINES(text -> text.replace(" {\n", "\n{\n").replace("} ", "}\n")),
    ONE_LINE(text -> text.replace("\n", " ")),
    ONE_TOKEN_A_LINE(text -> text.replaceAll(TOKEN, "$0\n")),
    COMMENTS_EVERYWHERE(text -> text.replaceAll(TOKEN, "$0 /* sale: { \uD83D\uDE00 */")),
    UNICODE_ESCAPES(text -> text.replace("z", "\\u007a").replace("}", "\\u007d")),
    SPECS_IN_TEXT_BLOCKS(
        text -> text.replaceAll("\\(\"(.*)\"\\)", "(\"\"\"\r\n\t\t$1\r\n\t\t\"\"\")"));

    private final UnaryOperator<String> save;

    Layout(UnaryOperator<String> save) {
      this.save = save;
    }
  }

  @ParameterizedTest
  @EnumSource
  void layouts(Layout layout) throws IOException {
    for (String file : FILES) {
      work.write(file, layout.save.apply(Files.readString(work.path(file))));
    }
    work.compile("src", "-Asynth.weave=build", "-Asynth.report=" + work.path("my reports"))
        .wasSilent();

    work.java("-cp", Jars.path("out", RUNTIME), "shop.Main").printed(SYNCHRONIZED);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, 大きさ𠮷", "windows-1252, größe€", "Shift_JIS, 表示", "UTF-16, размер"})
  void encodingsAndNames(String encoding, String word) throws IOException {
    for (String file : work.sources("src")) {
      String text =
          Files.readString(Path.of(file))
              .replaceAll("\\b(size|put|serve|sale|clerk|Shelf)\\b", "$1" + word)
              .replace("public class Shelf", "class Shelf");
      work.write(file, text, Charset.forName(encoding));
    }
    work.javac(Jdk.CURRENT, "src", "-encoding", encoding, "-Asynth.report=my reports").wasSilent();

    work.woven("shop.Main").printed(SYNCHRONIZED);
    assertThat(Files.readString(work.path("my reports/Till.txt"))).contains("sale" + word);
  }

  @Test
  void anErrorIsOnItsLineWhateverEndsTheLines() throws IOException {
    String text =
        Files.readString(work.path(FILES.get(0))).replace("return size;", "return size++;");
    int line = work.lineOf(FILES.get(0), "return size;");
    for (Layout layout : List.of(Layout.CRLF, Layout.CARRIAGE_RETURNS)) {
      work.write(FILES.get(0), layout.save.apply(text));
      work.compile("src").failed("Shelf.java:" + line + ": error: [synth:unsupported]");
    }
  }
}
