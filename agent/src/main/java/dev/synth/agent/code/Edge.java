package dev.synth.agent.code;

/**
 * One way from an instruction to another, without an exception.
 *
 * @param branch an index into the first instruction's jumps, or {@link #FALL_THROUGH}
 */
public record Edge(int from, int branch, int to) {
  public static final int FALL_THROUGH = -1;
}
