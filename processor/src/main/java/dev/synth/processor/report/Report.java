package dev.synth.processor.report;

import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.AddedState;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.write.codegen.Locks;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What there is to say of a class that was synthesized. {@link Page} says it as HTML.
 *
 * @param method how the guards were found
 */
public record Report(
    UserClass owner, List<Requirement> specs, GuardedRegions regions, String method, Locks locks) {
  /** The text for a class with errors, which takes the place of any report from before. */
  public static String refused(Listing listing, List<Problem> problems) {
    List<String> lines = new ArrayList<>(List.of(listing.name() + " (" + listing.file() + ")"));
    section(
        lines,
        "Refused",
        problems.stream()
            .flatMap(
                problem -> ("line " + problem.position().line() + ": " + problem.text()).lines())
            .toList());
    return String.join("\n", lines) + "\n";
  }

  public String text() {
    List<String> lines = new ArrayList<>();
    lines.add(owner.binaryName() + " (" + owner.sourceFile() + ")");
    lines.add("Method: " + method);
    lines.add("Semantics." + owner.semantics() + ", Observe." + owner.observe());
    section(lines, "Specs, all of which hold", specs.stream().map(Requirement::text).toList());
    section(
        lines,
        "Guarded regions",
        regions.program().routines().stream().flatMap(this::regionsOf).toList());
    section(lines, "Shared state added", AddedState.of(regions).describe(regions.memory()));
    section(lines, "The program as a formula", ProgramFormula.of(regions.program()));
    return String.join("\n", lines) + "\n";
  }

  private static void section(List<String> lines, String title, List<String> body) {
    lines.add("");
    lines.add(title);
    (body.isEmpty() ? List.of("none") : body).forEach(line -> lines.add("  " + line));
  }

  private Stream<String> regionsOf(Routine routine) {
    Passages passages = new Passages(owner, regions);
    Stream.Builder<String> lines = Stream.builder();
    lines.add(routine.method().name() + ", " + Passages.threads(routine));
    for (Passage passage : passages.of(routine)) {
      lines.add("  " + passages.title(passage.location()));
      passage.remarks().forEach(remark -> lines.add("      " + remark.text()));
    }
    return lines.build();
  }
}
