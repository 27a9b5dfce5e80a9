package dev.synth.integration;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A JDK on this machine. */
record Jdk(Path home) {
  static final Jdk CURRENT = new Jdk(Path.of(System.getProperty("java.home")));

  /** The tests' own, or one in a folder beside it. Skips the test if there is none. */
  static Jdk of(int release) throws IOException {
    if (Runtime.version().feature() == release) {
      return CURRENT;
    }
    Pattern version = Pattern.compile("JAVA_VERSION=\"" + release + "[.\"]");
    try (Stream<Path> homes = Files.list(CURRENT.home.getParent())) {
      for (Path home : homes.sorted().toList()) {
        Path facts = home.resolve("release");
        if (Files.isReadable(facts)
            && version.matcher(Files.readString(facts)).find()
            && Files.exists(home.resolve("lib/ct.sym"))) {
          return new Jdk(home);
        }
      }
    }
    return abort("there is no JDK " + release + " beside " + CURRENT.home);
  }

  String tool(String name) {
    return home.resolve("bin").resolve(name).toString();
  }
}
