package dev.synth.processor.model.flow;

import dev.synth.processor.diagnostic.Position;
import java.util.List;

/**
 * One point of a method's control flow. Nodes name each other by their index in the method.
 *
 * @param text its source on one line, shortened, for reports and comments
 * @param labels the labelled statements that it lies in, outermost first; an {@link Action.Enter}
 *     is not yet in its label, and an {@link Action.Leave} still is
 * @param handlers the {@link Action.Catch} nodes that an exception thrown here may go to, innermost
 *     first, ending with the first that catches everything; if none does, it may leave the method
 */
public record Node(
    Action action,
    Origin origin,
    Position position,
    int lastLine,
    String text,
    List<String> labels,
    List<Integer> handlers) {}
