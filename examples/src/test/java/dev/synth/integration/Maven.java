package dev.synth.integration;

import static dev.synth.integration.Jars.AGENT;
import static dev.synth.integration.Jars.PROCESSOR;
import static dev.synth.integration.Jars.RUNTIME;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Maven with a local repository of its own for Synth. Every other group is a link into the outer
 * build's repository, which spares fetching the plugins again.
 */
final class Maven implements AutoCloseable {
  private static final String VERSION = System.getProperty("synth.version");
  private static final Path OUTER = Path.of(System.getProperty("outer.repository"));

  private final Workspace work;
  private final Path repository;
  private final List<Path> links = new ArrayList<>();

  Maven(Workspace work, Path repository) throws IOException {
    this.work = work;
    this.repository = repository;
    linkAllBut(OUTER, "dev");
    linkAllBut(OUTER.resolve("dev"), "synth");
  }

  private void linkAllBut(Path folder, String name) throws IOException {
    Path own = Files.createDirectories(repository.resolve(OUTER.relativize(folder)));
    File[] entries = folder.toFile().listFiles(entry -> !entry.getName().equals(name));
    for (File entry : entries == null ? new File[0] : entries) {
      links.add(Files.createSymbolicLink(own.resolve(entry.getName()), entry.toPath()));
    }
  }

  /** Lays out what this build has made, as {@code mvn install} would. */
  Maven withThisBuild() throws IOException {
    copy("../pom.xml", "parent", ".pom");
    for (Map.Entry<String, String> jar :
        Map.of("runtime", RUNTIME, "agent", AGENT, "processor", PROCESSOR).entrySet()) {
      copy("../" + jar.getKey() + "/pom.xml", jar.getKey(), ".pom");
      copy(jar.getValue(), jar.getKey(), ".jar");
    }
    return this;
  }

  private void copy(String file, String module, String suffix) throws IOException {
    Files.createDirectories(installed(module, suffix).getParent());
    Files.copy(Path.of(file), installed(module, suffix));
  }

  Path installed(String module, String suffix) {
    String artifact = "synth-" + module;
    return repository.resolve(
        Path.of("dev", "synth", artifact, VERSION, artifact + "-" + VERSION + suffix));
  }

  /** Runs it on the project in a folder of the workspace. */
  Run run(String folder, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("-B", "-f", folder + "/pom.xml"));
    command.add("-Dmaven.repo.local=" + repository);
    if (System.getProperty("outer.mode").equals("offline=true")) {
      command.add("--offline");
    }
    command.addAll(List.of(arguments));
    Run run = work.run(System.getProperty("outer.maven") + "/bin/mvn", command.toArray());
    assumeFalse(
        run.status() != 0 && run.said().contains("in offline mode"),
        "the project needs a plugin that has not been fetched, and Maven is offline");
    return run;
  }

  /** Writes the project of the setup page, with the shop and a test that runs it. */
  void writeShop(String folder) throws IOException {
    work.withShop(folder + "/src/main/java");
    work.write(folder + "/src/test/java/shop/ShopTest.java", Workspace.resource("ShopTest.java"));
    work.write(folder + "/pom.xml", Page.named("setup.md").block("<project"));
  }

  /** Whatever deletes the folder afterwards must find no way into the outer repository. */
  @Override
  public void close() throws IOException {
    for (Path link : links) {
      Files.delete(link);
    }
  }
}
