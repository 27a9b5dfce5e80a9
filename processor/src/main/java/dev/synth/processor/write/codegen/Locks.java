package dev.synth.processor.write.codegen;

import dev.synth.processor.model.regions.GuardedRegions.Location;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a monitor's locks protect. A <em>cell</em> is a variable of the class or of the monitor, or
 * stands for all unmodelled objects. {@code FINE} has a lock for each, and {@code COARSE} one for
 * all.
 *
 * @param steps the cells that each step locks
 * @param merged the sets of cells that share a lock under {@code AUTO}
 * @param objects the name of the cell for unmodelled objects
 */
public record Locks(Map<Location, Set<String>> steps, List<Set<String>> merged, String objects) {}
