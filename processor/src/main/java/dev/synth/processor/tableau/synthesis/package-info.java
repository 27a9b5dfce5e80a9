/**
 * The paper's decision procedure, for any number of threads, with silent moves and weak fairness.
 *
 * <ol>
 *   <li>{@code Tableau} builds the AND/OR graph. An OR-node is a program state with the formulas
 *       that must hold in it; its AND-nodes ({@code Choice}) are the ways to make them hold, each
 *       with one successor for each move. The program's own formula is not expanded: its successor
 *       function stands in for it. Guards are deterministic, so existential formulas that rely on
 *       the same move share its successor.
 *   <li>{@code Deletion} removes nodes until the rest is consistent. A step to a deleted node is
 *       held. A silent move to one deletes its source, since nothing can hold it. A node also goes
 *       if one of its {@code Goal}s cannot be met: {@code Ranking} checks those for all fair paths
 *       and {@code Witnesses} those for some path.
 *   <li>{@code Extraction} makes a model of what is left. It allows every safe step, and only if
 *       that misses a goal does it attend to the missed goals in turn.
 *   <li>{@code Memory} merges model states that behave alike, and tells the rest apart with the
 *       auxiliary variable.
 * </ol>
 *
 * <p>Successors after faults are built and pruned like any others, but no node depends on them. A
 * fault that leads to a deleted node breaks the monitor.
 */
@NullMarked
package dev.synth.processor.tableau.synthesis;

import org.jspecify.annotations.NullMarked;
