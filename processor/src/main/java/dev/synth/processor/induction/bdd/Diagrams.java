package dev.synth.processor.induction.bdd;

import dev.synth.processor.diagnostic.Budget;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.FormulaFactory;
import org.logicng.knowledgecompilation.bdds.jbuddy.BDDCache;
import org.logicng.knowledgecompilation.bdds.jbuddy.BDDConstruction;
import org.logicng.knowledgecompilation.bdds.jbuddy.BDDKernel;

/** LogicNG's kernel within a budget, with the renaming and relational product that it lacks. */
public final class Diagrams {
  public static final int FALSE = BDDKernel.BDD_FALSE;
  public static final int TRUE = BDDKernel.BDD_TRUE;

  /** A node takes a fraction of the memory of a tableau's state. */
  private static final int NODES_PER_STATE = 3;

  private static final int FIRST_NODES = 1 << 15;
  private static final int NODES_PER_CACHE_ENTRY = 4;
  private static final int MOST_CACHE_ENTRIES = 1 << 20;

  private final Kernel kernel;
  private final BDDConstruction logic;
  private final Memo memo = new Memo();

  Diagrams(int variables, Budget budget) {
    kernel = new Kernel(variables);
    kernel.budget = budget;
    logic = new BDDConstruction(kernel);
  }

  /** Never collects, so diagrams need no reference counts; a proof is short-lived anyway. */
  private static final class Kernel extends BDDKernel {
    private static final int UNUSED = -1;

    private @Nullable Budget budget;

    Kernel(int variables) {
      super(new FormulaFactory(), variables, FIRST_NODES + 2 * variables, 0);
      growCache();
    }

    /** Doubles the table. LogicNG adds a fixed amount, and so spends its time copying. */
    @Override
    protected void nodeResize(boolean rehash) {
      int old = nodesize;
      nodesize = BigInteger.valueOf(2L * old).nextProbablePrime().intValueExact();
      nodes = Arrays.copyOf(nodes, nodes.length / old * nodesize);
      for (int node = 0; node < nodesize; node++) {
        setHash(node, 0);
        if (node >= old) {
          setLow(node, UNUSED);
        }
      }
      gbcRehash();
      growCache();
    }

    /** An operation that outgrows the cache takes exponential time. It is the only one we use. */
    private void growCache() {
      applycache = new BDDCache(Math.min(nodesize / NODES_PER_CACHE_ENTRY, MOST_CACHE_ENTRIES)) {};
    }

    @Override
    protected void gbc() {}

    @Override
    protected int makeNode(int level, int low, int high) {
      if (budget != null) {
        budget.states(produced / NODES_PER_STATE);
      }
      return super.makeNode(level, low, high);
    }

    void tick() {
      if (budget != null) {
        budget.tick();
      }
    }

    int top(int node) {
      return level(node);
    }

    int branch(int node, int level, boolean value) {
      return level(node) != level ? node : value ? high(node) : low(node);
    }
  }

  int variable(int level) {
    return logic.ithVar(level);
  }

  public int and(int a, int b) {
    return logic.and(a, b);
  }

  public int or(int a, int b) {
    return logic.or(a, b);
  }

  public int not(int a) {
    return logic.not(a);
  }

  public int andNot(int a, int b) {
    return not(logic.implication(a, b));
  }

  int same(int a, int b) {
    return logic.equivalence(a, b);
  }

  int xor(int a, int b) {
    return not(same(a, b));
  }

  int choose(int condition, int then, int otherwise) {
    return then == otherwise ? then : or(and(condition, then), and(not(condition), otherwise));
  }

  public boolean implies(int a, int b) {
    memo.clear();
    return !meet(a, b, FALSE);
  }

  public boolean meet(int a, int b) {
    memo.clear();
    return meet(a, b, TRUE);
  }

  /** Whether b has a value somewhere in a. It builds nothing, and stops at the first such point. */
  private boolean meet(int a, int b, int value) {
    if (a == FALSE || b == FALSE || b == TRUE) {
      return a != FALSE && b == value;
    } else if (a == TRUE || a == b) {
      return a == TRUE || value == TRUE;
    } else if (memo.get(a, b) != Memo.ABSENT) {
      return false;
    }
    memo.put(a, b, FALSE);
    kernel.tick();
    int level = Math.min(kernel.top(a), kernel.top(b));
    return meet(kernel.branch(a, level, false), kernel.branch(b, level, false), value)
        || meet(kernel.branch(a, level, true), kernel.branch(b, level, true), value);
  }

  /** The conjunction, with some levels quantified away as it is built. */
  int andExists(int a, int b, BitSet levels) {
    memo.clear();
    return andExists(a, b, levels, levels.length());
  }

  private int andExists(int a, int b, BitSet levels, int end) {
    int level = Math.min(kernel.top(a), kernel.top(b));
    if (a == FALSE || b == FALSE || level >= end) {
      return and(a, b);
    }
    int known = memo.get(a, b);
    if (known != Memo.ABSENT) {
      return known;
    }
    int low =
        andExists(kernel.branch(a, level, false), kernel.branch(b, level, false), levels, end);
    int result = low;
    if (low != TRUE || !levels.get(level)) {
      int high =
          andExists(kernel.branch(a, level, true), kernel.branch(b, level, true), levels, end);
      result = levels.get(level) ? or(low, high) : kernel.makeNode(level, low, high);
    }
    return memo.put(a, b, result);
  }

  /** Moves some levels by an offset. They must not pass a level that the diagram uses. */
  int shift(int node, BitSet levels, int offset) {
    memo.clear();
    return shift(node, levels, offset, levels.length());
  }

  private int shift(int node, BitSet levels, int offset, int end) {
    int level = kernel.top(node);
    int known = level >= end ? node : memo.get(node, node);
    if (known != Memo.ABSENT) {
      return known;
    }
    int low = shift(kernel.branch(node, level, false), levels, offset, end);
    int high = shift(kernel.branch(node, level, true), levels, offset, end);
    return memo.put(
        node, node, kernel.makeNode(levels.get(level) ? level + offset : level, low, high));
  }

  /** The levels that a diagram depends on. */
  BitSet support(int root) {
    BitSet levels = new BitSet();
    memo.clear();
    collectLevels(root, levels);
    return levels;
  }

  private void collectLevels(int node, BitSet levels) {
    if (node != FALSE && node != TRUE && memo.get(node, node) == Memo.ABSENT) {
      memo.put(node, node, node);
      int level = kernel.top(node);
      levels.set(level);
      collectLevels(kernel.branch(node, level, false), levels);
      collectLevels(kernel.branch(node, level, true), levels);
    }
  }

  /** The levels that are true in one member of a set that is not empty, with small numbers. */
  public BitSet example(int set) {
    BitSet point = new BitSet();
    for (int node = set; node != TRUE; ) {
      int level = kernel.top(node);
      point.set(level, kernel.branch(node, level, false) == FALSE);
      node = kernel.branch(node, level, point.get(level));
    }
    return point;
  }

  public boolean contains(int set, BitSet point) {
    int node = set;
    while (node != TRUE && node != FALSE) {
      node = kernel.branch(node, kernel.top(node), point.get(kernel.top(node)));
    }
    return node == TRUE;
  }
}
