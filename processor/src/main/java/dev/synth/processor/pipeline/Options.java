package dev.synth.processor.pipeline;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The processor's options.
 *
 * @param report the folder for reports, if they are wanted
 * @param weavesAtBuild whether class files are woven as javac writes them, so that they need no
 *     agent
 */
public record Options(
    int maxStates, Duration timeout, Optional<Path> report, boolean weavesAtBuild) {
  public static final Options DEFAULT =
      new Options(2_000_000, Duration.ofSeconds(60), Optional.empty(), false);

  private static final String MAX_STATES = "synth.maxStates";
  private static final String TIMEOUT = "synth.timeout";
  private static final String REPORT = "synth.report";
  private static final String WEAVE = "synth.weave";

  public static final List<String> NAMES = List.of(MAX_STATES, TIMEOUT, REPORT, WEAVE);

  /**
   * Reads them from javac's {@code -A} options.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static Options parse(Map<String, @Nullable String> given) {
    for (String name : given.keySet()) {
      if (name.startsWith("synth.") && !NAMES.contains(name)) {
        throw new IllegalArgumentException(
            "there is no option -A" + name + "; the options are " + String.join(", ", NAMES));
      }
    }
    String weave = value(given, WEAVE).orElse("agent");
    if (!weave.equals("agent") && !weave.equals("build")) {
      throw new IllegalArgumentException("-A" + WEAVE + " takes agent or build, not " + weave);
    }
    return new Options(
        positive(given, MAX_STATES).orElse(DEFAULT.maxStates),
        positive(given, TIMEOUT).map(Duration::ofSeconds).orElse(DEFAULT.timeout),
        value(given, REPORT).map(Path::of),
        weave.equals("build"));
  }

  private static Optional<String> value(Map<String, @Nullable String> given, String name) {
    String value = given.get(name);
    if (given.containsKey(name) && (value == null || value.isBlank())) {
      throw new IllegalArgumentException("-A" + name + " needs a value after =");
    }
    return Optional.ofNullable(value);
  }

  private static Optional<Integer> positive(Map<String, @Nullable String> given, String name) {
    return value(given, name)
        .map(
            text -> {
              if (!text.matches("0*[1-9][0-9]{0,9}") || Long.parseLong(text) > Integer.MAX_VALUE) {
                throw new IllegalArgumentException(
                    "-A"
                        + name
                        + " takes a whole number from 1 to "
                        + Integer.MAX_VALUE
                        + ", not "
                        + text);
              }
              return Integer.valueOf(text);
            });
  }
}
