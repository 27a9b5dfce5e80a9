package dev.synth.integration;

import static dev.synth.integration.Jars.AGENT;
import static dev.synth.integration.Jars.RUNTIME;
import static dev.synth.integration.Workspace.SYNCHRONIZED;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Classes that are not on the application's class path. */
class LoadingIT extends InWorkspace {
  @ParameterizedTest
  @ValueSource(ints = {17, 25})
  void inANamedModule(int release) throws IOException {
    Jdk jdk = Jdk.of(release);
    work.write("src/module-info.java", "module shop { requires dev.synth; }");
    work.javac(jdk, "src", "-p", RUNTIME, "-Xlint:all", "-Werror").wasSilent();

    for (String runtime : List.of(RUNTIME, AGENT)) {
      String modules = Jars.path("out", runtime);
      work.run(jdk.tool("java"), "-javaagent:" + AGENT, "-p", modules, "-m", "shop/shop.Main")
          .printed(SYNCHRONIZED);
    }
  }

  @Test
  void inModulesThatAreCompiledTogetherAndHaveTheSamePackage() throws IOException {
    for (String module : List.of("east", "west")) {
      work.withShop("modules/" + module)
          .write(
              "modules/" + module + "/module-info.java",
              "module " + module + " { requires dev.synth; }");
    }
    work.compile(
            "modules",
            "-p",
            RUNTIME,
            "--module-source-path",
            work.path("modules"),
            "-Asynth.weave=build")
        .wasSilent();

    for (String module : List.of("east", "west")) {
      String modules = Jars.path("out/" + module, RUNTIME);
      work.java("-p", modules, "--limit-modules", module, "-m", module + "/shop.Main")
          .printed(SYNCHRONIZED);
    }
  }

  @Test
  void inChildLoadersThatShareTheRuntimeOrHaveTheirOwn() throws IOException {
    work.compile("src").wasSilent();
    work.write(
        "host/Host.java",
        """
        import java.io.File;
        import java.net.URL;
        import java.net.URLClassLoader;

        class Host {
          public static void main(String[] args) throws Exception {
            URL plugin = new File("out").toURI().toURL();
            URL runtime = new File(args[0]).toURI().toURL();
            run(new URLClassLoader(new URL[] {plugin}));
            run(new URLClassLoader(new URL[] {plugin}));
            run(new URLClassLoader(new URL[] {plugin, runtime}, null));
          }

          static void run(ClassLoader loader) throws Exception {
            loader.loadClass("shop.Main").getMethod("main", String[].class).invoke(null, (Object) null);
          }
        }""");
    work.compile("host", "-d", work.path("host")).wasSilent();

    work.java("-javaagent:" + AGENT + "=granularity=fine", "-cp", "host", "Host", RUNTIME)
        .printed(SYNCHRONIZED, SYNCHRONIZED, SYNCHRONIZED);
  }
}
