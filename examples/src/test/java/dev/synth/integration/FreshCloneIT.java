package dev.synth.integration;

import static dev.synth.integration.Workspace.SYNCHRONIZED;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** From {@code git clone} to a user's passing test. It sees only what has been committed. */
@EnabledIfSystemProperty(named = "synth.clone", matches = "true", disabledReason = "needs -Pclone")
class FreshCloneIT extends InWorkspace {
  @Test
  void installsAndServesAProject() throws IOException {
    work.run("git", "clone", "--quiet", Path.of("..").toRealPath().toUri(), "synth").succeeded();
    try (Maven maven = new Maven(work, work.path("my repository"))) {
      maven.run("synth", Page.named("setup.md").mavenArguments("install")).succeeded();
      for (String module : List.of("runtime", "agent", "processor")) {
        assertThat(maven.installed(module, "-sources.jar")).isNotEmptyFile();
        assertThat(maven.installed(module, "-javadoc.jar")).isNotEmptyFile();
      }

      maven.writeShop("shop");
      assertThat(maven.run("shop", "test").succeeded()).contains(SYNCHRONIZED);
    }
  }
}
