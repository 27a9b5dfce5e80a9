package dev.synth.stress.bench;

import dev.synth.stress.bench.scenarios.Counters;
import dev.synth.stress.bench.scenarios.Kind;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.util.ListStatistics;

/** The results of one run of the suite, as the Markdown that {@code docs/performance.md} holds. */
final class Scores {
  private static final double CONFIDENCE = 0.95;

  private final String method;

  /** Operations a microsecond, by round. */
  private final Map<Case, Map<Kind, double[]>> cases = new LinkedHashMap<>();

  private final List<Double> allocated = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();

  Scores(String method) {
    this.method = method;
  }

  void add(Case subject, Map<Kind, RunResult> runs) {
    Map<Kind, double[]> scores = new EnumMap<>(Kind.class);
    runs.forEach(
        (kind, run) -> {
          scores.put(
              kind,
              run.getAggregatedResult().getIterationResults().stream()
                  .mapToDouble(iteration -> iteration.getPrimaryResult().getScore())
                  .toArray());
          Result<?> bytes = run.getSecondaryResults().get("gc.alloc.rate.norm");
          if (bytes != null) {
            allocated.add(bytes.getScore());
          }
        });
    cases.put(subject, scores);
  }

  String markdown() {
    lines.add(
        format(
            "%s %s on %s %s, %d processors; %s for each figure.",
            System.getProperty("java.vm.name"),
            System.getProperty("java.version"),
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            Runtime.getRuntime().availableProcessors(),
            method));
    targets();
    table(Case::isRanked);
    table(each -> !each.isRanked());
    return String.join("\n", lines) + "\n";
  }

  private void targets() {
    header(List.of("Target", "Wanted", "Measured", "Met"));
    mean(Kind.LOCK, 1.5);
    mean(Kind.GUAVA, 1.5);
    mean(Kind.JDK, 1.0);
    least("AUTO / LOCK, worst case", ratios(Case::isRanked, Kind.AUTO, Kind.LOCK), 0.9);
    least(
        "FINE / COARSE, two counters, worst case",
        ratios(each -> each.type() == Counters.class, Kind.FINE, Kind.COARSE),
        1.0);
    allocated.stream()
        .max(Double::compare)
        .ifPresent(
            most -> target("AUTO, most bytes an uncontended call", "under 1", most, most < 1));
  }

  private void mean(Kind rival, double wanted) {
    double[] ratios = ratios(Case::isRanked, Kind.AUTO, rival).toArray();
    if (ratios.length > 0) {
      double mean = Math.exp(DoubleStream.of(ratios).map(Math::log).sum() / ratios.length);
      String name = format("AUTO / %s, geometric mean of %d", rival, ratios.length);
      target(name, "at least " + wanted, mean, mean >= wanted);
    }
  }

  private void least(String name, DoubleStream ratios, double wanted) {
    ratios.min().ifPresent(least -> target(name, "at least " + wanted, least, least >= wanted));
  }

  private void target(String name, String wanted, double measured, boolean isMet) {
    row(List.of(name, wanted, format("%.2f", measured), isMet ? "yes" : "**no**"));
  }

  private DoubleStream ratios(Predicate<Case> chosen, Kind kind, Kind rival) {
    return cases.entrySet().stream()
        .filter(each -> chosen.test(each.getKey()))
        .map(Map.Entry::getValue)
        .filter(scores -> scores.containsKey(kind) && scores.containsKey(rival))
        .mapToDouble(scores -> Math.exp(logRatios(scores, kind, rival).getMean()));
  }

  /** Round by round, so that what both suffered from drops out. */
  private static ListStatistics logRatios(Map<Kind, double[]> scores, Kind kind, Kind rival) {
    double[] ours = Objects.requireNonNull(scores.get(kind));
    double[] theirs = Objects.requireNonNull(scores.get(rival));
    return new ListStatistics(
        IntStream.range(0, ours.length).mapToDouble(i -> Math.log(ours[i] / theirs[i])).toArray());
  }

  private void table(Predicate<Case> chosen) {
    List<Case> rows = cases.keySet().stream().filter(chosen).toList();
    if (rows.isEmpty()) {
      return;
    }
    List<Kind> kinds =
        rows.stream().flatMap(each -> scores(each).keySet().stream()).distinct().sorted().toList();
    List<String> titles = new ArrayList<>(List.of("Scenario", "Threads"));
    kinds.forEach(kind -> titles.add(kind.name()));
    titles.add("AUTO / LOCK");
    header(titles);
    for (Case each : rows) {
      List<String> cells = new ArrayList<>(List.of(each.name(), String.valueOf(each.threads())));
      kinds.forEach(kind -> cells.add(score(scores(each), kind)));
      cells.add(ratio(scores(each)));
      row(cells);
    }
  }

  private Map<Kind, double[]> scores(Case subject) {
    return Objects.requireNonNull(cases.get(subject));
  }

  private static String score(Map<Kind, double[]> scores, Kind kind) {
    if (!scores.containsKey(kind)) {
      return "";
    }
    ListStatistics rounds = new ListStatistics(scores.get(kind));
    return figure(rounds.getMean(), rounds.getMeanErrorAt(CONFIDENCE) / rounds.getMean());
  }

  private static String ratio(Map<Kind, double[]> scores) {
    if (!scores.containsKey(Kind.AUTO) || !scores.containsKey(Kind.LOCK)) {
      return "";
    }
    ListStatistics logs = logRatios(scores, Kind.AUTO, Kind.LOCK);
    String text = figure(Math.exp(logs.getMean()), Math.expm1(logs.getMeanErrorAt(CONFIDENCE)));
    return logs.getMean() < 0 ? "**" + text + "**" : text;
  }

  private static String figure(double value, double relativeError) {
    String digits = new BigDecimal(value, new MathContext(3)).toPlainString();
    return format("%s ±%.0f%%", digits, 100 * relativeError);
  }

  private void header(List<String> titles) {
    lines.add("");
    row(titles);
    row(titles.stream().map(title -> "---").toList());
  }

  private void row(List<String> cells) {
    lines.add("| " + String.join(" | ", cells) + " |");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
