package dev.synth.integration;

import static dev.synth.integration.Jars.RUNTIME;
import static dev.synth.integration.Workspace.SYNCHRONIZED;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A project of a user's own, built as {@code docs/setup.md} says. One test spares daemons. */
class GradleIT extends InWorkspace {
  private static final String BUILD = "shop/build.gradle";
  private static final String USERS_OWN =
      """
      apply plugin: 'application'
      application.mainClass = 'shop.Main'
      dependencies {
        implementation project(':limits')
        testImplementation platform('org.junit:junit-bom:5.14.5'), 'org.junit.jupiter:junit-jupiter'
        testRuntimeOnly 'org.junit.platform:junit-platform-launcher'
      }
      test {
        useJUnitPlatform()
        testLogging.showStandardStreams = true
      }
      """;

  @Test
  void buildsWithoutTheAgentAndThenWith() throws IOException {
    Path repository = work.path("my repository");
    try (Gradle gradle = new Gradle(work, repository);
        Maven maven = new Maven(work, repository)) {
      maven.withThisBuild().writeShop("shop");
      Page setup = Page.named("setup.md");
      String printed = setup.block("mavenLocal()");
      work.write("settings.gradle", "include 'shop', 'limits'");
      work.write("limits/build.gradle", "plugins { id 'java-library' }");
      work.write(BUILD, printed + USERS_OWN);
      writeALimitThatOnlyASpecNames();

      assertThat(gradle.run("test").succeeded()).contains(SYNCHRONIZED).doesNotContain("warning:");
      runWithoutTheAgent().printed(SYNCHRONIZED);

      work.edit("limits/src/main/java/limits/Limits.java", "= 1", "= 0");
      gradle.run("classes").failed("Till.java", "[synth:unrealizable]");
      work.edit("limits/src/main/java/limits/Limits.java", "= 0", "= 1");

      String weaving = printed.substring(printed.indexOf("tasks.withType(JavaCompile)"));
      work.edit(BUILD, weaving, setup.block("synthAgent"));
      assertThat(gradle.run("test", "--build-cache").succeeded()).contains(SYNCHRONIZED);
      runWithoutTheAgent().failed("-javaagent");
      assertThat(gradle.run("clean", "run", "--build-cache", "--configuration-cache").succeeded())
          .contains(":shop:compileJava FROM-CACHE", SYNCHRONIZED);
    }
  }

  private void writeALimitThatOnlyASpecNames() throws IOException {
    work.write(
        "limits/src/main/java/limits/Limits.java",
        "package limits; public class Limits { public static final int LAST = 1; }");
    work.edit(
        "shop/src/main/java/shop/Till.java",
        "@Synthesize",
        "@Synthesize @Spec(\"AG turn <= limits.Limits.LAST\")");
  }

  private Run runWithoutTheAgent() throws IOException {
    return work.java("-cp", Jars.path("shop/build/classes/java/main", RUNTIME), "shop.Main");
  }
}
