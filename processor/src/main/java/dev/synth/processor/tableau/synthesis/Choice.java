package dev.synth.processor.tableau.synthesis;

import java.util.BitSet;
import java.util.Map;

/** An AND-node: one way to satisfy an OR-node's formulas, with a successor for each move. */
final class Choice {
  /** The target of a move to a state that is inconsistent with its label. */
  static final int INCONSISTENT = -1;

  /** The until and next formulas that are left to the successors. */
  final BitSet postponed;

  final int[] targets;

  /** For each existential formula among them, the moves that carry it on. */
  final Map<Integer, BitSet> witnesses;

  /** Whether every thread is held or finished, so that the state stays as it is for ever. */
  final boolean rests;

  Choice(BitSet postponed, int[] targets, Map<Integer, BitSet> witnesses, boolean rests) {
    this.postponed = postponed;
    this.targets = targets;
    this.witnesses = witnesses;
    this.rests = rests;
  }

  boolean postpones(int formula) {
    return !rests && postponed.get(formula);
  }

  boolean carries(int formula, int move) {
    BitSet moves = witnesses.get(formula);
    return moves != null && moves.get(move);
  }

  Choice withTargets(int[] newTargets) {
    return new Choice(postponed, newTargets, witnesses, rests);
  }
}
