package dev.synth.stress.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/** The results of one run of the suite, as Markdown. */
final class Scores {
  private record Case(String scenario, int threads) {}

  private record Score(double perMicrosecond, double deviation) {}

  private final Map<Case, Map<Kind, Score>> cases =
      new TreeMap<>(Comparator.comparing(Case::scenario).thenComparing(Case::threads));
  private double mostBytes;

  void add(String scenario, int threads, Kind kind, RunResult run) {
    Result<?> result = run.getPrimaryResult();
    Score score = new Score(result.getScore(), result.getStatistics().getStandardDeviation());
    cases.computeIfAbsent(new Case(scenario, threads), key -> new TreeMap<>()).put(kind, score);
    Result<?> allocated = run.getSecondaryResults().get("gc.alloc.rate.norm");
    mostBytes = Math.max(mostBytes, allocated == null ? 0 : allocated.getScore());
  }

  String table(List<Kind> kinds) {
    List<String> lines = new ArrayList<>();
    lines.add(
        kinds.stream()
            .map(Kind::name)
            .collect(Collectors.joining(" | ", "| Scenario | Threads | ", " | AUTO / LOCK |")));
    lines.add("|" + " --- |".repeat(kinds.size() + 3));
    cases.forEach(
        (key, scores) -> {
          String cells =
              kinds.stream()
                  .map(kind -> Optional.ofNullable(scores.get(kind)).map(Scores::cell).orElse(""))
                  .collect(Collectors.joining(" | "));
          String ratio = ratio(scores, Kind.LOCK).map(value -> format("%.2f", value)).orElse("");
          lines.add(
              "| " + key.scenario() + " | " + key.threads() + " | " + cells + " | " + ratio + " |");
        });
    lines.add("");
    kinds.stream().filter(kind -> kind != Kind.AUTO).map(this::summary).forEach(lines::add);
    lines.add(format("Most allocated by AUTO with one thread: %.3f bytes an operation", mostBytes));
    return String.join("\n", lines);
  }

  private static String cell(Score score) {
    return format(score.perMicrosecond() < 10 ? "%.2f" : "%.1f", score.perMicrosecond())
        + format(" +-%.0f%%", 100 * score.deviation() / score.perMicrosecond());
  }

  private static Optional<Double> ratio(Map<Kind, Score> scores, Kind rival) {
    Score auto = scores.get(Kind.AUTO);
    Score other = scores.get(rival);
    return auto == null || other == null
        ? Optional.empty()
        : Optional.of(auto.perMicrosecond() / other.perMicrosecond());
  }

  private String summary(Kind rival) {
    List<Double> ratios =
        cases.values().stream().flatMap(scores -> ratio(scores, rival).stream()).sorted().toList();
    double mean = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
    double least = ratios.isEmpty() ? Double.NaN : ratios.get(0);
    return "AUTO / "
        + rival
        + " over "
        + ratios.size()
        + format(" cases: geometric mean %.2f", mean)
        + format(", least %.2f", least);
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }
}
