package dev.synth.integration;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The jars that the build has made or fetched. */
final class Jars {
  static final String AGENT = normal("synth.agent.jar");
  static final String PROCESSOR = normal("synth.processor.jar");
  static final String RUNTIME = library("synth-runtime");
  static final String LOMBOK = normal("lombok.jar");

  private Jars() {}

  /** The jar on the tests' class path that has this artifact id. */
  static String library(String artifact) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(jar -> new File(jar).getName().matches(Pattern.quote(artifact) + "-[0-9].*\\.jar"))
        .findFirst()
        .orElseThrow(() -> new AssertionError(artifact + " is not on the class path"));
  }

  static String path(Object... entries) {
    return Stream.of(entries).map(Object::toString).collect(Collectors.joining(File.pathSeparator));
  }

  private static String normal(String property) {
    return Path.of(System.getProperty(property)).normalize().toString();
  }
}
