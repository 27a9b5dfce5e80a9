package dev.synth.processor.report;

import static dev.synth.processor.report.Html.tag;

import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.UserClass;
import java.util.ArrayList;
import java.util.List;

/** The verdict on each spec of a class. */
final class Verdicts {
  private enum Verdict {
    HOLDS("good", "holds"),
    VACUOUS("doubtful", "holds vacuously"),
    IMPOSSIBLE("bad", "cannot be met"),
    CONFLICTING("bad", "in conflict"),
    UNPROVED("bad", "not proved"),
    WRONG("bad", "has an error"),
    UNDECIDED("", "not decided");

    private final String style;
    private final String words;

    Verdict(String style, String words) {
      this.style = style;
      this.words = words;
    }
  }

  private Verdicts() {}

  static Html of(UserClass owner, List<Problem> problems) {
    boolean isProved = problems.stream().noneMatch(Problem::isError);
    List<Html> rows = new ArrayList<>();
    for (UserClass.SpecText spec : owner.specs()) {
      Html text = tag("code").text(spec.text().stripIndent().strip());
      rows.add(
          row(verdict(spec.position(), problems, isProved), text.with("class", "spec"))
              .add(Fragments.lineLink(spec.position().line())));
    }
    if (isProved) {
      String builtIn =
          switch (owner.semantics()) {
            case FAIR -> "No step leaves a range, and nobody is stuck for good";
            case PLAIN -> "No step leaves a range, and some thread can always move";
          };
      rows.add(
          row(Verdict.HOLDS, tag("span").text(builtIn)).add(tag("span", "at").text("built in")));
    }
    return tag("ul", "verdicts").addAll(rows);
  }

  private static Html row(Verdict verdict, Html claim) {
    return tag("li").add(tag("span", "badge " + verdict.style).text(verdict.words), claim);
  }

  private static Verdict verdict(Position spec, List<Problem> problems, boolean isProved) {
    for (Problem problem : problems) {
      List<Position> blamed = problem.evidence().specs();
      if (blamed.contains(spec)) {
        if (problem.tag() != Tag.UNREALIZABLE) {
          return Verdict.UNPROVED;
        }
        return blamed.size() == 1 ? Verdict.IMPOSSIBLE : Verdict.CONFLICTING;
      } else if (problem.position().equals(spec) && problem.isError()) {
        return problem.tag() == Tag.SPEC ? Verdict.WRONG : Verdict.UNPROVED;
      } else if (problem.position().equals(spec) && problem.tag() == Tag.SPEC && isProved) {
        return Verdict.VACUOUS;
      }
    }
    return isProved ? Verdict.HOLDS : Verdict.UNDECIDED;
  }
}
