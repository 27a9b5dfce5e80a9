package dev.synth.processor.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableBody;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** Finds the code in the README and the pages under docs. */
final class Manual {
  private static final Path ROOT = Path.of("..");

  /** Their code needs whole Maven projects, and has tests of its own. */
  private static final Set<String> TESTED_APART = Set.of("setup.md", "stress-testing.md");

  private static final Parser MARKDOWN =
      Parser.builder()
          .extensions(List.of(TablesExtension.create()))
          .includeSourceSpans(IncludeSourceSpans.BLOCKS)
          .build();

  private Manual() {}

  /** The text of each page, by its file's name. */
  static Map<String, String> pages() throws IOException {
    Map<String, String> pages = new LinkedHashMap<>();
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted()).toList()) {
        String name = page.getFileName().toString();
        if (name.endsWith(".md") && !TESTED_APART.contains(name)) {
          pages.put(name, Files.readString(page));
        }
      }
    }
    return pages;
  }

  static List<Block> blocks(String page) {
    return within(MARKDOWN.parse(page), FencedCodeBlock.class).stream()
        .map(
            block ->
                new Block(
                    List.of(block.getInfo().split(" +")),
                    block.getLiteral(),
                    block.getSourceSpans().get(0).getLineIndex() + 1))
        .toList();
  }

  /** For each row under a heading "Cookbook", its first cell and the specs in its second. */
  static Map<String, List<String>> cookbook(String page) {
    Map<String, List<String>> recipes = new LinkedHashMap<>();
    String heading = "";
    for (Node node : within(MARKDOWN.parse(page), Node.class)) {
      if (node instanceof Heading title && title.getLevel() <= 2) {
        heading = words(node);
      } else if (node.getParent() instanceof TableBody && heading.equals("Cookbook")) {
        Node specs = node.getFirstChild().getNext();
        recipes.put(
            words(node.getFirstChild()),
            within(specs, Code.class).stream().map(Code::getLiteral).toList());
      }
    }
    return recipes;
  }

  private static String words(Node node) {
    StringBuilder words = new StringBuilder();
    for (Node part : within(node, Node.class)) {
      words.append(part instanceof Text text ? text.getLiteral() : "");
      words.append(part instanceof Code code ? code.getLiteral() : "");
    }
    return words.toString();
  }

  private static <T> List<T> within(Node root, Class<T> kind) {
    List<T> found = new ArrayList<>();
    for (Node child = root.getFirstChild(); child != null; child = child.getNext()) {
      if (kind.isInstance(child)) {
        found.add(kind.cast(child));
      }
      found.addAll(within(child, kind));
    }
    return found;
  }
}
