package dev.synth.integration;

import static org.assertj.core.api.Assertions.assertThat;

/** How a command ended, and all that it printed. */
record Run(int status, String said) {
  /** What it printed. */
  String succeeded() {
    assertThat(status).as(said).isZero();
    return said;
  }

  void printed(String... lines) {
    assertThat(succeeded().lines()).containsExactly(lines);
  }

  void wasSilent() {
    assertThat(succeeded()).isEmpty();
  }

  /** What it printed, which has each of these. */
  String failed(String... words) {
    assertThat(status).as(said).isNotZero();
    assertThat(said).contains(words);
    return said;
  }
}
