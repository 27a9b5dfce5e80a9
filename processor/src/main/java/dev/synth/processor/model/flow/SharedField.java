package dev.synth.processor.model.flow;

import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.model.logic.Variable;
import java.util.List;
import java.util.OptionalLong;

/**
 * A {@code @Shared} field.
 *
 * @param initial what construction leaves in it: one entry for a scalar, one for each element of an
 *     array. An entry is empty where that is not one constant, which makes it an input.
 */
public record SharedField(
    Variable variable, Position position, boolean isFinal, List<OptionalLong> initial) {}
