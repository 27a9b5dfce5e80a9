package dev.synth.processor;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.read.source.Reporter;
import dev.synth.processor.report.Listing;
import dev.synth.processor.report.Page;
import dev.synth.processor.report.Report;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Writes the files of {@code -Asynth.report}, if it is given. */
final class Reports {
  private final Optional<Path> folder;
  private final Trees trees;
  private final Elements elements;

  /** Which class has each file name. Some file systems do not tell upper case from lower. */
  private final Map<String, String> claimed = new HashMap<>();

  Reports(Optional<Path> folder, Trees trees, Elements elements) {
    this.folder = folder;
    this.trees = trees;
    this.elements = elements;
  }

  /** Call it during processing, while the class's tree is as it was parsed. */
  Outcome open(TypeElement type, Reporter reporter) {
    return new Outcome(reporter, folder.map(path -> target(path, type)).orElse(null));
  }

  private record Target(Path folder, String name, Listing listing) {
    void write(String extension, String text) throws IOException {
      Files.createDirectories(folder);
      Files.write(folder.resolve(name + extension), text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private Target target(Path path, TypeElement type) {
    String binary = elements.getBinaryName(type).toString();
    String name = type.getSimpleName().toString();
    for (int attempt = 1; !claim(name, binary); attempt++) {
      name = attempt == 1 ? binary : binary + "-" + attempt;
    }
    return new Target(path, name, listing(type, binary));
  }

  private boolean claim(String name, String binaryName) {
    return claimed
        .computeIfAbsent(name.toLowerCase(Locale.ROOT), unused -> binaryName)
        .equals(binaryName);
  }

  private Listing listing(TypeElement type, String binaryName) {
    CompilationUnitTree unit = trees.getPath(type).getCompilationUnit();
    SourcePositions positions = trees.getSourcePositions();
    ClassTree tree = trees.getTree(type);
    List<Integer> methodEnds =
        tree.getMembers().stream()
            .filter(MethodTree.class::isInstance)
            .map(method -> (int) positions.getEndPosition(unit, method) - 1)
            .toList();
    String path = unit.getSourceFile().getName();
    try {
      return new Listing(
          binaryName,
          path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1),
          unit.getSourceFile().getCharContent(true).toString(),
          (int) positions.getStartPosition(unit, tree),
          (int) positions.getEndPosition(unit, tree),
          methodEnds);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What has become of one class so far. */
  static final class Outcome {
    private final Reporter reporter;
    private final List<Problem> told = new ArrayList<>();
    private @Nullable Target target;
    private @Nullable UserClass owner;
    private @Nullable Report proof;

    private Outcome(Reporter reporter, @Nullable Target target) {
      this.reporter = reporter;
      this.target = target;
    }

    void read(UserClass userClass) {
      owner = userClass;
    }

    void proved(Report report) {
      proof = target == null ? null : report;
    }

    /** For a problem that turns up once the class is compiled, and so may overturn the report. */
    void tell(Problem problem) {
      tell(List.of(problem));
    }

    /** Prints the problems, and writes the report as it now stands. */
    void tell(List<Problem> problems) {
      reporter.report(problems);
      write(problems);
    }

    /** The same without printing them. */
    void write(List<Problem> problems) {
      if (target == null) {
        return;
      }
      told.addAll(problems);
      Position position =
          owner == null ? new Position(target.listing().start(), 0) : owner.position();
      try {
        writeTo(target);
      } catch (IOException | InvalidPathException e) {
        String advice = "Give -Asynth.report a folder that can be written";
        String message =
            "cannot write the report to " + target.folder() + " (" + e + "). " + advice;
        reporter.report(Problem.error(Tag.UNSUPPORTED, position, message));
        target = null;
      } catch (RuntimeException e) {
        reporter.report(Problem.internal(position, e));
        target = null;
      }
    }

    private void writeTo(Target files) throws IOException {
      if (proof != null && told.stream().noneMatch(Problem::isError)) {
        files.write(".txt", proof.text());
        files.write(".html", Page.proved(files.listing(), proof, told));
      } else {
        files.write(".txt", Report.refused(files.listing(), told));
        files.write(".html", Page.refused(files.listing(), owner, told));
      }
    }
  }
}
