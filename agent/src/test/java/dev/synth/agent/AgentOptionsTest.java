package dev.synth.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.synth.Granularity;
import java.util.List;
import org.junit.jupiter.api.Test;

class AgentOptionsTest {
  @Test
  void noOptionsLeaveAllToTheClass() {
    assertThat(AgentOptions.parse(null)).isEqualTo(new AgentOptions(null, false));
    assertThat(AgentOptions.parse("")).isEqualTo(new AgentOptions(null, false));
  }

  @Test
  void optionsComeInAnyOrder() {
    assertThat(AgentOptions.parse("check")).isEqualTo(new AgentOptions(null, true));
    assertThat(AgentOptions.parse("granularity=fine"))
        .isEqualTo(new AgentOptions(Granularity.FINE, false));
    for (String both : List.of("check,granularity=coarse", "granularity=coarse, check,")) {
      assertThat(AgentOptions.parse(both)).isEqualTo(new AgentOptions(Granularity.COARSE, true));
    }
  }

  @Test
  void aWrongOptionIsNamedBesideTheRightOnes() {
    for (String wrong : List.of("granularity=finest", "granularity", "chek", "check=false")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> AgentOptions.parse("granularity=auto," + wrong))
          .withMessageContainingAll("'" + wrong + "'", "=auto", "=coarse", "=fine", "  check  ");
    }
  }

  @Test
  void twoGranularitiesAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AgentOptions.parse("granularity=fine,granularity=coarse"))
        .withMessageContaining("two granularities");
  }
}
