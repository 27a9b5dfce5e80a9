package dev.synth.examples.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class DemoIT {
  private final Demo demo =
      new Demo(Path.of(System.getProperty("synth.agent.jar")), Path.of("target"));

  @Test
  void showsTheGuardsAndALostUpdateBesideTheRightSum() throws Exception {
    assertThat(demo.show("Account"))
        .anyMatch(line -> line.contains("balance == 120"))
        .anyMatch(line -> line.contains("waits until"))
        .last()
        .asString()
        .matches(".* = (70|150) .* = 120");
  }

  @Test
  void showsOnlyTheGuardsOfAnExampleWithoutAMain() throws Exception {
    assertThat(demo.show("PausableExecutor"))
        .anyMatch(line -> line.contains("waits until !paused"))
        .last()
        .asString()
        .contains("no main method");
  }

  @Test
  void refusesAnUnknownExample() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> demo.show("Acount"))
        .withMessageContaining("no example is named Acount");
  }
}
