package dev.synth.integration;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The {@code gradle} on the path, offline, with a home and a daemon of its own. */
final class Gradle implements AutoCloseable {
  private static final int OLDEST = 8;
  private static final Pattern DAEMON_ID = Pattern.compile("(?m)^ *(\\d+) (?:IDLE|BUSY) ");

  private final Workspace work;
  private final Path repository;

  /** Skips the test if there is no such Gradle. */
  Gradle(Workspace work, Path mavenRepository) throws IOException {
    this.work = work;
    this.repository = mavenRepository;
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "gradle"))),
        "there is no gradle on the PATH");
    // The idle limit ends the daemon even if the tests are killed.
    work.write(
        "gradle home/gradle.properties",
        "org.gradle.daemon.idletimeout=60000\norg.gradle.jvmargs=-Xmx512m "
            + String.join(" ", Workspace.QUICK_START));
    Matcher version = Pattern.compile("(?m)^Gradle (\\d+)").matcher(run("--version").said());
    assumeTrue(version.find() && Integer.parseInt(version.group(1)) >= OLDEST, "Gradle is too old");
  }

  /** Runs it on the project at the root of the workspace. */
  Run run(String... arguments) throws IOException {
    List<Object> command = new ArrayList<>(List.of("--offline", "--warning-mode=fail"));
    command.addAll(List.of("-g", work.path("gradle home"), "-Dmaven.repo.local=" + repository));
    command.addAll(List.of(arguments));
    return work.run("gradle", command.toArray());
  }

  /** A daemon goes on writing to its home after {@code --stop} has returned, so this awaits it. */
  @Override
  public void close() throws IOException {
    List<ProcessHandle> daemons =
        DAEMON_ID
            .matcher(run("--status").succeeded())
            .results()
            .flatMap(id -> ProcessHandle.of(Long.parseLong(id.group(1))).stream())
            .toList();
    run("--stop").succeeded();
    // In a container that reaps no orphans, a daemon that has ended looks alive for ever.
    daemons.forEach(each -> each.onExit().completeOnTimeout(each, 20, TimeUnit.SECONDS).join());
  }
}
